import type { Kernels } from '../../engine/kernels/kernels';
import type { Scope } from '../../engine/world';
import { addLayer, type Layer, type LayerOptions } from './layer';
import { linear } from './rates';

export type KernelRate = 'logistic' | 'softmax' | 'linear';

/** A layer that only the senses write to has few units on, so its rows of weights are looked up. It changes only the speed. */
export function isSparse(layer: Layer): boolean {
  return layer.incoming.length === 0;
}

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
        : (potential, activity) => kernels[rate](potential.byteOffset, potential.length, activity.byteOffset),
  });
  const { size } = layer;
  const [drive, input, activity] = [layer.drive, layer.input, layer.activity].map(
    ({ data }) => data.byteOffset,
  );

  // Each step sweeps the weights through the processor's cache. So the addresses are kept flat, with few objects to fetch again.
  layer.compile = () => {
    const plan = Int32Array.from(
      layer.incoming
        .filter(({ open, lesioned }) => open && !lesioned)
        .flatMap(({ from, weights }) => [
          Number(isSparse(from)),
          from.activity.data.byteOffset,
          from.size,
          weights.data.byteOffset,
        ]),
    );
    return () => {
      kernels.copy(drive, size, input);
      for (let at = 0; at < plan.length; at += 4) {
        if (plan[at] === 1) kernels.carrySparse(plan[at + 1], plan[at + 2], plan[at + 3], size, input);
        else kernels.carry(plan[at + 1], plan[at + 2], plan[at + 3], size, input);
      }
      if (rate === 'logistic') return kernels.logistic(input, size, activity);
      return rate === 'softmax'
        ? kernels.softmax(input, size, activity)
        : linear(layer.input.data, layer.activity.data);
    };
  };
  return layer;
}
