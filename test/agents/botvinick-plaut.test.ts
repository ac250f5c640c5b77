import {
  botvinickPlaut as agent,
  defineTask,
  Layer,
  Projection,
  range,
  recallRoom,
  serialRecall,
  serialRecallTraining,
  simulate,
  trial,
} from 'seriatim';
import { describe, expect, test } from 'vitest';
import { byLength, scoreGroups } from '../../analysis/measures/recall-groups';
import { HUMAN_SIX_ITEMS } from '../../studies/real-data';
import { lossOf, weightsOf } from '../support/plain-network.js';
import { bytes } from '../support/tasks';

const training = (task, more = {}) =>
  simulate({
    task: serialRecallTraining,
    agent,
    ...more,
    params: { task: { testLists: 2, ...task }, ...more.params },
  });

describe.each(['simd', 'plain'])(
  'with %s kernels, one lesson moves every weight down the gradient that finite differences give',
  (kernels) => {
    test.each([
      ['distinct items', [[0], [1], [2], [3]], 'logistic'],
      [
        'items of two features',
        [
          [0, 3],
          [1, 3],
          [2, 4],
          [5, 4],
        ],
        'logistic',
      ],
      ['linear units', [[0], [1], [2], [3]], 'linear'],
    ])('%s', (_, features, hiddenRate) => {
      const list = [2, 0, 2, 3];
      const task = defineTask({
        name: 'one lesson',
        apparatus: recallRoom({ teacher: true }),
        setup: ({ presenter }) =>
          presenter.stock(features.map((own, i) => ({ name: `${i}`, features: own }))),
        protocol: () => trial(),
        *trial({ teacher }) {
          yield* teacher.teach(list.map(String));
          return 'correct';
        },
      });
      const sim = simulate({
        task,
        agent,
        params: {
          agent: { hiddenUnits: 9, itemUnits: 6, rate: 1, initialRecurrence: 0.3, kernels, hiddenRate },
        },
      });
      const before = Float64Array.from(weightsOf(sim));
      const after = weightsOf(sim.run());
      const lossWith = (i, step) =>
        lossOf(
          before.with(i, before[i] + step),
          7,
          9,
          list.map((item) => features[item]),
          hiddenRate === 'linear' ? (net) => net : undefined,
        );
      const gradient = [...before.keys()].map((i) => (lossWith(i, 1e-5) - lossWith(i, -1e-5)) / 2e-5);
      expect([...before].map((weight, i) => weight - after[i])).toEqual(
        gradient.map((slope) => expect.closeTo(slope, 4)),
      );
      expect(gradient.filter((slope) => Math.abs(slope) > 0.01).length).toBeGreaterThan(150);
    });
  },
);

test("fresh weights are within the paper's ranges", () => {
  const { learned } = training({}).save();
  const ends = (name) => {
    const weights = new Float32Array(
      Uint8Array.from(Buffer.from(learned[name].base64, 'base64')).buffer,
    ).toSorted();
    return [weights[0], weights.at(-1)].map((end) => Number(end.toFixed(1)));
  };
  expect(['input-weights', 'output-weights', 'recurrent-weights', 'hidden-biases'].map(ends)).toEqual([
    [-1, 1],
    [-1, 1],
    [-0.5, 0.5],
    [-1, -1],
  ]);
});

test('the weights are the same however training is cut up, tested, logged or stepped', () => {
  const weights = [
    training({ maxTrials: 100 }),
    training({ maxTrials: 100, testEvery: 7, testLists: 5 }),
    training({ maxTrials: 100, logTraining: true }),
    training({ maxTrials: 100 }, { jump: false }).step('tick', 333),
  ].map((sim) => Buffer.from(weightsOf(sim.run()).buffer).toString('base64'));
  expect(new Set(weights).size).toBe(1);
});

test('100 networks trained in turn each equal their solo run', () => {
  const start = (seed) =>
    training({ maxTrials: 6, testEvery: 3 }, { seed, params: { agent: { hiddenUnits: 20 } } });
  const worlds = range(1, 100).map(start);
  while (!worlds[0].done) for (const sim of worlds) sim.step('tick', 5);
  expect(worlds.map((sim) => JSON.stringify(sim.run().save()))).toEqual(
    worlds.map(({ seed }) => JSON.stringify(start(seed).run().save())),
  );
});

