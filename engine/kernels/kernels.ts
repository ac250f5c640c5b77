/** A byte offset into the memory that the kernels work on: a Float32Array's `byteOffset`. */
export type Address = number;

/**
 * The arithmetic of networks and their learning. Weights have one row of `width` for each of `rows`
 * senders. Every array has room after it up to a multiple of four, where a kernel may write; that room must stay 0 in a
 * `delta` and a `target` pattern. In a history, each step's row is padded in the same way.
 */
export interface Kernels {
  clear(target: Address, size: number): void;
  copy(source: Address, size: number, target: Address): void;
  /** target += source · weights */
  carry(source: Address, rows: number, weights: Address, width: number, target: Address): void;
  /** The same, and faster when few senders are active. */
  carrySparse(source: Address, rows: number, weights: Address, width: number, target: Address): void;
  /** target += weights · delta */
  carryBack(delta: Address, rows: number, weights: Address, width: number, target: Address): void;
  /** weights += the outer products of two histories, summed over `steps` (at least one) */
  update(sent: Address, rows: number, delta: Address, width: number, steps: number, weights: Address): void;
  /** The same, and faster when few senders are active. */
  updateSparse(
    sent: Address,
    rows: number,
    delta: Address,
    width: number,
    steps: number,
    weights: Address,
  ): void;
  /** These two return a number that is finite only if every potential is. */
  logistic(potential: Address, size: number, activity: Address): number;
  softmax(potential: Address, size: number, activity: Address): number;
  /** delta *= activity · (1 − activity) */
  logisticBack(activity: Address, size: number, delta: Address): void;
  /** delta = rate · (target − activity · Σ target): a step down the divergence error. */
  softmaxBack(activity: Address, target: Address, size: number, rate: Address, delta: Address): void;
  /** target += a × b, unit by unit. It writes nothing past `size`. */
  addProducts(a: Address, b: Address, size: number, target: Address): void;
  /** target = gain × source + offset */
  rescale(source: Address, size: number, gain: number, offset: number, target: Address): void;
  /**
   * Moves each of the first `count` columns of weights toward the source by its own rate, and writes its squared length to
   * `norms`. The three rates after those must be 0.
   */
  pull(
    source: Address,
    rows: number,
    weights: Address,
    width: number,
    rates: Address,
    count: number,
    norms: Address,
  ): void;
  /** Makes the calls of a program (see program.ts), and returns 0, or NaN if any rate had a potential that is not finite. */
  run(program: Address, step: number): number;
  /** Runs a program for each of so many steps, the last first. */
  runDown(program: Address, steps: number): void;
}

/** The kernels that a program can call, in the order of their numbers. */
export const OPERATIONS = [
  'clear',
  'copy',
  'carry',
  'carrySparse',
  'carryBack',
  'update',
  'updateSparse',
  'logistic',
  'softmax',
  'logisticBack',
  'softmaxBack',
] as const;

/** A call is its operation's number, from 1, then six bases and six strides. A 0 ends the program. */
export const CALL_WORDS = 13;

/** The numbers that an array of this size takes up. */
export function padded(size: number): number {
  return Math.ceil(size / 4) * 4;
}
