import { exp } from '../math';
import { CALL_WORDS, type Kernels, OPERATIONS, padded } from './kernels';

/** The reference for the SIMD kernels: the same results, to rounding, from simple loops. */
export function plainKernels(buffer: ArrayBuffer): Kernels {
  const view = (address: number, size: number): Float32Array => new Float32Array(buffer, address, size);
  const total = (values: Float32Array): number => values.reduce((sum, value) => sum + value, 0);

  const carry: Kernels['carry'] = (source, rows, weights, width, target) => {
    const [x, w, y] = [view(source, rows), view(weights, rows * width), view(target, width)];
    for (let i = 0; i < rows; i++)
      if (x[i] !== 0) for (let j = 0; j < width; j++) y[j] += x[i] * w[i * width + j];
  };
  const update: Kernels['update'] = (sent, rows, delta, width, steps, weights) => {
    const w = view(weights, rows * width);
    for (let step = 0; step < steps; step++) {
      const [x, d] = [
        view(sent + 4 * step * padded(rows), rows),
        view(delta + 4 * step * padded(width), width),
      ];
      for (let i = 0; i < rows; i++)
        if (x[i] !== 0) for (let j = 0; j < width; j++) w[i * width + j] += x[i] * d[j];
    }
  };
  return withPrograms(buffer, {
    clear: (target, size) => void view(target, padded(size)).fill(0),
    copy: (source, size, target) => view(target, padded(size)).set(view(source, padded(size))),
    carry,
    carrySparse: carry,
    update,
    updateSparse: update,
    carryBack(delta, rows, weights, width, target) {
      const [d, w, y] = [view(delta, width), view(weights, rows * width), view(target, rows)];
      for (let i = 0; i < rows; i++) {
        let sum = 0;
        for (let j = 0; j < width; j++) sum += w[i * width + j] * d[j];
        y[i] += sum;
      }
    },
    logistic(potential, size, activity) {
      view(activity, size).set(view(potential, size).map((net) => 1 / (1 + exp(-net))));
      return total(view(potential, size));
    },
    softmax(potential, size, activity) {
      const nets = view(potential, size);
      const most = Math.max(...nets);
      const shares = nets.map((net) => exp(net - most));
      const sum = total(shares);
      view(activity, size).set(shares.map((share) => share / sum));
      return total(nets);
    },
    logisticBack(activity, size, delta) {
      const d = view(delta, size);
      view(activity, size).forEach((a, i) => (d[i] *= a * (1 - a)));
    },
    softmaxBack(activity, target, size, rate, delta) {
      const t = view(target, size);
      const weight = total(t);
      view(delta, size).set(view(activity, size).map((a, i) => view(rate, 1)[0] * (t[i] - weight * a)));
    },
    addProducts(a, b, size, target) {
      const [x, w, y] = [view(a, size), view(b, size), view(target, size)];
      for (let i = 0; i < size; i++) y[i] += x[i] * w[i];
    },
    rescale: (source, size, gain, offset, target) =>
      view(target, size).set(view(source, size).map((value) => gain * value + offset)),
    pull(source, rows, weights, width, rates, count, norms) {
      const [x, w] = [view(source, rows), view(weights, (rows - 1) * width + count)];
      const [rate, squares] = [view(rates, count), view(norms, count).fill(0)];
      for (let i = 0; i < rows; i++) {
        for (let j = 0, at = i * width; j < count; j++, at++) {
          w[at] += rate[j] * (x[i] - w[at]);
          squares[j] += w[at] * w[at];
        }
      }
    },
  });
}

/** Completes a set of kernels with the two that run programs. */
export function withPrograms(buffer: ArrayBuffer, arithmetic: Omit<Kernels, 'run' | 'runDown'>): Kernels {
  const kernels: Kernels = {
    ...arithmetic,
    runDown(program, steps) {
      while (steps > 0) kernels.run(program, --steps);
    },
    run(program, step) {
      let result = 0;
      for (let at = program; ; at += 4 * CALL_WORDS) {
        const [operation, ...words] = new Int32Array(buffer, at, CALL_WORDS);
        if (operation === 0) return result;
        const kernel = kernels[OPERATIONS[operation - 1]] as (...values: number[]) => number | undefined;
        result += 0 * (kernel(...words.slice(0, 6).map((base, i) => base + step * words[6 + i])) ?? 0);
      }
    },
  };
  return kernels;
}
