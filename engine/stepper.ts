import type { Assembly } from './assembly';
import { CheckedSubject } from './checked-subject';
import type { SimulationEvent } from './events';
import type { Recorder } from './recorder';
import type { World } from './world';

/** Runs a simulation's ticks, one at a time. */
export class Stepper {
  state: 'ready' | 'in-tick' | 'done' = 'ready';
  readonly ticks = new CheckedSubject<number>();
  /** Every tick reads these three, and reaching them through `run` is measurably slower in training. */
  readonly #clock: World['clock'];
  readonly #schedule: World['schedule'];
  readonly #script: Assembly['script'];
  #failure: unknown;
  /** The event that `runToEvent` is looking for, until it has come. */
  #wanted: ((event: SimulationEvent) => boolean) | undefined;
  #found: SimulationEvent | undefined;

  constructor(
    private readonly run: Assembly,
    private readonly recorder: Recorder,
    private readonly jump: boolean,
  ) {
    [this.#clock, this.#schedule, this.#script] = [run.world.clock, run.world.schedule, run.script];
    // A test may look at what the subscribers have made of the event.
    run.bus.listenLast((event) => {
      if (!this.#wanted?.(event)) return;
      this.#wanted = undefined;
      this.#found = event;
    });
  }

  /** Runs the next tick that some system needs, or `limit` if that comes first. */
  runNextTick(limit: number): void {
    if (this.#failure) throw this.#failure;
    if (this.state === 'in-tick')
      throw new Error('A simulation cannot be stepped from inside one of its own ticks.');
    const clock = this.#clock;
    const schedule = this.#schedule;
    this.state = 'in-tick';
    try {
      const next = this.jump ? schedule.nextTick(clock.tick) : clock.tick + 1;
      clock.tick = next < limit ? next : limit;
      schedule.run(clock.tick);
    } catch (error) {
      throw (this.#failure = error); // the tick is half done, so nothing after it can be trusted
    }
    if (this.state === 'in-tick') this.state = 'ready'; // unless a subscriber has disposed of it
    this.recorder.afterTick();
    if (this.ticks.observed) this.ticks.next(clock.tick);
    if (this.#script.finished) this.end();
  }

  /** Runs to the end of the tick that brings such an event, or to `limit`. */
  runToEvent(test: (event: SimulationEvent) => boolean, limit: number): SimulationEvent | undefined {
    const outer = this.#wanted;
    this.#wanted = test;
    try {
      while (this.#wanted !== undefined && this.state !== 'done' && this.#clock.tick < limit)
        this.runNextTick(limit);
      return this.#wanted === undefined ? this.#found : undefined;
    } finally {
      this.#wanted = outer;
    }
  }

  end(): void {
    this.state = 'done';
    this.run.bus.close();
    this.ticks.complete();
  }
}
