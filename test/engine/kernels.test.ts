import fc from 'fast-check';
import { range } from 'seriatim';
import { afterEach, expect, test, vi } from 'vitest';
import { availableKernels } from '../../engine/kernels/choice';
import { padded } from '../../engine/kernels/kernels';
import { addKernels, allocate } from '../../engine/kernels/memory';
import { scalarKernels } from '../../engine/kernels/scalar';
import { randomStream } from '../../engine/random';
import { Scope, World } from '../../engine/world';

afterEach(() => vi.unstubAllEnvs());

const native = availableKernels().slice(0, -1);

/** Runs `use` with each version of the kernels on the same random arrays. All but the plain ones must match to the bit. */
function compare(seed, use, room = 150_000) {
  const [simd, plain, ...twins] = ['webassembly', 'plain', 'scalar', ...native].map((version) => {
    vi.stubEnv('SERIATIM_KERNEL', native.includes(version) ? version : 'webassembly');
    const brain = new Scope(new World('', 1), 'agent');
    const random = randomStream(`${seed}`);
    const own = addKernels(brain, room, version === 'plain' ? version : 'simd');
    const kernels = version === 'scalar' ? scalarKernels(allocate(brain, 1).buffer) : own;
    /** A history of so many rows. With `share` below 1, the rest of the values are 0. */
    const array = (size, rows = 1, share = 1) => {
      const values = allocate(brain, rows === 1 ? size : rows * padded(size));
      for (let i = 0; i < values.length; i++)
        if (i % padded(size) < size && random.chance(share)) values[i] = random.uniform(-2, 2);
      return values;
    };
    return use(kernels, array);
  });
  const worst = simd.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - plain[i]) / (1 + Math.abs(plain[i]))),
    0,
  );
  expect(worst).toBeLessThan(1e-4);
  for (const twin of twins) expect(simd.findIndex((value, i) => !Object.is(value, twin[i]))).toBe(-1);
}

const size = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constantFrom(27, 120, 200, 300));
const forAllShapes = (check) => () =>
  fc.assert(fc.property(size, size, fc.integer({ min: 1, max: 7 }), fc.nat(), check), { numRuns: 40 });
const at = (array) => array.byteOffset;

for (const name of ['carry', 'carrySparse']) {
  test(
    `${name} agrees with the reference`,
    forAllShapes((rows, width, _, seed) =>
      compare(seed, (kernels, array) => {
        const [source, weights, target] = [array(rows, 1, 0.7), array(rows * width), array(width)];
        kernels[name](at(source), rows, at(weights), width, at(target));
        return target;
      }),
    ),
  );
}

test.each([256, 257, 264, 265, 1001])('carry takes in every one of %i rows, in bands or not', (rows) =>
  compare(rows, (kernels, array) => {
    const [source, weights, target] = [array(rows), array(rows * 80), array(80)];
    kernels.carry(at(source), rows, at(weights), 80, at(target));
    return target;
  }),
);

test('carry takes in every row of weights that are too many for the cache', () =>
  compare(
    1,
    (kernels, array) => {
      const [source, weights, target] = [array(5303, 1, 0.02), array(5303 * 400), array(400)];
      source.fill(0.01, 160, 170).fill(0.01, 5290);
      kernels.carry(at(source), 5303, at(weights), 400, at(target));
      return target;
    },
    2_200_000,
  ));

test(
  'carryBack agrees with the reference',
  forAllShapes((rows, width, _, seed) =>
    compare(seed, (kernels, array) => {
      const [delta, weights, target] = [array(width), array(rows * width), array(rows)];
      kernels.carryBack(at(delta), rows, at(weights), width, at(target));
      return target;
    }),
  ),
);

for (const name of ['update', 'updateSparse']) {
  test(
    `${name} agrees with the reference, and leaves the next array alone`,
    forAllShapes((rows, width, steps, seed) =>
      compare(seed, (kernels, array) => {
        const [sent, delta, weights, next] = [
          array(rows, steps, 0.7),
          array(width, steps),
          array(rows * width),
          array(8),
        ];
        kernels[name](at(sent), rows, at(delta), width, steps, at(weights));
        return [...weights, ...next];
      }),
    ),
  );
}

test(
  'the rates and their gradients agree with the reference',
  forAllShapes((units, _, scale, seed) =>
    compare(seed, (kernels, array) => {
      const [nets, logistic, softmax, target, delta, error] = range(1, 6).map(() => array(units));
      nets.forEach((net, i) => (nets[i] = net * scale ** 3));
      kernels.logistic(at(nets), units, at(logistic));
      kernels.softmax(at(nets), units, at(softmax));
      kernels.logisticBack(at(logistic), units, at(delta));
      kernels.softmaxBack(at(softmax), at(target), units, at(array(1)), at(error));
      return [...logistic, ...softmax, ...delta, ...error];
    }),
  ),
);

test('the vectorised logistic function is good to six digits', () => {
  const brain = new Scope(new World('', 1), 'agent');
  const kernels = addKernels(brain, 10_000, 'simd');
  const [nets, activity] = [allocate(brain, 2001), allocate(brain, 2001)];
  nets.set(range(-1000, 1000).map((n) => n / 100));
  kernels.logistic(at(nets), nets.length, at(activity));
  expect(Math.max(...activity.map((a, i) => Math.abs(a * (1 + Math.exp(-nets[i])) - 1)))).toBeLessThan(1e-6);
});

test(
  'addProducts and rescale agree with the reference, from any address',
  forAllShapes((units, _, offset, seed) =>
    compare(seed, (kernels, array) => {
      const [a, b, sums, scaled] = range(1, 4).map(() => array(units + 8));
      kernels.addProducts(at(a) + 4 * offset, at(b), units, at(sums) + 4);
      kernels.rescale(at(a), units, 7, -6, at(scaled));
      return [...sums, ...scaled.subarray(0, units)];
    }),
  ),
);

test(
  'pull agrees with the reference on any stretch of columns',
  forAllShapes((rows, width, part, seed) =>
    compare(seed, (kernels, array) => {
      const first = Math.floor(width / (part + 1));
      const count = Math.ceil((width - first) / (1 + (seed % 2)));
      const [source, weights, rates, norms] = [array(rows), array(rows * width), array(count), array(count)];
      kernels.pull(at(source), rows, at(weights) + 4 * first, width, at(rates), count, at(norms));
      return [...weights, ...norms];
    }),
  ),
);
