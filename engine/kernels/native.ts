// The way to the optional addon whose source is in native/. Only this file of the library asks whether it is in Node.
import type { Kernels } from './kernels';

/** The sets of instructions that the addon has kernels for, the fastest first. */
export const INSTRUCTIONS = ['avx2', 'portable'] as const;

/** A set of instructions. */
export type Instructions = (typeof INSTRUCTIONS)[number];

type Unbound = Record<keyof Kernels, (buffer: ArrayBuffer, ...values: number[]) => number | undefined>;

/**
 * Adds to the target each row of weights times its sender times the gain, in the arithmetic of JavaScript. It returns 1,
 * having done nothing, unless the three are Float32Arrays that fit together.
 */
export type AddRows = (
  source: Float32Array,
  weights: Float32Array,
  target: Float32Array,
  gain: number,
) => 1 | undefined;

/** What native/addon.c exports. It leaves out a set of instructions that the processor lacks. */
export interface Addon extends Partial<Record<Instructions, Unbound & { readonly addRows: AddRows }>> {
  /** How many bytes into a buffer its first whole cache line begins. */
  firstLine(buffer: ArrayBuffer): number;
}

/** Node's `process`, which a browser does not have. */
export const host = globalThis.process as NodeJS.Process | undefined;

/** The addon, if this is Node and it has been compiled for this kind of machine. */
export function loadAddon(): Addon | undefined {
  try {
    const load = host?.getBuiltinModule('module').createRequire(import.meta.url);
    const root = load?.resolve('seriatim/package.json').slice(0, -'package.json'.length);
    return load?.(`${root}dist/native/${host?.platform}-${host?.arch}.node`);
  } catch {
    return undefined;
  }
}

/** The addon's kernels for one buffer. */
export function nativeKernels(unbound: Unbound, buffer: ArrayBuffer): Kernels {
  const names = Object.keys(unbound) as (keyof Kernels)[];
  const bound = Object.fromEntries(names.map((name) => [name, unbound[name].bind(null, buffer)]));
  const { run } = unbound;
  return {
    ...(bound as unknown as Kernels),
    // Programs are run on every tick. Compiled JavaScript reaches the addon faster when it always calls the same function.
    run: (program, step) => run(buffer, program, step) ?? 0,
  };
}
