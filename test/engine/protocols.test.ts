import fc from 'fast-check';
import {
  inBlocks,
  interleave,
  label,
  probes,
  repeat,
  sequence,
  shaping,
  shuffle,
  staircase,
  trial,
  untilCriterion,
  withCorrection,
} from 'seriatim';
import { expect, test } from 'vitest';
import { each, play } from '../support/tasks';

const order = (...args) => play(...args).plans.join('');

test('sequence, repeat and interleave', () => {
  expect(
    order(sequence([trial('a'), repeat(2, sequence(each('bc'))), repeat(0, trial('x')), trial('d')])),
  ).toBe('abcbcd');
  expect(order(interleave([repeat(3, trial('a')), trial('b'), sequence(each('cd'))]))).toBe('abcada');
});

test('shuffle keeps each part whole, and draws a new order each time round', () => {
  const rounds = order(repeat(30, shuffle([sequence(each('ab')), ...each('cd')]))).match(/.{4}/g);
  expect(new Set(rounds)).toEqual(new Set(['abcd', 'abdc', 'cabd', 'cdab', 'dabc', 'dcab']));
});

test('shaping grows the list', () => {
  expect(play(shaping([...'ABC'], (items) => trial(items.join('')), { from: 2 })).plans).toEqual([
    'AB',
    'ABC',
  ]);
});

test('a criterion needs blocks in a row that are above the level, not at it', () => {
  const rule = { blockSize: 5, accuracy: 0.8, blocks: 2 };
  const { events, trials } = play(untilCriterion(rule, trial()), 'rrrrr' + 'rrrrw' + 'rrrrr' + 'rrrrr');
  expect(events('criterion')).toMatchObject([{ reached: true, blocks: 4, trials: 20 }]);
  expect(trials.map(({ block }) => block).join('')).toBe('11111222223333344444');
});

test('a criterion agrees with a plain count, and giving up goes on to what follows', () => {
  const outcomes = fc.array(fc.constantFrom('r', 'r', 'w'), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(
      outcomes,
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 3 }),
      (letters, blockSize, blocks) => {
        const passes = Array.from(
          { length: 8 },
          (_, b) =>
            letters.slice(b * blockSize, (b + 1) * blockSize).filter((letter) => letter === 'r').length * 2 >
            blockSize,
        );
        const at = passes.map(Number).join('').indexOf('1'.repeat(blocks));
        const training = untilCriterion({ blockSize, accuracy: 0.5, blocks, maxBlocks: 8 }, trial('t'));
        const { events, plans } = play(sequence([training, trial('next')]), letters.join(''));
        expect(events('criterion')).toMatchObject([{ reached: at >= 0, blocks: at >= 0 ? at + blocks : 8 }]);
        expect(plans.at(-1)).toBe('next');
      },
    ),
  );
});

test('correction trials repeat a failure up to a limit, and count toward nothing', () => {
  const corrected = withCorrection(sequence(each('ab')), { max: 2 });
  const { plans, trials, events } = play(untilCriterion({ blockSize: 2, accuracy: 0.6 }, corrected), 'wwwwr');
  expect(plans.join('')).toBe('aaabbab');
  expect(trials.map(({ kind, block }) => kind[0] + block).join(' ')).toBe('r1 c1 c1 r1 c1 r2 r2');
  expect(events('criterion')).toMatchObject([{ reached: true, trials: 4 }]);
});

test('probes are numbered in blocks, but never count toward a criterion', () => {
  expect(play(probes(inBlocks(2, repeat(5)))).trials.map(({ block }) => block)).toEqual([1, 1, 2, 2, 3]);
  const mixed = sequence([trial('t'), probes(trial('p'))]);
  const { events, plans } = play(untilCriterion({ blockSize: 2, accuracy: 0.9 }, mixed), 'rwrw');
  expect(plans.join('')).toBe('tpt');
  expect(events('criterion')).toMatchObject([{ reached: true, trials: 2 }]);
});

test('a two-up, one-down staircase', () => {
  const rule = { start: 2, min: 1, max: 4, upAfter: 2, trials: 14 };
  expect(order(staircase(rule), 'rrrrrrrwwwwrwr')).toBe('22334444321111');
  expect(order(staircase({ ...rule, reversals: 2 }), 'rrwrrrr')).toBe('22322');
});

test('the innermost label wins, and lists and blocks end where they change', () => {
  const { trials, events } = play(
    label(
      { condition: 'outer' },
      sequence([inBlocks(2, repeat(3)), label({ list: 2, condition: 'inner' }, trial())]),
    ),
  );
  expect(trials.map(({ list, block, condition }) => `${list}.${block} ${condition}`)).toEqual([
    '1.1 outer',
    '1.1 outer',
    '1.2 outer',
    '2.1 inner',
  ]);
  expect(events('block-end').map(({ tick }) => tick)).toEqual([1, 2, 3]);
  expect(events('list-end').map(({ tick }) => tick)).toEqual([2, 3]);
});

test("a protocol's progress is plain data: copied through JSON before every trial, it goes the same way", () => {
  const protocol = sequence([
    untilCriterion({ blockSize: 3, accuracy: 0.9, maxBlocks: 3 }, withCorrection(shuffle(each('abc')))),
    interleave([staircase({ start: 1, min: 1, max: 5, trials: 6 }), repeat(3, trial('d'))], {
      shuffled: true,
    }),
  ]);
  const walk = (copy) => {
    const places = [];
    let progress = protocol.start('seed');
    for (let next; (next = protocol.next((progress = copy(progress))));) {
      const outcome = places.push(`${next.place} ${next.plan}`) % 3 ? 'correct' : 'error';
      protocol.record(progress, { outcome, kind: next.kind ?? 'regular' }, () => {});
    }
    return places;
  };
  expect(walk((progress) => JSON.parse(JSON.stringify(progress)))).toEqual(walk((progress) => progress));
});

test('protocols that could never end are refused', () => {
  const rule = { blockSize: 2, accuracy: 0.5 };
  expect(() => play(untilCriterion(rule, repeat(0)))).toThrow(/no trials/);
  expect(() => untilCriterion({ ...rule, accuracy: 80 }, trial())).toThrow(/below 1/);
});