test('a small network learns short lists, and stops at the criterion', () => {
  const task = {
    items: [...'abcd'],
    lengths: [1, 2],
    testLength: 2,
    criterion: 0.9,
    testEvery: 500,
    testLists: 30,
  };
  const { log } = training(task, { params: { agent: { hiddenUnits: 30, rate: 0.05 } } }).run();
  const tests = log.filter(({ type }) => type === 'assessment');
  expect(tests.map(({ lists }) => lists >= 0.9)).toEqual(tests.map((_, i) => i === tests.length - 1));
  expect(log.filter(({ type }) => type === 'criterion')).toMatchObject([
    { reached: true, trials: 500 * tests.length },
  ]);
});

test('a lesioned projection neither carries nor learns', () => {
  const sim = training({ maxTrials: 20 }, { lesions: [{ part: 'feedback-weights' }] });
  const before = sim.save().learned;
  const after = sim.run().save().learned;
  expect(Object.keys(before).filter((name) => before[name].base64 === after[name].base64)).toEqual([
    'feedback-weights',
  ]);
  const recall = (lesions) => bytes(simulate({ task: serialRecall, agent, lesions }).step('trial', 10));
  expect(recall([{ part: 'feedback-weights', from: 30 }])).not.toBe(recall([]));
});

test('weights that diverge stop the run with a message', () => {
  const sim = training({ maxTrials: 5000 }, { params: { agent: { hiddenRate: 'linear' } } });
  expect(() => sim.run()).toThrow(/diverged. Try smaller weights or learning rates/);
});

test.each([
  ['input-weights', 'hidden'],
  ['output-weights', 'output'],
])('when the %s are infinite, the message names the layer "%s"', (name, layer) => {
  const sim = training({ maxTrials: 5 });
  sim.brain
    .query(Projection)
    .find((each) => each.name === name)
    .weights.data.fill(Infinity);
  expect(() => sim.run()).toThrow(`The layer "${layer}" diverged`);
});

test.each(['output-weights', 'output', 'hidden'])(
  'layers that share a kernel program follow a lesion of %s as it begins and ends',
  (part) => {
    const sim = training({ maxTrials: 20 }, { lesions: [{ part, from: 10, until: 20 }] });
    const [hidden, output] = ['hidden', 'output'].map((name) =>
      sim.brain.query(Layer).find((each) => each.name === name),
    );
    const [weights, biases] = ['output-weights', 'output-biases'].map(
      (name) => sim.brain.query(Projection).find((each) => each.name === name).weights,
    );
    for (sim.runToTick(4); sim.tick < 30;) {
      const [before, bias] = [range(0, 199).map((unit) => weights.get(unit, 3)), biases.get(0, 3)];
      const lesioned = sim.step().tick >= 10 && sim.tick < 20;
      const carried = hidden.activity.data.reduce((sum, value, unit) => sum + value * before[unit], 0);
      expect(output.input.data[3]).toBeCloseTo(bias + (lesioned && part !== 'output' ? 0 : carried), 4);
      expect(output.activity.data.some(Boolean)).toBe(!(lesioned && part === 'output'));
    }
  },
);

test('the shipped weights recall fresh lists as people do', () => {
  const sim = simulate({
    task: serialRecall,
    agent,
    seed: 1001,
    keep: false,
    params: { task: { lengths: [3, 6, 9], trials: 2000 } },
  });
  const scores = scoreGroups(sim, byLength.groupOf);
  sim.run();
  const [three, six, nine] = [3, 6, 9].map((length) => scores(length));
  expect(three.listAccuracy).toBeGreaterThan(0.95);
  expect(Math.abs(six.listAccuracy - 0.58)).toBeLessThan(0.04);
  expect(nine.listAccuracy).toBeLessThan(0.1);
  const misses = HUMAN_SIX_ITEMS.byPosition.map((share, i) => six.byPosition[i] - share);
  expect(Math.hypot(...misses) / Math.sqrt(6)).toBeLessThan(0.06);
});

test("they serve a user's own items, but other materials need training", () => {
  const items = ['cat', 'dog', 'eel', 'fox'];
  const { trials } = simulate({ task: serialRecall, agent, params: { task: { items, trials: 20 } } }).run();
  expect(new Set(trials.flatMap(({ response }) => response))).toEqual(new Set(items));
  expect(() =>
    simulate({ task: serialRecall, agent, params: { task: { materials: 'confusable' } } }),
  ).toThrow('--load FILE');
});
