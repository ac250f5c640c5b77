import { groupBy } from '../group';
import { mean } from '../statistics/statistics';
import type { Reading } from '../readers/read';
import type { ReadingLog } from '../readers/reading-log';
import { asChain, type DataTrial } from '../table/trials';
import type { Measure } from '../measures/measure';
import { isCount, valueAt, type Measurement } from '../measures/measurement';
import { familyOf, lineOf, paradigmOf } from '../measures/paradigms';
import type { Scored } from './parts';
import { scored, sourcesOf, type Source } from './score';

const PREPARATION = ['practice', 'shaped', 'training', 'linking', 'partner-training', 'demonstration'];

/** What some trials are of. */
export interface Profile {
  /** Their paradigm. */
  readonly kind: string;
  readonly lengths: readonly number[];
  readonly conditions: readonly string[];
}

export function profileOf(trials: readonly DataTrial[]): Profile {
  const lengths = [...new Set(trials.map(({ target }) => target.length))].sort((a, b) => a - b);
  return {
    kind: trials[0].paradigm,
    lengths,
    conditions: [...new Set(trials.map(({ condition }) => condition))],
  };
}

/** The trials that are not practice or training, unless there is nothing else. */
export function withoutPreparation(trials: readonly DataTrial[]): readonly DataTrial[] {
  const tests = trials.filter(({ condition }) => !PREPARATION.includes(condition));
  return tests.length > 0 ? tests : trials;
}

/** Files that name no paradigm are read as a general one, and those with single choices as chains of one step. */
function standsFor(paradigm: string, wanted: string): boolean {
  if (paradigm === wanted || (wanted === 'chains' && familyOf(paradigm) === 'choices')) return true;
  return lineOf(paradigm).includes(wanted) && !paradigmOf(paradigm).reversed;
}

/** The model's trials that can fairly be set beside the data, and in words which those are. */
export function comparable(
  model: readonly DataTrial[],
  { kind, lengths, conditions }: Profile,
): { trials: readonly DataTrial[]; rule: string } {
  const anyLength = ['pairs', 'choices'].includes(familyOf(kind));
  const alike = model
    .filter(
      ({ paradigm, target }) => standsFor(paradigm, kind) && (anyLength || lengths.includes(target.length)),
    )
    .map((trial) => (kind === 'chains' && trial.paradigm !== kind ? asChain(trial) : trial));
  const shared = new Set(conditions);
  const same = alike.filter(({ condition }) => shared.has(condition));
  const trials = same.length > 0 ? same : withoutPreparation(alike);
  const names = [...new Set(trials.map(({ condition }) => condition))].join(', ');
  const which = anyLength ? kind : `lists of ${lengths.join(', ')} items`;
  return {
    trials,
    rule:
      trials.length === 0
        ? `It has no ${anyLength ? which : `${kind} with ${which}`}.`
        : `Its ${trials.length} trials of ${which}, in the conditions: ${names}.`,
  };
}

/** Model less data, at each point of the data's measure. NaN where either has no value. */
export function differences(model: readonly Measurement[], { id, at, values }: Measurement): number[] {
  return at.map((point, i) => valueAt(model, id, point) - (values[i] ?? NaN));
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(mean(values.filter(Number.isFinite).map((value) => value * value)));
}

export interface Overlay {
  readonly data: Source;
  readonly model: string;
  readonly rule: string;
  /** Absent if the model has no comparable trials. */
  readonly scored?: Scored;
  /** By measure, the root mean square difference between the pooled values. */
  readonly misfit: Readonly<Record<string, number>>;
}

/** Every other source, set beside the first. */
export function overlaysOf(sources: readonly Source[]): Overlay[] {
  const others = groupBy(
    sources.filter(({ name }) => name !== sources[0].name),
    ({ name }) => name,
  );
  return sources
    .filter(({ name }) => name === sources[0].name)
    .flatMap((data) =>
      [...others].map(([model, own]) => {
        const { trials, rule } = comparable(
          own.flatMap(({ all }) => all),
          profileOf(data.all),
        );
        if (trials.length === 0) return { data, model, rule, misfit: {} };
        const beside = scored(trials, data.definitions);
        const misfit = data.measures
          .filter((measure) => !isCount(measure))
          .map((measure) => [measure.id, rootMeanSquare(differences(beside.measures, measure))] as const)
          .filter(([, value]) => Number.isFinite(value));
        return { data, model, rule, scored: beside, misfit: Object.fromEntries(misfit) };
      }),
    );
}

export interface Scoring {
  readonly logs: readonly ReadingLog[];
  readonly sources: readonly Source[];
  readonly overlays: readonly Overlay[];
}

export function scoreReading({ trials, logs }: Reading, own: readonly Measure[] = []): Scoring {
  const sources = sourcesOf(trials, own);
  return { logs, sources, overlays: overlaysOf(sources) };
}
