// Wirings and rates that do their arithmetic in the kernels. Their brain must have called `addKernels`.
import type { Kernels } from '../../engine/kernels/kernels';
import { allocate } from '../../engine/kernels/memory';
import { range } from '../../engine/math';
import type { Scope } from '../../engine/world';
import { describedRate, type Rate } from './rates';
import type { Wiring } from './wiring';

/** Every unit to every unit, like `dense`. */
export function vectorised(kernels: Kernels): Wiring {
  return {
    kind: 'dense',
    weightShape: (from, to) => [from, to],
    carry: (source, weights, input) =>
      kernels.carry(source.byteOffset, source.length, weights.byteOffset, input.length, input.byteOffset),
  };
}

/** The same, for weights of which most rows are all 0. It passes over those rows, however active their senders are. */
export function sparseRows(brain: Scope, kernels: Kernels, senders: number): Wiring {
  const live: number[] = [];
  const sent = allocate(brain, senders);
  return {
    kind: 'dense',
    weightShape: (from, to) => [from, to],
    index: live,
    reindex({ data, shape: [rows, width] }, only) {
      const others = only === undefined ? [] : live.filter((row) => row !== only);
      const inUse = (only === undefined ? range(0, rows - 1) : [only]).filter((row) =>
        data.subarray(row * width, (row + 1) * width).some((weight) => weight !== 0),
      );
      live.splice(0, live.length, ...[...others, ...inUse].sort((a, b) => a - b));
    },
    carry(source, weights, input) {
      sent.fill(0);
      for (const row of live) sent[row] = source[row];
      kernels.carrySparse(sent.byteOffset, senders, weights.byteOffset, input.length, input.byteOffset);
    },
  };
}

/** On a sheet this wide, how far along a unit's four neighbours are: above, left, right and below. */
export function neighbourSteps(columns: number): number[] {
  return [-columns, -1, 1, columns];
}

/** Whether a unit of a sheet has a neighbour that way. Sheets do not wrap round. */
export function hasNeighbour([rows, columns]: readonly number[], direction: number, unit: number): boolean {
  const column = unit % columns;
  return [unit >= columns, column > 0, column < columns - 1, unit < (rows - 1) * columns][direction];
}

/** Each unit of a sheet from its four neighbours. Weights have a row for each direction, and must be 0 past an edge. */
export function neighbours(kernels: Kernels, columns: number): Wiring {
  const steps = neighbourSteps(columns);
  return {
    kind: 'neighbours',
    weightShape: (_from, to) => [steps.length, to],
    carry(source, weights, input) {
      for (let direction = 0; direction < steps.length; direction++) {
        const step = steps[direction];
        const first = Math.max(0, -step);
        kernels.addProducts(
          source.byteOffset + 4 * (first + step),
          weights.byteOffset + 4 * (direction * input.length + first),
          input.length - Math.abs(step),
          input.byteOffset + 4 * first,
        );
      }
    },
  };
}

export interface Distances extends Wiring {
  /** The squared length of each receiving unit's weights. */
  readonly index: Float32Array;
}

/** Takes from each of so many units `gain` times the squared distance from the source to its weights: ‖x‖² − 2 x·w + ‖w‖². */
export function distances(brain: Scope, kernels: Kernels, units: number, gain = 1): Distances {
  const [norms, products] = [allocate(brain, units), allocate(brain, units)];
  return {
    kind: 'distances',
    settings: { gain },
    weightShape: (from, to) => [from, to],
    index: norms,
    reindex({ data, shape: [rows] }) {
      // Pulling at a rate of 0 moves nothing, and sums the norms in the same order as learning does.
      const zeros = products.fill(0).byteOffset;
      kernels.pull(data.byteOffset, rows, data.byteOffset, units, zeros, units, norms.byteOffset);
    },
    carry(source, weights, input) {
      let length = 0;
      for (let i = 0; i < source.length; i++) length += source[i] * source[i];
      kernels.clear(products.byteOffset, units);
      kernels.carrySparse(source.byteOffset, source.length, weights.byteOffset, units, products.byteOffset);
      for (let unit = 0; unit < units; unit++)
        input[unit] -= gain * (length - 2 * products[unit] + norms[unit]);
    },
  };
}

/** 1 / (1 + exp(−(gain · potential + offset))) */
export function steepLogistic(kernels: Kernels, gain: number, offset: number): Rate {
  return describedRate(
    'logistic',
    { gain, offset },
    ({ byteOffset: potential, length }, { byteOffset: activity }) => {
      kernels.rescale(potential, length, gain, offset, activity);
      return kernels.logistic(activity, length, activity);
    },
  );
}
