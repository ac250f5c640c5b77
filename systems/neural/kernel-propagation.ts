// Computes layers in the kernels. Entering the kernels costs as much as a small layer does, so layers that are due one
// after another are computed by one program.
import { defineComponent } from '../../engine/component';
import type { Call, Program } from '../../engine/kernels/program';
import { announce, requireFinite } from './activity';
import type { Layer } from './components';

export type KernelRate = 'logistic' | 'softmax' | 'linear';

/** What a layer that is computed in the kernels has besides. */
export interface InKernels {
  readonly program: Program;
  readonly rate: KernelRate;
  /** How many layers the program computes, from this one on. It is 0 if the program has to be written again. */
  covers: number;
}

export const InKernels = defineComponent<InKernels>('InKernels', { state: [] });

/** A layer, with the components that decide whether it can share a program. */
export interface KernelRow {
  readonly layer: Layer;
  readonly inKernels?: InKernels;
  readonly traced?: object;
}

/** A layer that only the senses write to has few units on, so its rows of weights are looked up. It changes only the speed. */
export function isSparse(layer: Layer): boolean {
  return layer.incoming.length === 0;
}

/** The kernel calls that take a layer from its drive to its activity. */
function callsFor({ layer, inKernels }: KernelRow): Call[] {
  const { size } = layer;
  const { rate } = inKernels as InKernels;
  const [drive, input, activity] = [layer.drive, layer.input, layer.activity].map(
    ({ data }) => data.byteOffset,
  );
  const carries = layer.incoming
    .filter(({ open, lesioned }) => open && !lesioned)
    .map(({ from, weights }): Call => [
      isSparse(from) ? 'carrySparse' : 'carry',
      from.activity.data.byteOffset,
      from.size,
      weights.data.byteOffset,
      size,
      input,
    ]);
  return [
    ['copy', drive, size, input],
    ...carries,
    [rate === 'linear' ? 'copy' : rate, input, size, activity],
  ];
}

/** A traced layer's input is gathered just before it is computed, so it can only come first in a program. */
function canFollow({ layer, inKernels, traced }: KernelRow): boolean {
  return inKernels !== undefined && layer.due && !layer.lesioned && traced === undefined;
}

/** Computes the layer of the row `first`, whose component is `own`, and those that can follow it. */
export function computeInKernels(rows: readonly KernelRow[], first: number, own: InKernels): void {
  let end = first + 1;
  while (end < rows.length && canFollow(rows[end])) end++;
  for (let n = first; n < end; n++) if (rows[n].layer.rewired) forgetPrograms(rows);
  if (own.covers !== end - first) {
    own.program.write(rows.slice(first, end).flatMap(callsFor));
    own.covers = end - first;
  }
  const finite = own.program.run(0);
  for (let n = first; n < end; n++) {
    const { layer, inKernels } = rows[n];
    layer.due = layer.timing === 'continuous';
    // Applying a rate a second time changes nothing, and shows which layer diverged.
    if (!finite || inKernels?.rate === 'linear')
      requireFinite(layer, layer.rate(layer.potential.data, layer.activity.data));
    announce(layer);
  }
}

function forgetPrograms(rows: readonly KernelRow[]): void {
  for (const { layer, inKernels } of rows) {
    if (!inKernels) continue;
    inKernels.covers = 0;
    layer.rewired = false;
  }
}
