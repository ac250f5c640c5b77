import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import {
  botvinickPlaut,
  dense,
  episodes,
  scp,
  scp1,
  serialRecall,
  serialRecallTraining,
  shiehElman,
  simulate,
  takacKnott,
} from 'seriatim';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { availableKernels, kernelInUse } from '../../engine/kernels/choice';
import { CALL_WORDS, OPERATIONS } from '../../engine/kernels/kernels';
import { loadAddon, nativeKernels } from '../../engine/kernels/native';
import { onPath } from '../support/programs.js';
import { ROOT, workplace } from '../support/cli';

afterEach(() => vi.unstubAllEnvs());
const native = availableKernels().slice(0, -1);

test.runIf(process.platform !== 'win32' && onPath('cc'))(
  'where there is a compiler, the build has made it',
  () => {
    expect(native).toContain('portable');
  },
);

test('SERIATIM_KERNEL chooses the kernel, and a wrong name is refused', () => {
  vi.stubEnv('SERIATIM_KERNEL', '');
  expect(kernelInUse()).toBe(availableKernels()[0]);
  vi.stubEnv('SERIATIM_KERNEL', 'webassembly');
  expect(kernelInUse()).toBe('webassembly');
  vi.stubEnv('SERIATIM_KERNEL', 'webassembley');
  expect(kernelInUse).toThrow('Did you mean "webassembly"?');
});

test.each([
  ['no-such-compiler', 'there is no C compiler'],
  ['false', 'not compiled'],
])('with the compiler %s, compiling leaves nothing behind, and fails only if it is strict', (CC, message) => {
  const { path } = workplace();
  cpSync(join(ROOT, 'scripts/compile-kernel.js'), join(path, 'compile.mjs'));
  const compile = (...flags) =>
    spawnSync(process.execPath, [join(path, 'compile.mjs'), ...flags], {
      env: { ...process.env, CC },
      encoding: 'utf8',
    });
  expect(compile()).toMatchObject({ status: 0, stderr: expect.stringContaining(message) });
  expect(compile('--strict').status).toBe(1);
  expect(readdirSync(path)).toEqual(['compile.mjs']);
});

