import fc from 'fast-check';
import {
  addLayer,
  connect,
  dense,
  Layer,
  ms,
  probe,
  range,
  scp,
  scp1,
  simulate,
  wake,
  weightsChanged,
  winners,
} from 'seriatim';
import { expect, test } from 'vitest';
import { agentOf, bytes, SHORT } from '../support/tasks';

/** A world whose brain holds what `build` makes. */
function brainWith(build) {
  let parts;
  const sim = simulate({ task: scp, agent: agentOf(({ brain }) => (parts = build(brain))) });
  return { sim, ...parts };
}

function pair(brain) {
  const from = addLayer(brain, { name: 'from', shape: [2] });
  const to = addLayer(brain, { name: 'to', shape: [3], bias: 0.5 });
  const projection = connect(brain, from, to, {
    name: 'link',
    wiring: dense(),
    weights: (row, column) => 3 * row + column,
  });
  from.drive.data.set([2, -1]);
  wake(from);
  return { from, to, projection };
}

test('a dense projection is a matrix product, and its weights are an ndarray', () => {
  const { sim, to, projection } = brainWith(pair);
  sim.step();
  expect([...to.activity.data]).toEqual([-2.5, -1.5, -0.5]);
  projection.weights.set(1, 2, 0);
  weightsChanged(projection);
  sim.step();
  expect(to.activity.get(2)).toBe(4.5);
});

test('a leaky integrator follows 1 − exp(−t / τ)', () => {
  const { sim, layer } = brainWith((brain) => ({
    layer: addLayer(brain, { name: 'leaky', shape: [1], timeConstant: ms(100), timing: 'continuous' }),
  }));
  layer.drive.data[0] = 1;
  wake(layer);
  sim.step('tick', 25);
  expect(layer.activity.data[0]).toBeCloseTo(1 - Math.exp(-2.5), 6);
});

test('k-winners-take-all agrees with sorting', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 5 }),
      fc.integer({ min: 1, max: 5 }),
      (values, k) => {
        const activity = new Float32Array(values.length);
        winners(k)(Float32Array.from(values), activity);
        const best = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, k);
        expect([...activity]).toEqual(values.map((_, unit) => Number(best.includes(unit))));
      },
    ),
  ));

test.each(['from', 'link'])(
  'a lesion of %s lasts from its first tick to its last, as a probe shows',
  (part) => {
    const { sim } = brainWith(pair);
    const seen = [];
    probe(sim, 'to').subscribe(({ tick, values }) => seen.push([tick, values[0]]));
    sim.step('tick', 10).lesion(part);
    sim.step('tick', 10).restore(part);
    sim.step('tick', 10);
    expect(seen).toEqual([
      [0, -2.5],
      [10, 0.5],
      [20, -2.5],
    ]);
    expect(sim.lesions).toEqual([{ part, from: 10, until: 20 }]);
  },
);

test('lesions made by hand can be given to a new run, which repeats the first', () => {
  const first = simulate({ task: scp, agent: scp1, params: SHORT }).step('tick', 5432);
  first.lesion('inhibition-of-return');
  expect(bytes(first.run())).toBe(
    bytes(simulate({ task: scp, agent: scp1, params: SHORT, lesions: first.lesions }).run()),
  );
  expect(bytes(first)).not.toBe(bytes(simulate({ task: scp, agent: scp1, params: SHORT }).run()));
});

test('silencing any one layer of SCP1 never breaks the run', () => {
  for (const { name } of simulate({ task: scp, agent: scp1 }).brain.query(Layer)) {
    const sim = simulate({
      task: scp,
      agent: scp1,
      params: { task: { startLength: 4 } },
      lesions: [{ part: name, from: 40 }],
    });
    expect(sim.step('trial', 3).trials, name).toHaveLength(3);
  }
});

test('a layer on a recycled entity has every field at its default', () => {
  const { sim, layer } = brainWith((brain) => ({
    layer: addLayer(brain, { name: 'old', shape: [4], bias: 9 }),
  }));
  sim.lesion('old');
  sim.step('tick', 3).brain.despawn(layer);
  const recycled = addLayer(sim.brain, { name: 'old', shape: [2] });
  sim.step();
  expect(recycled).toEqual(
    brainWith((brain) => ({ layer: addLayer(brain, { name: 'old', shape: [2] }) })).layer,
  );
  expect(sim.brain.query(Layer)).toEqual([recycled]);
  expect(sim.lesions).toEqual([]);
});

test('activity that diverges stops the run', () => {
  const { sim } = brainWith((brain) => {
    const layer = addLayer(brain, { name: 'runaway', shape: [1], bias: 1 });
    connect(brain, layer, layer, { wiring: dense(), weights: 1000 });
  });
  expect(() => range(1, 100).forEach(() => sim.step())).toThrow('"runaway" diverged');
});
