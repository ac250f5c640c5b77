import type { TrialInProgress } from './apparatus';
import type { Clock } from './clock';
import { toTicks, type Duration } from './duration';
import { InputError, unknownName } from './errors';
import type { PlannedTrial } from './protocols/protocol';
import { randomStream, type Random } from './random';
import { OMISSION, OUTCOMES, type ExtraValue, type Outcome, type TrialKind, type TrialRecord } from './trial';

/** The trial in progress, as the experimenter sees it. */
export interface TrialView {
  readonly target: readonly string[];
  readonly response: readonly string[];
  /** The tick since which the task has been waiting for a response, or null if it is not. */
  readonly awaitingSince: number | null;
}

/** The record of a trial while it is still being written. */
export class RunningTrial implements TrialInProgress, TrialView {
  readonly labels: Pick<TrialRecord, 'trial' | 'list' | 'block' | 'condition' | 'kind'>;
  readonly kind: TrialKind;
  readonly random: Random;
  readonly startTick: number;
  target: readonly string[] = [];
  readonly response: string[] = [];
  awaitingSince: number | null = null;
  /** Random durations have a stream apart, so that changing one leaves the trial's displays alone. */
  readonly #timing: Random;
  readonly #latenciesMs: number[] = [];
  readonly #extra: Record<string, ExtraValue> = {};

  constructor(
    readonly planned: PlannedTrial<unknown>,
    trial: number,
    private readonly clock: Clock,
    private readonly columns: readonly string[],
  ) {
    const { list = 1, block, condition = 'main', kind = 'regular' } = planned;
    this.labels = { trial, list, block: block?.number ?? 1, condition, kind };
    this.kind = kind;
    this.random = randomStream(planned.place);
    this.#timing = randomStream(`${planned.place}/timing`);
    this.startTick = clock.tick;
  }

  setTarget(items: readonly string[]): void {
    if (!Array.isArray(items))
      throw new InputError('setTarget takes a list of items, such as setTarget([sample]).');
    items.forEach(requireItemName);
    this.target = [...items];
  }

  ticks(duration: Duration): number {
    return toTicks(duration, this.clock.tickMs, this.#timing);
  }

  respond(item: string, latencyTicks: number): void {
    this.response.push(item);
    this.#latenciesMs.push(latencyTicks * this.clock.tickMs);
  }

  record(values: Readonly<Record<string, ExtraValue>>): void {
    for (const [column, value] of Object.entries(values)) {
      if (!this.columns.includes(column)) {
        throw new InputError(
          `${unknownName('column', column, this.columns).message} Declare it in the task: columns: ['${column}']`,
        );
      }
      if (!(typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))) {
        throw new InputError(
          `The column "${column}" takes text, a finite number, true or false, not ${String(value)}.`,
        );
      }
      this.#extra[column] = value;
    }
  }

  finish(outcome: Outcome, cells: readonly number[]): TrialRecord {
    if (!OUTCOMES.includes(outcome)) {
      throw new InputError(
        `A trial must return 'correct', 'error' or 'no-response', but this one returned ${String(outcome)}.`,
      );
    }
    const { target, response, startTick } = this;
    const endTick = this.clock.tick;
    return {
      ...this.labels,
      target,
      response,
      outcome,
      startTick,
      endTick,
      latenciesMs: this.#latenciesMs,
      cells,
      extra: this.#extra,
    };
  }
}

/** In `trials.csv` spaces separate items and `-` marks an omission, so neither can be a name. */
export function requireItemName(name: unknown): void {
  if (typeof name === 'string' && /^\S+$/.test(name) && name !== OMISSION) return;
  throw new InputError(
    `An item's name must be text with no spaces, such as 'red-star', not ${JSON.stringify(name)}.`,
  );
}
