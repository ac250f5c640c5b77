import fc from 'fast-check';
import { range, scp, simulate } from 'seriatim';
import { idle, perfect, scripted } from 'seriatim/testing';
import { describe, expect, test } from 'vitest';

const threeItems = (touches, more = {}) =>
  simulate({ task: scp, agent: scripted(touches), params: { task: { startLength: 3, ...more } } });

test('a right trial, a wrong one and a silent one, to the tick', () => {
  const sim = threeItems(['A1', 'B1', 'C1', 'A1', 'C1']).step('trial', 3);
  // Touches take 50 ticks, food 30, the gap 200, a time-out 400 and the response window 1,000.
  expect(sim.log).toMatchTimeline([
    [0, 'display'],
    [50, 'selection', { item: 'A1' }],
    [50, 'highlight'],
    [100, 'selection', { item: 'B1' }],
    [100, 'highlight'],
    [150, 'selection', { item: 'C1' }],
    [150, 'highlight'],
    [150, 'reward'],
    [180, 'blank'],
    [180, 'trial-end', { outcome: 'correct', latenciesMs: [500, 500, 500] }],
    [380, 'display'],
    [430, 'selection', { item: 'A1' }],
    [430, 'highlight'],
    [480, 'selection', { item: 'C1' }],
    [480, 'time-out', { ticks: 400 }],
    [480, 'blank'],
    [880, 'light-on'],
    [880, 'trial-end', { outcome: 'error', response: ['A1', 'C1'], startTick: 380 }],
    [1080, 'display'],
    [2080, 'no-response'],
    [2080, 'blank'],
    [2080, 'trial-end', { outcome: 'no-response', response: [] }],
  ]);
});

test.each([
  [1000, ['A1']],
  [1001, []],
])('in a window of 1,000 ticks, a touch on tick %i gives the response %j', (tick, response) => {
  expect(threeItems([{ item: 'A1', tick }]).step('trial').trials[0].response).toEqual(response);
});

test('touches on empty cells, and in the dark, count for nothing', () => {
  const sim = threeItems([4, 'B1', { cell: 0, tick: 200 }]).step('trial');
  expect(sim.trials).toMatchObject([
    { response: ['B1'], latenciesMs: [1000], outcome: 'error', endTick: 500 },
  ]);
});

test.each([
  ['error', 'A1 A1', 'error'],
  ['tolerated', 'A1 A1 B1 B1 B1 C1', 'correct'],
  ['tolerated', 'A1 B1 A1', 'error'],
])('with repeats=%s, %s is %s', (repeats, touches, outcome) => {
  const response = touches.split(' ');
  expect(threeItems(response, { repeats }).step('trial').trials).toMatchObject([{ outcome, response }]);
});

test('pictures take every cell but the centre, and `cells` says where each was', () => {
  const sim = simulate({ task: scp, agent: perfect(), params: { task: { startLength: 4 } } }).step(
    'trial',
    100,
  );
  const displays = sim.log.filter(({ type }) => type === 'display');
  expect(sim.trials.map(({ cells }, i) => cells.map((cell) => displays[i].items[cell]))).toEqual(
    sim.trials.map(({ target }) => target),
  );
  expect(new Set(sim.trials.map(({ cells }) => cells[0]))).toEqual(new Set([0, 1, 2, 3, 5, 6, 7, 8]));
});

describe('the protocol', () => {
  const increments = (agent, task, seed = 1) =>
    simulate({ task: scp, agent, seed, params: { task } })
      .run()
      .log.filter(({ type }) => type === 'criterion');

  test('shapes four lists, and then gives the four tests', () => {
    const shaped = range(1, 4).flatMap((list) => range(1, 4).map((length) => `${list} shaped ${length} 100`));
    expect(
      increments(perfect(), {}).map(
        ({ list, condition, target, trials }) => `${list} ${condition} ${target.length} ${trials}`,
      ),
    ).toEqual([
      ...shaped,
      '5 simultaneous 4 100',
      '6 conserved 4 100',
      '7 scrambled 4 100',
      '8 wildcard 4 100',
    ]);
  });

  test('derives its test lists as the paper does', () =>
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const [simultaneous, conserved, scrambled, wildcard] = increments(
          perfect(),
          { blockSize: 1, criterionBlocks: 1 },
          seed,
        )
          .slice(-4)
          .map(({ target }) => target);
        const [letters, lists] = [0, 1].map((at) => (items) => items.map((item) => item[at]));
        expect(simultaneous).toEqual(['A5', 'B5', 'C5', 'D5']);
        expect(letters(conserved)).toEqual([...'ABCD']);
        expect(letters(scrambled).toSorted()).toEqual([...'ABCD']);
        expect(letters(scrambled).filter((letter, i) => letter === 'ABCD'[i])).toEqual([]);
        for (const derived of [conserved, scrambled]) expect(lists(derived).toSorted()).toEqual([...'1234']);
        expect(scrambled.filter((item) => conserved.includes(item))).toEqual([]);
        expect(wildcard).toEqual(['A5', 'B5', 'X8', 'D5']);
      }),
      { numRuns: 40 },
    ));

  test.each(range(1, 8))('runs whole with lists of %i', (length) => {
    expect(increments(perfect(), { length, blockSize: 1 }).at(-1)).toMatchObject({
      condition: 'wildcard',
      reached: true,
      target: { length },
    });
  });

  test('records an increment that is not learned, and goes on', () => {
    const all = increments(idle(), { blockSize: 2, maxBlocks: 3 });
    expect(all.map(({ reached, blocks }) => [reached, blocks])).toEqual(Array(20).fill([false, 3]));
  });
});