describe.each(native)('%s', (name) => {
  test.each([
    [
      'the recurrent network',
      serialRecallTraining,
      botvinickPlaut,
      { task: { maxTrials: 60, testLists: 2 } },
    ],
    [
      'the recurrent network, at an odd size',
      serialRecallTraining,
      botvinickPlaut,
      { task: { maxTrials: 60, testLists: 2 }, agent: { hiddenUnits: 53, itemUnits: 28 } },
    ],
    ['the monkey', scp, scp1, {}],
    ['the striatal model', serialRecall, shiehElman, { agent: { sheet: 21, units: 37, passes: 3 } }],
    ['the episodic buffer', episodes, takacKnott, { task: { epochs: 1 }, agent: { candidateMap: 13 } }],
  ])('%s learns the same weights as in WebAssembly', (_, task, agent, params) => {
    const [ours, theirs] = [name, 'webassembly'].map((kernel) => {
      vi.stubEnv('SERIATIM_KERNEL', kernel);
      const sim = simulate({ task, agent, params }).step('trial', 4);
      return JSON.stringify([sim.trials, sim.save()]);
    });
    expect(ours === theirs).toBe(true);
  });

  test('dense wiring carries the same bits as it does in JavaScript', () => {
    const value = fc.oneof(fc.constant(0), fc.float({ min: -9, max: 9 }), fc.float());
    const floats = (length) => fc.array(value, { minLength: length, maxLength: length });
    const arrays = fc
      .tuple(fc.integer({ min: 7, max: 12 }), fc.integer({ min: 37, max: 45 }))
      .chain(([rows, width]) => fc.tuple(floats(rows), floats(rows * width), floats(width + 2)));
    fc.assert(
      fc.property(arrays, fc.double({ min: 0.1, max: 3, noNaN: true }), (given, gain) => {
        const [ours, theirs] = [name, 'webassembly'].map((kernel) => {
          vi.stubEnv('SERIATIM_KERNEL', kernel);
          const [source, weights, input] = given.map((values) => Float32Array.from(values));
          dense(gain).carry(source, weights, input.subarray(1, -1));
          return [...input];
        });
        expect(ours).toEqual(theirs);
      }),
      { numRuns: 40 },
    );
  });

  test('addRows declines arrays that do not fit together, and dense wiring then does the work', () => {
    const { addRows } = loadAddon()[name];
    const [source, weights, target] = [20, 400, 20].map((length) => new Float32Array(length).fill(1));
    const gone = new Float32Array(20);
    structuredClone(gone, { transfer: [gone.buffer] });
    for (const given of [
      [source, weights.subarray(1), target, 1],
      [source, weights, weights.subarray(380), 1],
      [source, Float64Array.from(weights), target, 1],
      [[...source], weights, target, 1],
      [source, weights, gone, 1],
      [source, weights, target],
    ])
      expect(addRows(...given)).toBe(1);
    expect([...target, ...weights]).toEqual(Array(420).fill(1));
    expect(addRows(source, weights, target, 2)).toBeUndefined();
    vi.stubEnv('SERIATIM_KERNEL', name);
    dense().carry([...source], weights, target);
    expect([...target]).toEqual(Array(20).fill(61));
  });

  // Each kernel's arguments for 5 rows of 7, or 7 units, and 3 steps. An array is given as the numbers that it may touch.
  const [row, column, weights] = [[8], [8], [4 * 7 + 8]];
  const CALLS = {
    clear: [row, 7],
    copy: [row, 7, row],
    carry: [column, 5, weights, 7, row],
    carrySparse: [column, 5, weights, 7, row],
    carryBack: [row, 5, weights, 7, column],
    update: [[24], 5, [24], 7, 3, weights],
    updateSparse: [[24], 5, [24], 7, 3, weights],
    logistic: [row, 7, row],
    softmax: [row, 7, row],
    logisticBack: [row, 7, row],
    softmaxBack: [row, row, 7, [1], row],
    addProducts: [[7], [7], 7, [7]],
    rescale: [row, 7, 2, 1, row],
    pull: [[5], 5, weights, 7, row, 7, row],
  };
  const BYTES = 1024;
  const small = (buffer = new ArrayBuffer(BYTES)) => nativeKernels(loadAddon()[name], buffer);
  const plainly = (values) => values.map((value) => (Array.isArray(value) ? 0 : value));

  test.each(Object.entries(CALLS))(
    '%s takes arrays up to the end of its buffer, and no further',
    (kernel, values) => {
      values.forEach((value, i) => {
        if (kernel === 'rescale' && (i === 2 || i === 3)) return;
        const call = (given) => () => small()[kernel](...plainly(values).with(i, given));
        for (const bad of [-4, 0.5, NaN, 2 ** 31, 2 ** 32, Infinity, '0', undefined, BYTES])
          expect(call(bad), `${i}: ${bad}`).toThrow(RangeError);
        if (!Array.isArray(value)) return;
        expect(call(BYTES - 4 * value[0])).not.toThrow();
        expect(call(BYTES - 4 * value[0] + 4)).toThrow(RangeError);
        expect(call(2)).toThrow(RangeError);
      });
    },
  );

  test('it refuses what is not a buffer, or no longer is', () => {
    const gone = new ArrayBuffer(BYTES);
    const kernels = small(gone);
    structuredClone(gone, { transfer: [gone] });
    for (const each of [kernels, small({}), small(new Float32Array(64))])
      expect(() => each.clear(0, 4)).toThrow(RangeError);
  });

  test('a program is checked at each call and each step', () => {
    const words = new Int32Array(BYTES / 4);
    const { run, runDown } = small(words.buffer);
    words.set([1 + OPERATIONS.indexOf('clear'), 512, 4, 0, 0, 0, 0, 16]);
    expect(() => runDown(0, 32)).not.toThrow();
    expect(() => runDown(0, 33)).toThrow(RangeError);
    words[7] = -16;
    expect(() => run(0, 33)).toThrow(RangeError);
    words[0] = OPERATIONS.length + 1;
    expect(() => run(0, 0)).toThrow(RangeError);
    // A last call with no 0 after it
    words.set([1, 512, 4], words.length - CALL_WORDS);
    expect(() => run(BYTES - 4 * CALL_WORDS, 0)).toThrow(RangeError);
  });

  test('any program either runs or is refused', () => {
    const word = fc.oneof(
      fc.nat(12),
      fc.nat(300).map((n) => 4 * n),
      fc.integer(),
    );
    const call = fc.tuple(fc.nat(12), ...Array(6).fill(word), ...Array(6).fill(fc.constantFrom(0, 0, 4, -4)));
    const endings = fc.sample(fc.tuple(call, fc.nat(3)), 3000).map(([given, step]) => {
      const words = new Int32Array(BYTES / 4);
      words.set(given);
      try {
        return typeof small(words.buffer).run(0, step);
      } catch (error) {
        return error.name;
      }
    });
    expect(new Set(endings)).toEqual(new Set(['number', 'RangeError']));
  });
});
