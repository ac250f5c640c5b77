// Measures that ask little of a trial, and so serve several paradigms.
import { defineMeasure, MEDIAN_TIME, SHARE_RIGHT, withMergedNotes, type Measure } from './measure';

const SESSION_BLOCK = 20;
export const EARLY_TRIALS = 50;

/**
 * The share of trials that were right.
 * @example
 * measureOf(measures.accuracy, [{ right: true }, { right: true }, { right: true }, { right: false }]); // 0.75
 */
export const accuracy = withMergedNotes(
  defineMeasure({
    name: 'accuracy',
    title: 'Accuracy',
    unit: SHARE_RIGHT,
    rule: 'The share of trials whose outcome is correct. A trial with no response is wrong, unless it called for none.',
    chart: false,
    each: ({ right }, note) => note(right),
  }),
);

/**
 * The learning curve over a whole session, in blocks of 20 trials.
 * @example
 * measureOf(measures.bySession, range(1, 40).map((trial) => ({ right: trial > 15 }))); // [0.25, 1]
 */
export const bySession = defineMeasure({
  name: 'bySession',
  title: 'Over the session',
  paradigms: ['chains', 'pairs'],
  by: `Block of ${SESSION_BLOCK} trials`,
  unit: SHARE_RIGHT,
  rule: 'Blocks count from the start of the session, whatever the list or the condition.',
  chart: { course: true },
  each: ({ right }, note, { number }) => note(right, Math.ceil(number / SESSION_BLOCK)),
});

/**
 * The median time to the first response, on right trials.
 * @example
 * measureOf(measures.responseTime, [300, 400, 900].map((time) => ({ target: 'A', response: 'A', latenciesMs: [time] }))); // 400
 */
export const responseTime = defineMeasure({
  name: 'responseTime',
  title: 'Response time (ms)',
  paradigms: ['choices'],
  unit: MEDIAN_TIME,
  rule: 'The median time to the first response, on right trials.',
  headline: true,
  average: 'median',
  each: ({ right, latenciesMs }, note) => right && note(latenciesMs[0]),
});

/**
 * The median time to each response of a sequence, on right trials.
 * @example
 * measureOf(measures.latency, [{ target: 'A B', response: 'A B', latenciesMs: [900, 400] }]); // [900, 400]
 */
export const latency = withMergedNotes(
  defineMeasure({
    name: 'latency',
    title: 'Latency',
    paradigms: ['chains', 'recall', 'choices'],
    by: 'Position',
    unit: MEDIAN_TIME,
    rule: 'The median time to each response, on right trials with no repeat.',
    average: 'median',
    each({ right, target, response, latenciesMs }, note) {
      // A tolerated repeat would shift the later responses.
      if (right && response.length === target.length)
        latenciesMs.forEach((time, i) => i < target.length && note(time, i + 1));
    },
  }),
);

/** How well a list began, for the summary of a run. */
export const earlyAccuracy = defineMeasure({
  name: 'earlyAccuracy',
  start: () => ({ trials: 0, right: 0 }),
  add(state, { right }) {
    if (state.trials < EARLY_TRIALS)
      [state.trials, state.right] = [state.trials + 1, state.right + Number(right)];
  },
  result: ({ trials, right }) => right / trials,
});

/** A sweep's column `latency_ms`, which is over every response, right or wrong. */
export const meanLatency = defineMeasure({
  name: 'meanLatency',
  each: ({ latenciesMs }, note) => latenciesMs.forEach((time) => note(time)),
});

/** A column with more values than this is not a set of levels. */
const MOST_LEVELS = 24;

/** Accuracy at each value of one of a task's own columns. */
export function accuracyByColumn(column: string, index: number): Measure {
  return defineMeasure({
    name: `column${index + 1}`,
    title: `Accuracy by ${column}`,
    by: column,
    unit: SHARE_RIGHT,
    rule: `The share of right trials at each value of the task's column "${column}".`,
    start: () => new Map<string, [right: number, trials: number]>(),
    add(levels, { extra, right }) {
      if (extra[column] === undefined || levels.size > MOST_LEVELS) return;
      const [rights, trials] = levels.get(String(extra[column])) ?? [0, 0];
      levels.set(String(extra[column]), [rights + Number(right), trials + 1]);
    },
    result: (levels) =>
      levels.size > MOST_LEVELS
        ? NaN
        : Object.fromEntries([...levels].sort().map(([level, [rights, trials]]) => [level, rights / trials])),
  });
}
