// Which kernels this process computes with. They all give the same bits, so the choice changes only the speed.
import { fromBase64 } from '../base64';
import { InputError, unknownName } from '../errors';
import type { Kernels } from './kernels';
import {
  host,
  INSTRUCTIONS,
  loadAddon,
  nativeKernels,
  type Addon,
  type AddRows,
  type Instructions,
} from './native';
import { SIMD } from './simd.generated';

const NAMES = [...INSTRUCTIONS, 'webassembly'] as const;

/** A version of the fast kernels. */
export type KernelName = (typeof NAMES)[number];

/** Memory for the kernels to work on. */
export interface Memory {
  readonly buffer: ArrayBuffer;
  /** Where arrays may begin. It is the start of a cache line, with all the bytes that were asked for after it. */
  readonly start: number;
  /** Absent if WebAssembly was wanted, and only ordinary memory could be had. */
  readonly kernels?: Kernels;
}

/** WebAssembly's memory comes in pages, and the first is its kernels' scratch space. */
export const PAGE_BYTES = 65_536;

let loaded: { readonly addon?: Addon } | undefined;
let compiled: WebAssembly.Module | undefined;
/** Asking for WebAssembly memory is slow when it fails, so a process that has never had any does not ask twice. */
let refused = false;

function addon(): Addon | undefined {
  return (loaded ??= { addon: loadAddon() }).addon;
}

/** The kernels that can run here, the fastest first. */
export function availableKernels(): KernelName[] {
  return NAMES.filter((name) => name === 'webassembly' || addon()?.[name]);
}

/** The fastest kernels, or those that the variable SERIATIM_KERNEL names. */
export function kernelInUse(): KernelName {
  const wanted = host?.env?.SERIATIM_KERNEL as KernelName | undefined;
  if (wanted === 'webassembly') return wanted;
  const available = availableKernels();
  if (!wanted || available.includes(wanted)) return wanted || available[0];
  if (!NAMES.includes(wanted)) throw unknownName('SERIATIM_KERNEL', wanted, available);
  throw new InputError(
    `SERIATIM_KERNEL asks for ${wanted}, which cannot run here. Choices: ${available.join(', ')}.`,
  );
}

/** The one kernel that needs no memory of its own. WebAssembly has none, because it can reach only its own memory. */
export function nativeAddRows(): AddRows | undefined {
  const name = kernelInUse();
  return name === 'webassembly' ? undefined : addon()?.[name]?.addRows;
}

/** So many bytes of zeros, in whole pages, with the named kernels. */
export function newMemory(name: KernelName, bytes: number): Memory {
  return name === 'webassembly' ? webAssemblyMemory(1 + bytes / PAGE_BYTES) : nativeMemory(name, bytes);
}

function nativeMemory(name: Instructions, bytes: number): Memory {
  const { firstLine, [name]: unbound } = addon() as Required<Addon>;
  const buffer = new ArrayBuffer(bytes + PAGE_BYTES);
  return { buffer, start: firstLine(buffer), kernels: nativeKernels(unbound, buffer) };
}

/** WebAssembly memory reserves about 10 GB of addresses, which a cluster's limit may not allow. */
function webAssemblyMemory(pages: number): Memory {
  if (!refused) {
    try {
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      compiled ??= new WebAssembly.Module(fromBase64(SIMD));
      const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
      return { buffer: memory.buffer, start: PAGE_BYTES, kernels: exports as unknown as Kernels };
    } catch {
      refused = compiled === undefined;
    }
  }
  return { buffer: new ArrayBuffer(pages * PAGE_BYTES), start: PAGE_BYTES };
}
