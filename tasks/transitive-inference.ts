import * as s from '../systems/api';

export const transitiveInference = s.defineTask({
  name: 'transitive-inference',
  about: 'Of two pictures, touch the one that comes earlier in a hidden order.',
  apparatus: s.booth(),
  params: {
    length: s.count(7, { min: 3, max: 26, unit: 'items', about: 'The length of the hidden order.' }),
    criterion: s.real(0.8, {
      min: 0,
      max: 0.999,
      about: 'Training ends with a block above this share right.',
    }),
    maxBlocks: s.count(30, { about: 'When to give up training. A block has each adjacent pair ten times.' }),
    testRounds: s.count(10, { about: 'How often each pair is probed.' }),
    ...s.boothTiming(),
  },
  columns: ['pair', 'distance'],
  gap: (params) => params.gap,

  protocol({ params: { length, criterion, maxBlocks, testRounds } }) {
    const items = s.listItems(1, length);
    const pairs = items.flatMap((first, i) =>
      items.slice(i + 1).map((second, j) => ({ items: [first, second], distance: j + 1 })),
    );
    const adjacent = s.shuffle(pairs.filter(({ distance }) => distance === 1).map((pair) => s.trial(pair)));
    const training = s.untilCriterion(
      { blockSize: 10 * (length - 1), accuracy: criterion, maxBlocks },
      s.withCorrection(adjacent),
    );
    const test = s.inBlocks(
      pairs.length,
      s.repeat(testRounds, s.shuffle(pairs.map((pair) => s.trial(pair)))),
    );
    return s.sequence([
      s.label({ condition: 'training', about: 'Only neighbours in the order are paired.' }, training),
      s.label(
        { condition: 'test', about: 'All pairs, with no feedback. Is the order inferred?' },
        s.probes(test),
      ),
    ]);
  },

  *trial(context) {
    const { screen, params, plan, setTarget, record } = context;
    const earlier = plan.items.slice(0, 1);
    setTarget(earlier);
    record({ pair: plan.items.join(' '), distance: plan.distance });
    screen.showShuffled(plan.items);
    return yield* s.chain(context, earlier, { within: params.responseWindow, timeOut: params.timeOut });
  },
});
