import { InputError, messageOf } from '../../engine/errors';
import { entryOf } from '../group';
import type { DataTrial } from '../table/trials';
import { mergeOf, type Measure, type TrialPlace } from './measure';
import { measurementsOf, type Measurement } from './measurement';

/** The measures of some trials, taken together. */
export interface Pooled {
  /** Aborted trials are not among these. */
  readonly trials: number;
  readonly correct: number;
  readonly aborted: number;
  /** Measures that these trials cannot give are left out. */
  readonly measures: readonly Measurement[];
}

export interface PlacedTrial extends TrialPlace {
  readonly trial: DataTrial;
}

/** A subject's trials so far: the latest of them, and how many were scored. */
interface Session {
  latest: DataTrial | undefined;
  number: number;
}

const newSession = (): Session => ({ latest: undefined, number: 0 });

/** Makes a function that is given trials in their order, and finds each one's place in its subject's session. */
export function placing(): (trial: DataTrial) => PlacedTrial {
  const sessions = new Map<string, Session>();
  return (trial) => {
    const session = entryOf(sessions, trial.subject, newSession);
    const { latest } = session;
    const skipped = latest?.trial !== undefined && trial.trial !== latest.trial + 1;
    session.latest = trial;
    if (!trial.aborted) session.number++;
    return { trial, previous: skipped || latest?.aborted ? undefined : latest, number: session.number };
  };
}

interface Folding {
  readonly measure: Measure;
  readonly add: Measure['add'];
  readonly state: unknown;
}

/** Folds trials through some measures. */
export class Tally implements Pooled {
  trials = 0;
  correct = 0;
  aborted = 0;
  readonly #folds: Folding[] = [];
  readonly #unmergeable: readonly Folding[];
  #measures: Measurement[] | undefined;

  constructor(readonly definitions: readonly Measure[]) {
    for (const measure of definitions)
      if (!this.#foldOf(measure))
        this.#folds.push({ measure, add: measure.add, state: blaming(measure, () => measure.start()) });
    this.#unmergeable = this.#folds.filter(({ measure }) => !mergeOf(measure));
  }

  add(placed: PlacedTrial): this {
    const { aborted, right } = placed.trial;
    if (aborted) this.aborted++;
    else this.trials++;
    if (right && !aborted) this.correct++;
    this.#fold(this.#folds, placed);
    return this;
  }

  /** @internal For a trial that will come in a `merge`. It gives the trial to the measures that cannot be merged. */
  addAhead(placed: PlacedTrial): void {
    this.#fold(this.#unmergeable, placed);
  }

  /** @internal Takes in the trials of a tally of the same measures. Each of them must have been through `addAhead`. */
  merge(part: Tally): void {
    this.trials += part.trials;
    this.correct += part.correct;
    this.aborted += part.aborted;
    this.#folds.forEach(({ measure, state }, i) => mergeOf(measure)?.(state, part.#folds[i].state));
    this.#measures = undefined;
  }

  #fold(folds: readonly Folding[], placed: PlacedTrial): void {
    const { trial } = placed;
    if (trial.aborted) return;
    this.#measures = undefined;
    for (let i = 0; i < folds.length; i++) {
      const { measure, add, state } = folds[i];
      try {
        add.call(measure, state, trial, placed);
      } catch (cause) {
        throw failureOf(measure, cause, ` on trial ${trial.trial ?? placed.number}`);
      }
    }
  }

  get measures(): readonly Measurement[] {
    return (this.#measures ??= this.definitions.flatMap((measure) =>
      this.trials === 0 ? [] : blaming(measure, () => measurementsOf(measure, this.#foldOf(measure)?.state)),
    ));
  }

  /** The results so far, without the state behind them. */
  get pooled(): Pooled {
    const { trials, correct, aborted, measures } = this;
    return { trials, correct, aborted, measures };
  }

  #foldOf({ add, start }: Measure): { readonly state: unknown } | undefined {
    return this.#folds.find(({ measure }) => measure.add === add && measure.start === start);
  }
}

function blaming<T>(measure: Measure, act: () => T): T {
  try {
    return act();
  } catch (cause) {
    throw failureOf(measure, cause);
  }
}

function failureOf({ name }: Measure, cause: unknown, when = ''): InputError {
  return new InputError(`The measure "${name}" failed${when}: ${messageOf(cause)}`, { cause });
}
