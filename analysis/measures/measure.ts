// What a measure is. Every command, report and view gets its numbers by folding trials through these.
import * as z from 'zod';
import { InputError } from '../../engine/errors';
import { aFunction, checkOptions, unchecked } from '../../engine/options';
import { entryOf } from '../group';
import { median } from '../statistics/statistics';
import type { DataTrial } from '../table/trials';

/** A place on a measure's curve: a number such as a serial position, or a name such as `hits`. */
export type At = string | number;

/** One number, a curve whose points count from 1, or a value at each named or numbered point. NaN means no value. */
export type Values = number | readonly number[] | Readonly<Record<At, number>>;

/** Where a trial stands in its subject's session. */
export interface TrialPlace {
  /** It counts the subject's scored trials from 1, over all conditions. */
  readonly number: number;
  /** The trial just before, in any condition. It is undefined if that one was aborted or left out. */
  readonly previous?: DataTrial;
}

/** Records a value, where true is 1 and false is 0. Undefined and NaN are not counted. */
export type Note = (value: number | boolean | undefined, at?: At, series?: At) => void;

/** How a measure is drawn. Numbered points make a line and named points make bars. */
export interface ChartOptions {
  /** It is a learning curve: a long one is averaged into wider bins, and it stops once most subjects have finished. */
  readonly course?: boolean;
  /** The x axis is logarithmic. */
  readonly log?: boolean;
  /** Only the points in this range are drawn. */
  readonly range?: readonly [number, number];
  /** A line breaks where it has no value. */
  readonly gaps?: boolean;
  /** The series take turns along the x axis, so a thin line runs through them all. */
  readonly turns?: boolean;
  /** The y axis covers just the values, and need not start at 0. */
  readonly tight?: boolean;
  /** The height of a dashed line, such as chance. */
  readonly reference?: number;
  /** The names of measures of one number each, which are printed above the chart. */
  readonly states?: readonly string[];
  /** A fitted curve to draw through the points. `valueOf` reads one subject's other measures. */
  curve?(x: number, valueOf: (id: string, at?: At) => number): number;
}

interface Description {
  /** Letters and digits. It names the measure in files, in sweeps and in `fit --measure`. */
  readonly name: string;
  readonly title?: string;
  /** How it is computed, in a sentence or two. Reports print this beside it. */
  readonly rule?: string;
  /** The paradigms that it fits. If this is left out, it fits them all. */
  readonly paradigms?: readonly string[];
  /** What its points are, which labels the x axis. */
  readonly by?: string;
  /** What its values are, which labels the y axis. A unit that begins with "Share" is a proportion. */
  readonly unit?: string;
  /** What numbered series count, as in "6 items". */
  readonly seriesUnit?: string;
  /** Whether `run` prints it and a sweep gives it columns. That is always so for a task's own measures. */
  readonly headline?: boolean;
  /** False if it should never be drawn. */
  readonly chart?: ChartOptions | false;
}

/** The general form of a measure. Measures with the same `start` and `add` share one state. */
export interface Fold<State> {
  start(): State;
  add(state: State, trial: DataTrial, place: TrialPlace): void;
  /** It may be called after any trial, so it must not change the state. A Map holds several series by name. */
  result(state: State): Values | ReadonlyMap<At, Values>;
}

type Merge<State> = (state: State, other: State) => void;

/** They belong to the function, so a copy of a measure that is given another `add` cannot be merged. */
const MERGES = new WeakMap<object, Merge<never>>();

/**
 * Says how one state of a fold takes in the trials of another, so that a trial in several groups is added only once.
 * The result must be the same to its last bit, so this suits whole counts and medians, but not sums of fractions.
 * Each state that is merged is of one subject, and they come in the order of their first trials.
 */
export function mergeable<State, F extends Omit<Fold<State>, 'result'>>(
  fold: F & Pick<Fold<State>, 'start'>,
  merge: Merge<State>,
): F {
  MERGES.set(fold.add, merge);
  return fold;
}

/** How a measure's states are merged, if they can be. */
export function mergeOf({ add }: Measure): Merge<unknown> | undefined {
  return MERGES.get(add) as Merge<unknown> | undefined;
}

/** The short form of a measure, which averages the values that it notes at each point. */
export interface Averaging {
  each(trial: DataTrial, note: Note, place: TrialPlace): void;
  /** The default is the mean. */
  readonly average?: 'mean' | 'median' | 'sum';
}

/** What {@link defineMeasure} takes: a description, and either `each` or else `start`, `add` and `result`. */
export type MeasureDefinition<State = unknown> = Description & (Averaging | Fold<State>);

/** A measure, as made by {@link defineMeasure}. */
export interface Measure extends Description, Fold<unknown> {
  readonly defines: 'measure';
  readonly title: string;
  readonly rule: string;
  readonly by: string;
  readonly unit: string;
}

export const SHARE_RIGHT = 'Share right';
export const MEDIAN_TIME = 'Median latency (ms)';

/** The other fields of `score.json` and the other columns of a sweep. */
const TAKEN =
  `trials correct aborted subjects source kind paradigm rules notices others misfit files formatVersion
  acrossSubjects bySubject byCondition job point seed error trained`.split(/\s+/);

