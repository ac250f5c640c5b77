import type { Kernels } from '../../engine/kernels/kernels';
import { Program } from '../../engine/kernels/program';
import type { Scope } from '../../engine/world';
import { addLayer, type Layer, type LayerOptions } from './layer';
import { InKernels, type KernelRate } from './kernel-propagation';
import { describedRate, linear } from './rates';

/** A layer that is computed in the kernels. Its brain must have called `addKernels`, and its projections be `dense()`. */
export function addKernelLayer(
  brain: Scope,
  kernels: Kernels,
  options: Omit<LayerOptions, 'rate' | 'timeConstant'> & { readonly rate: KernelRate },
): Layer {
  const { rate } = options;
  const layer = addLayer(brain, {
    ...options,
    rate:
      rate === 'linear'
        ? linear
        : describedRate(rate, {}, (potential, activity) =>
            kernels[rate](potential.byteOffset, potential.length, activity.byteOffset),
          ),
  });
  brain.attach(layer, InKernels, { program: new Program(brain, kernels), rate, covers: 0 });
  return layer;
}
