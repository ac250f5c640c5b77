import { AWAKE } from './clock';
import { plainLoops, unrolledLoops, type Entry } from './tick-loops';

/** One tick, in order. Within a stage, systems run in the order in which they were first used. */
export const STAGES = [
  'apparatus', // hands arrive, highlights fade, lesions begin
  'sense', // the agent reads the apparatus into its input layers
  'propagate', // activity flows through projections
  'select', // the agent commits to a response
  'deliver-selections',
  'script', // the task judges the response
  'deliver-feedback',
  'learn', // weights change
  'record', // probes read the result
] as const;

/** The part of a tick in which a system runs. */
export type Stage = (typeof STAGES)[number];

type Scheduled = Entry & { readonly stage: Stage };

/** A schedule is unrolled once it has stayed the same for so many ticks, so a short run never pays for that. */
const TICKS_BEFORE_UNROLLING = 200;

/** Every system of a world, in the order in which they run. */
export class Schedule {
  /** Replaced, never edited, so that a system added in mid-tick does not disturb that tick. */
  #entries: readonly Scheduled[] = [];
  #loops = plainLoops(this.#entries);
  #untilUnrolled = TICKS_BEFORE_UNROLLING;
  /** The systems that have had no value, or several, on some tick before that. */
  readonly #varied = new Set<Entry>();

  get order(): { stage: Stage; name: string }[] {
    return this.#entries.map(({ stage, name }) => ({ stage, name }));
  }

  add({ wakeAt = () => AWAKE, ...entry }: Omit<Scheduled, 'wakeAt'> & Partial<Scheduled>): void {
    const { name, stage, scope, values, joined, update, onlyWhenAwake } = entry;
    this.#entries = [
      ...this.#entries,
      { name, stage, scope, values, joined, update, wakeAt, onlyWhenAwake },
    ].sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
    this.#loops = plainLoops(this.#entries);
    this.#untilUnrolled = TICKS_BEFORE_UNROLLING;
  }

  run(tick: number): void {
    if (this.#untilUnrolled > 0) this.#prepareToUnroll();
    this.#loops.run(tick);
  }

  /** The first tick after `tick` that some system needs. */
  nextTick(tick: number): number {
    return this.#loops.nextTick(tick);
  }

  #prepareToUnroll(): void {
    for (const entry of this.#entries) if (entry.values.length !== 1) this.#varied.add(entry);
    if (--this.#untilUnrolled === 0) this.#loops = unrolledLoops(this.#entries, this.#varied);
  }
}