const [text, flag, code] = [z.string().optional(), z.boolean().optional(), aFunction().optional()];
const checkDefinition = checkOptions('field of a measure', {
  name: z
    .string()
    .regex(/^[A-Za-z][A-Za-z0-9]*$/, 'letters and digits, such as "postErrorSlowing"')
    .refine((name) => !TAKEN.includes(name), 'a name that the result files do not use already'),
  ...{ title: text, rule: text, by: text, unit: text, seriesUnit: text, headline: flag, chart: unchecked() },
  ...{ each: code, start: code, add: code, result: code },
  paradigms: z.array(z.string()).min(1).optional(),
  average: z.enum(['mean', 'median', 'sum']).optional(),
});
const checkChart = checkOptions('option of a chart', {
  ...{ course: flag, log: flag, gaps: flag, turns: flag, tight: flag, curve: code },
  range: z.tuple([z.number(), z.number()]).optional(),
  reference: z.number().optional(),
  states: z.array(z.string()).optional(),
});

/**
 * Defines a measure of behaviour. List it in a task's `measures`, or give it to `score` or `measureRun`.
 *
 * @example
 * ```ts
 * const afterError = defineMeasure({
 *   name: 'afterError',
 *   unit: 'Share right',
 *   each(trial, note, { previous }) {
 *     if (previous) note(trial.right, previous.right ? 'after a right trial' : 'after an error');
 *   },
 * });
 * ```
 */
export function defineMeasure<State>(definition: MeasureDefinition<State>): Measure {
  checkDefinition(definition);
  if (definition.chart !== false) checkChart(definition.chart);
  const { name, title = name, rule = '', by = '', unit = title } = definition;
  const given = ['each', 'start', 'add', 'result'].filter((part) => part in definition).join(' ');
  if (given !== 'each' && (given !== 'start add result' || 'average' in definition))
    throw new InputError(
      `The measure "${name}" needs either each(trial, note), or else all of start(), add(state, trial) and result(state).`,
    );
  const fold = 'each' in definition ? averaging(definition) : definition;
  return { ...definition, ...(fold as Fold<unknown>), defines: 'measure', title, rule, by, unit };
}

/** The values at one point. They are kept only for a median. */
type Noted = { sum: number; count: number; all: number[] };
type Notes = { series: Map<At, Map<At, Noted>>; note: Note };

const nothingNoted = (): Noted => ({ sum: 0, count: 0, all: [] });

/** Makes a measure of the short form mergeable. Its points must be numbered, and it must take a median or note whole numbers. */
export function withMergedNotes(measure: Measure): Measure {
  return mergeable(measure, (state, other) => {
    for (const [name, points] of (other as Notes).series)
      for (const [at, { sum, count, all }] of points) {
        const own = entryOf((state as Notes).series, name, () => new Map<At, Noted>());
        const noted = entryOf(own, at, nothingNoted);
        noted.sum += sum;
        noted.count += count;
        for (const value of all) noted.all.push(value);
      }
  });
}

/** The fold of the short form. A measure that derives its result from such averages can start from this. */
export function averaging({ each, average = 'mean' }: Averaging): Omit<Fold<Notes>, 'result'> & {
  result(state: Notes): Map<At, Record<At, number>>;
} {
  const valueOf = ({ sum, count, all }: Noted): number =>
    average === 'median' ? median(all) : average === 'sum' ? sum : sum / count;
  return {
    start() {
      const series = new Map<At, Map<At, Noted>>();
      // Most notes go where the one before went.
      let last: { at: At; name: At; noted: Noted } | undefined;
      const note: Note = (value, at = '', name = '') => {
        if (value === undefined) return;
        if (typeof value !== 'number' && typeof value !== 'boolean')
          throw new Error(`note() takes a number, true or false, but got ${JSON.stringify(value)}.`);
        if (!last || last.at !== at || last.name !== name) {
          const points = entryOf(series, name, () => new Map<At, Noted>());
          // The number 1 and the text "1" are one point.
          last = { at, name, noted: entryOf(points, String(at), nothingNoted) };
        }
        const { noted } = last;
        if (Number.isNaN(value)) return;
        noted.sum += Number(value);
        noted.count++;
        if (average === 'median') noted.all.push(Number(value));
      };
      return { series, note };
    },
    add({ note }, trial, place) {
      // A value that is returned would otherwise be dropped without a word.
      if (typeof each(trial, note, place) === 'number')
        throw new Error('each() must pass its value to note(value), not return it.');
    },
    result: ({ series }) =>
      new Map(
        [...series].map(([name, points]) => [
          name,
          Object.fromEntries([...points].map(([at, noted]) => [at, valueOf(noted)])),
        ]),
      ),
  };
}

/** One of a task's own columns as true or false, or undefined if the trial has neither there. */
export function flagIn({ extra }: DataTrial, column: string): boolean | undefined {
  const value = extra[column];
  return typeof value === 'boolean' ? value : value === 1 || value === 0 ? value === 1 : undefined;
}
