import type { Scope } from '../world';
import { CALL_WORDS, OPERATIONS, type Address, type Kernels } from './kernels';
import { allocate } from './memory';

/** An argument that is `base + step × stride`, such as the address of one row of a history. */
export interface Stepped {
  readonly base: number;
  readonly stride: number;
}

type Operation = (typeof OPERATIONS)[number];
type Arguments<Parameters extends readonly unknown[]> = { [I in keyof Parameters]: number | Stepped };

/** One call of a kernel: its name, then its arguments. */
export type Call = { [K in Operation]: readonly [K, ...Arguments<Parameters<Kernels[K]>>] }[Operation];

const MOST_CALLS = 63;

/**
 * Room for a list of kernel calls, which `kernels.run` makes in one go. Each step sweeps the weights through the
 * processor's cache, so making the calls one by one from JavaScript, object by object, costs a tenth of the training.
 */
export class Program {
  readonly #run: Kernels['run'];
  readonly #address: Address;
  readonly #runDown: Kernels['runDown'];
  readonly #words: Int32Array;

  constructor(brain: Scope, kernels: Kernels) {
    const { buffer, byteOffset, length } = allocate(brain, (MOST_CALLS + 1) * CALL_WORDS);
    [this.#run, this.#runDown] = [kernels.run, kernels.runDown];
    this.#address = byteOffset;
    this.#words = new Int32Array(buffer, byteOffset, length);
  }

  write(calls: readonly Call[]): void {
    if (calls.length > MOST_CALLS) throw new Error(`A kernel program has at most ${MOST_CALLS} calls.`);
    const words = this.#words.fill(0);
    calls.forEach(([operation, ...values], i) => {
      const at = i * CALL_WORDS;
      words[at] = OPERATIONS.indexOf(operation) + 1;
      values.forEach((value, n) => {
        words[at + 1 + n] = typeof value === 'number' ? value : value.base;
        words[at + 7 + n] = typeof value === 'number' ? 0 : value.stride;
      });
    });
  }

  /** Makes the calls, and says whether every potential that they turned into activity was finite. */
  run(step: number): boolean {
    return this.#run(this.#address, step) === 0;
  }

  /** Runs it at each step below this one, from the highest down. */
  runDown(steps: number): void {
    this.#runDown(this.#address, steps);
  }
}
