/** Simulated time. */
export interface Clock {
  /** The tick that is running or, between steps, the last one that ran. It is −1 before the first. */
  readonly tick: number;
  readonly tickMs: number;
}

/** What `wakeAt` returns when a system has nothing to do until something else happens. */
export const ASLEEP = Infinity;

/** What `wakeAt` returns when a system needs the very next tick. */
export const AWAKE = 0;
