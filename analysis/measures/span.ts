// How long a list can be remembered, and how recall grows when one list keeps coming back.
import { mean as meanOfDefined, pairs } from 'd3-array';
import { entryOf } from '../group';
import { addTo, meanOf, noTotal, slopeOf, sum, type Total } from '../statistics/statistics';
import type { DataTrial } from '../table/trials';
import { averaging, defineMeasure, flagIn, mergeable, SHARE_RIGHT } from './measure';
import { isWhole, markRecall } from './recall';

const LONGEST_OPENING = 3;

/** For each subject and length, the lists that were wholly right. */
type Subjects = Map<string, Map<number, Total>>;

const noLengths = (): Map<number, Total> => new Map();

function totalOf(subjects: Subjects, subject: string, length: number): Total {
  return entryOf(entryOf(subjects, subject, noLengths), length, noTotal);
}

const spanFold = mergeable(
  {
    start: (): Subjects => new Map(),
    add(subjects: Subjects, trial: DataTrial): void {
      addTo(totalOf(subjects, trial.subject, trial.target.length), isWhole(trial) ? 1 : 0);
    },
  },
  (subjects: Subjects, other) => {
    for (const [subject, lengths] of other)
      for (const [length, { sum: right, count }] of lengths) {
        const total = totalOf(subjects, subject, length);
        total.sum += right;
        total.count += count;
      }
  },
);

/** The mean of the subjects' own spans. Pooled trials would mislead, since only the best subjects reach long lists. */
function overSubjects(
  subjects: Subjects,
  spanOf: (curve: [length: number, share: number][]) => number,
): number {
  const spans = [...subjects.values()].map((lengths) => {
    const curve = [...lengths].map(([length, total]): [number, number] => [length, meanOf(total)]);
    curve.sort(([a], [b]) => a - b);
    const [shortest, share] = curve[0];
    // A subject who fails the short lists that open a span test meets only one length, and still has a span.
    const tested = share < 0.5 && shortest > LONGEST_OPENING ? false : curve.length > 1 || share === 0;
    return tested ? spanOf(curve) : NaN;
  });
  return meanOfDefined(spans) ?? NaN;
}

/**
 * The list length at which half of the lists are right, by the Spearman–Kärber method.
 * @example
 * measureOf(measures.span, [['1 2', '1 2'], ['1 2 3', '1 2 3'], ['3 2 1', '3 1 2'], ['1 2 3 4', '4']].map(([target, response]) => ({ target, response }))); // 3
 */
export const span = defineMeasure({
  name: 'span',
  title: 'Span',
  paradigms: ['recall'],
  unit: 'Items',
  rule: 'The length at which half of the lists are wholly right: the shortest length less 0.5, plus the share right at each length. It takes shorter lists as always right and longer ones as always wrong, and interpolates lengths that were skipped. There is none if the shortest lists had over three items and were mostly wrong.',
  headline: true,
  ...spanFold,
  result: (subjects) =>
    overSubjects(subjects, (curve) => {
      // The area under the curve, which is joined to 1 just before it starts and to 0 just after it ends.
      const [before, after] = [curve[0][0] - 1, curve[curve.length - 1][0] + 1];
      return (
        before +
        sum(pairs([[before, 1], ...curve, [after, 0]], ([x, p], [next, q]) => ((next - x) * (p + q)) / 2))
      );
    }),
});

/**
 * The length of the longest list that was wholly right.
 * @example
 * measureOf(measures.longestSpan, [['1 2', '1 2'], ['1 2 3', '1 2 3'], ['1 2 3 4', '4']].map(([target, response]) => ({ target, response }))); // 3
 */
export const longestSpan = defineMeasure({
  name: 'longestSpan',
  title: 'Longest list right',
  paradigms: ['recall'],
  unit: 'Items',
  rule: 'The length of the longest list that a subject got wholly right at least once, or 0 if there was none.',
  headline: true,
  chart: false,
  ...spanFold,
  result: (subjects) => overSubjects(subjects, (curve) => curve.findLast(([, share]) => share > 0)?.[0] ?? 0),
});

function shareInPlace(trial: DataTrial): number {
  return markRecall(trial).filter((mark) => mark === 'right').length / trial.target.length;
}

/**
 * The partial-credit unit score of a complex span task, in which every list has the same weight.
 * @example
 * measureOf(measures.partialCredit, [{ target: 'A B', response: 'A B' }, { target: 'A B C D', response: 'A C B D' }]); // 0.75
 */
export const partialCredit = defineMeasure({
  name: 'partialCredit',
  title: 'Partial-credit score',
  paradigms: ['complex-span'],
  unit: SHARE_RIGHT,
  rule: 'The share of a list’s items that were given in their own position, averaged over lists.',
  headline: true,
  chart: false,
  each: (trial, note) => note(shareInPlace(trial)),
});

/**
 * Accuracy on the questions between the items of a complex span task.
 * @example
 * measureOf(measures.processing, [{ right: true, extra: { questions: 4, questions_right: 3 } }]); // 0.75
 */
export const processing = defineMeasure({
  name: 'processing',
  title: 'Questions right',
  paradigms: ['complex-span'],
  unit: SHARE_RIGHT,
  rule: 'The share of all the questions between items that were answered rightly.',
  headline: true,
  chart: false,
  start: noTotal,
  add(total, { extra: { questions, questions_right: right } }) {
    if (typeof questions === 'number' && typeof right === 'number')
      [total.sum, total.count] = [total.sum + right, total.count + questions];
  },
  result: (total) => meanOf(total),
});

const cycleFold = averaging({
  each(trial, note) {
    const [repeated, { cycle }] = [flagIn(trial, 'repeated'), trial.extra];
    if (repeated !== undefined && typeof cycle === 'number')
      note(shareInPlace(trial), cycle, repeated ? 'repeated' : 'filler');
  },
});

/**
 * Recall of the repeated list and of the filler lists, cycle by cycle.
 * @example
 * measureOf(measures.hebb, ['A C B D', 'A B C D'].map((response, i) => ({ target: 'A B C D', response, extra: { repeated: true, cycle: i + 1 } }))); // { repeated: [0.5, 1] }
 */
export const hebb = defineMeasure({
  name: 'hebb',
  title: 'Hebb repetition effect',
  paradigms: ['hebb'],
  by: 'Cycle',
  unit: 'Share of items right',
  rule: 'A cycle is one showing of the repeated list, with the filler lists that go with it. An item is right only in its own position.',
  chart: { states: ['hebbEffect'] },
  ...cycleFold,
});

/**
 * How much faster recall improves for the repeated list than for filler lists.
 * @example
 * measureOf(measures.hebbEffect, [[true, 1, 'A'], [false, 1, 'A'], [true, 2, 'A B'], [false, 2, 'A']].map(([repeated, cycle, response]) => ({ target: 'A B', response, extra: { repeated, cycle } }))); // 0.5
 */
export const hebbEffect = defineMeasure({
  name: 'hebbEffect',
  title: 'Hebb effect per cycle',
  paradigms: ['hebb'],
  unit: 'Difference in slope',
  rule: 'The least-squares slope of the share of items right over cycles for the repeated list, less that for the filler lists.',
  headline: true,
  ...cycleFold,
  result(state) {
    const curves = cycleFold.result(state);
    const [repeated, filler] = ['repeated', 'filler'].map((name) => curves.get(name) ?? {});
    const slope = (curve: Record<string, number>): number =>
      slopeOf(Object.keys(curve).map(Number), Object.values(curve));
    return slope(repeated) - slope(filler);
  },
});
