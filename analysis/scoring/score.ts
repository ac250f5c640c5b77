// Trials, scored as a whole, by subject and by condition.
import { measuresFor } from '../measures/catalog';
import type { Subjects } from '../measures/charts';
import type { Measure } from '../measures/measure';
import { valueAt, type Measurement } from '../measures/measurement';
import { familyOf } from '../measures/paradigms';
import { placing, Tally } from '../measures/tally';
import { groupBy } from '../group';
import { estimate, type Estimate } from '../statistics/statistics';
import type { DataTrial } from '../table/trials';
import { scoreInParts, type Scored } from './parts';

/** The real subjects' trials of one paradigm, or one model's. */
export interface Source extends Scored {
  readonly name: string;
  readonly model: boolean;
  readonly paradigm: string;
  /** The most general paradigm that it is like. */
  readonly kind: string;
  readonly definitions: readonly Measure[];
  readonly all: readonly DataTrial[];
  readonly byCondition: ReadonlyMap<string, Scored>;
}

/** The measurements of some trials, pooled. */
export function measurementsIn(
  trials: readonly DataTrial[],
  measures: readonly Measure[],
): readonly Measurement[] {
  return trials.map(placing()).reduce((tally, trial) => tally.add(trial), new Tally(measures)).measures;
}

export function scored(trials: readonly DataTrial[], measures: readonly Measure[]): Scored {
  return scoreInParts(trials, measures, () => '').whole;
}

export function subjectsOf({ bySubject }: Scored): Subjects {
  return [...bySubject.values()].map(({ measures }) => measures);
}

/** The mean of the subjects' own values at each point of a measurement, with its interval. */
export function acrossSubjects(group: Scored, { id, at }: Measurement): Estimate[] {
  const subjects = subjectsOf(group);
  return at.map((point) => estimate(subjects.map((own) => valueAt(own, id, point))));
}

/** Forward recall stands before backward and free recall, so that the top level of `score.json` does not depend on their counts. */
function isVariant(paradigm: string): boolean {
  return paradigm === 'backward-recall' || paradigm === 'free-recall';
}

/** Trials in groups. Mostly there is only one, and then they are not copied. */
function split<Key>(
  trials: readonly DataTrial[],
  keyOf: (trial: DataTrial) => Key,
): [Key, readonly DataTrial[]][] {
  if (trials.length === 0) return [];
  const first = keyOf(trials[0]);
  return trials.every((trial) => keyOf(trial) === first) ? [[first, trials]] : [...groupBy(trials, keyOf)];
}

/** Real data come first and, within a source, the paradigm that has most trials. */
export function sourcesOf(trials: readonly DataTrial[], own: readonly Measure[] = []): Source[] {
  return split(trials, ({ model }) => model)
    .sort(([a], [b]) => Number(a !== undefined) - Number(b !== undefined))
    .flatMap(([model, theirs]) =>
      split(theirs, ({ paradigm }) => paradigm)
        .sort(
          ([a, these], [b, those]) =>
            Number(isVariant(a)) - Number(isVariant(b)) || those.length - these.length,
        )
        .map(([paradigm, all]) => {
          const definitions = measuresFor(paradigm, own);
          const { whole, parts } = scoreInParts(
            theirs,
            definitions,
            ({ condition }) => condition,
            (trial) => trial.paradigm === paradigm,
          );
          return {
            ...whole,
            name: model ?? 'data',
            model: model !== undefined,
            paradigm,
            kind: familyOf(paradigm),
            definitions,
            all,
            byCondition: parts,
          };
        }),
    );
}
