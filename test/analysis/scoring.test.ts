import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import {
  botvinickPlaut,
  defineMeasure,
  random,
  scp,
  scp1,
  scpPairs,
  serialRecall,
  simulate,
  trialsCsv,
} from 'seriatim';
import { expect, test } from 'vitest';
import { measuresFor } from '../../analysis/measures/catalog';
import { valueAt } from '../../analysis/measures/measurement';
import { placing, Tally } from '../../analysis/measures/tally';
import { randomStream } from '../../engine/random';
import { measurementsIn, sourcesOf } from '../../analysis/scoring/score';
import { logisticFit } from '../../analysis/statistics/logistic';
import { readData } from '../../analysis/readers/read';
import { replayOf } from '../../viewer/data/replay';
import { MOST_ROWS } from '../../analysis/readers/table/table';
import { workplace } from '../support/cli';
import { csvOf, fileOf, PRESSES, scoreOf } from '../support/data';
import { SHORT } from '../support/tasks';

const close = (values) => values.map((value) => expect.closeTo(value, 9));

test('chains give the figures worked out beforehand', async () => {
  const found = await scoreOf(csvOf(PRESSES));
  expect(found).toMatchObject({
    kind: 'chains',
    trials: 6,
    correct: 2,
    subjects: 2,
    lists: { count: 3 },
    byPosition: close([4 / 6, 3 / 4, 2 / 3]),
    byBlock: close([2 / 6]),
    firstRight: { median: 3 }, // 3, never in two, and 1
    wrongFirst: { 'item 2': 0.5, 'item 3': 0.5 },
    errorTypes: { forward: 0.75, backward: 0.25, repeat: 0, intrusion: 0 },
    latency: [1500, 1000, 375],
    bySubject: { Zoë: { trials: 5, correct: 1 }, Max: { trials: 1, correct: 1 } },
  });
  // The subjects have 0.6 and 1, and t is 12.706 with one degree of freedom.
  expect(found.acrossSubjects.byPosition[0]).toMatchObject({
    n: 2,
    mean: 0.8,
    high: expect.closeTo(0.8 + 12.7062 * 0.2, 3),
  });
});

test('pairs: at two distances the logistic fit passes through both log-odds', async () => {
  const rows = [...'AAB']
    .map((choice) => ['A>B', choice])
    .concat([...'AAAAAAAAC'].map((choice) => ['A>C', choice]));
  expect(await scoreOf(csvOf([['trial_type', 'first_choice'], ...rows]))).toMatchObject({
    kind: 'pairs',
    byDistance: close([2 / 3, 8 / 9]),
    logistic: {
      intercept: expect.closeTo(Math.log(2) - Math.log(4), 7),
      slope: expect.closeTo(Math.log(4), 7),
    },
  });
  expect(
    logisticFit([
      { x: 1, n: 4, right: 2 },
      { x: 2, n: 4, right: 4 },
    ]).slope,
  ).toBeNaN();
});

test('--first goes by real time, however dates are written', async () => {
  const text = (late) =>
    csvOf([
      ['date', 'time', 'pair', 'choice'],
      [late, '9:00:00', 'A>C', 'C'],
      ['2024-11-07', '10:00:00', 'A>C', 'C'],
      ['2024-11-07', '9:00:00', 'A>C', 'A'],
    ]);
  expect(await scoreOf(text('1/31/2025'), { first: '1' })).toMatchObject({ trials: 1, correct: 1 });
  await expect(scoreOf(text('1/2/2025'), { first: '1' })).rejects.toThrow(/Row 2: .*--dates/);
});

test('input positions are scored once their columns are named, which the error suggests', async () => {
  const text = ' 1 0 1 2 3 4\n 1 0 2 1 3 4\n 2 0 1 2 -9 7\n 2 1 1 2 3 4\n 2 1 1 2 3 4\n';
  await expect(scoreOf(text)).rejects.toThrow('--column positions=3-6');
  const options = { column: ['subject=1', 'condition=2', 'positions=3-6'], where: ['condition=0'] };
  expect(await scoreOf(text, options)).toMatchObject({
    trials: 3,
    correct: 1,
    byPosition: close([2 / 3, 2 / 3, 2 / 3, 2 / 3]),
    gradient: close([2 / 12, 0, 0]),
    fillIn: { 'fill-in': 1 },
    errorTypes: { omission: 1 / 12, intrusion: 1 / 12, transposition: 2 / 12 },
    files: [{ skipped: [{ reason: '--where condition=0', rows: 2, at: [4, 5] }] }],
  });
  expect((await scoreOf(text, { ...options, intrusion: ['-9'] })).errorTypes).toMatchObject({
    omission: 0,
    intrusion: 2 / 12,
  });
});

test('digit spans keep leading zeros, and an aborted file does not stop the rest', async () => {
  const found = await scoreOf([
    'response,note,digits\n048,,048\n48,,048\n,rest,\n',
    'trial_id,sequence,response,condition\nstim,"2,9",,\nresponse,"2,9","2,9",forward\nresponse,"2,9","9,2",reverse\n',
    'trial_type,trial_index,time_elapsed\nfullscreen,0,3\n',
  ]);
  expect(found).toMatchObject({ trials: 3, correct: 2, byPosition: close([2 / 3, 2 / 3, 1 / 2]) });
  expect(found.files[2].error).toContain('aborted');
});

test.each([
  ['a lost leading zero', 'digits,response,digitSpan\n123,123,3\n48,48,3\n', {}, /Row 3: .*leading zero/],
  ['rounded digits', 'digits,response\n1.23E+11,1\n', {}, /Row 2: a spreadsheet/],
  ['an open quote', 'digits,response\n12,12\n"12,12\n12,12\n', {}, /Row 3 has a quotation mark/],
  ['a missing press', csvOf(PRESSES.toSpliced(5, 1)), {}, /Row 6: C is due after A/],
  ['a comma that may mark thousands', 'pair\tchoice\trt\nA>B\tA\t1,234\n', {}, /Row 2: .*--decimal/],
  [
    'a missing cell among spaces',
    '1 1 2 3 9\n1 1 3 9\n',
    { column: ['positions=2-4'] },
    /Row 2: it has 4 cells/,
  ],
  ['twin columns', 'digits,response,Response\n1,1,2\n', {}, /two columns/],
  ['a misspelt role', 'a,b\n', { column: ['subjct=1'] }, /Did you mean "subject"/],
  ['a picture', Buffer.from([0x89, 0x50, 0, 0, 0, 1, 0xff]), {}, /not text/],
  ['too many rows', '\n'.repeat(MOST_ROWS + 1), {}, /the limit/],
])('%s is refused with its cause', async (_, contents, options, message) => {
  await expect(scoreOf(contents, options)).rejects.toThrow(message);
});

test("a model's file gives what its simulation does, and fits itself exactly", async () => {
  const sim = simulate({
    task: serialRecall,
    agent: botvinickPlaut,
    params: { task: { lengths: [6], trials: 50 } },
  }).run();
  const model = trialsCsv(sim);
  const found = await scoreOf([model, model.replaceAll('botvinick-plaut', 'human')]);
  expect(found.byPosition).toEqual(
    [0, 1, 2, 3, 4, 5].map(
      (i) => sim.trials.filter(({ target, response }) => target[i] === response[i]).length / 50,
    ),
  );
  expect(found).toMatchObject({
    source: 'data',
    trials: 50,
    misfit: [{ model: 'botvinick-plaut', rootMeanSquare: { byPosition: 0, byLength: 0 } }],
  });
});

test('misfit is the root mean square difference, on lists of the same length', async () => {
  const model = 'agent,target,response,outcome\nm,1 2,1 2,correct\nm,1 2,1 -,error\nm,1 2 3,- - -,error\n';
  const { misfit } = await scoreOf(['digits,response\n12,12\n', model]);
  expect(misfit[0].rootMeanSquare.byPosition).toBeCloseTo(Math.sqrt(0.25 / 2), 9);
});

test('a run with chains and pairs is scored as both', async () => {
  const sim = simulate({
    task: scpPairs,
    agent: random,
    params: { task: { practiceLists: 0, lists: 1, length: 3, maxBlocks: 1 } },
  }).run();
  expect(await scoreOf(trialsCsv(sim))).toMatchObject({
    kind: 'chains',
    trials: 60,
    others: [{ kind: 'pairs', trials: 3 }],
  });
});

test('every group scores as its own trials do when they are added one by one', () => {
  const list = fc.shuffledSubarray([...'ABCDE'], { minLength: 2 });
  const trial = fc
    .record({
      subject: fc.constantFrom(...'abcdefg'),
      condition: fc.constantFrom('x', 'x', 'y', 'z'),
      target: list,
      wrong: list,
      right: fc.boolean(),
      aborted: fc.constantFrom(false, false, false, true),
      latenciesMs: fc.array(fc.double({ min: 1, max: 900, noNaN: true }), { maxLength: 3 }),
    })
    .map((own) => ({ ...own, paradigm: 'recall', extra: {}, response: own.right ? own.target : own.wrong }));
  // Its sum of fractions depends on their order, so it cannot be merged.
  const paced = defineMeasure({ name: 'paced', each: (_, note, { number }) => note(1 / number) });
  fc.assert(
    fc.property(
      fc.array(trial, { minLength: 1, maxLength: 60, size: 'max' }),
      fc.boolean(),
      (trials, own) => {
        const [source] = sourcesOf(trials, own ? [paced] : []);
        const placed = trials.map(placing());
        const check = ({ bySubject, ...group }, test) => {
          const theirs = placed.filter((each) => test(each.trial));
          const plain = theirs.reduce((tally, each) => tally.add(each), new Tally(source.definitions));
          expect(group).toMatchObject(plain.pooled);
          for (const [name, one] of bySubject ?? [])
            check(one, (each) => test(each) && each.subject === name);
        };
        check(source, () => true);
        for (const [name, part] of source.byCondition) check(part, ({ condition }) => condition === name);
      },
    ),
    { numRuns: 60 },
  );
});

test('over a thousand subjects, whose tallies are not kept, each have their own measures', () => {
  const trials = Array.from({ length: 2400 }, (_, i) => ({
    ...{ paradigm: 'recall', subject: `s${i % 1200}`, condition: 'all', latenciesMs: [], extra: {} },
    ...{ target: ['A', 'B'], response: i < 300 ? ['B', 'A'] : ['A', 'B'], right: i >= 300 },
  }));
  const [source] = sourcesOf(trials);
  const groups = [source, source.bySubject.get('s299'), source.bySubject.get('s300')];
  expect(groups.map(({ measures }) => valueAt(measures, 'accuracy'))).toEqual([0.875, 0.5, 1]);
});

test('a name is spelled as in its first row, although later rows are compared before it is read', async () => {
  const rows = ['Zoe,Easy,591,591', 'ZOE,EASY,726,762', 'zoe,easy,726,726'];
  const others = [384, 815, 493, 257, 938, 162, 479].map((list) => `zoe,easy,${list},${list}`);
  const text = ['subject,condition,target,response', ...rows, ...others].join('\n');
  const { trials } = await readData([fileOf(text)]);
  expect(new Set(trials.map(({ subject, condition }) => `${subject} ${condition}`))).toEqual(
    new Set(['Zoe Easy']),
  );
});

test('a replay makes the recorded touches, at their places and times', async () => {
  const { trials } = await readData([fileOf(csvOf(PRESSES))]);
  const sim = simulate(replayOf(trials.filter(({ subject }) => subject === 'Zoë'))).run();
  expect(sim.trials.map(({ outcome }) => outcome[0]).join('')).toBe('eecee');
  expect(sim.trials[2]).toMatchObject({
    response: ['A1', 'B1', 'C1'],
    cells: [1, 2, 15],
    latenciesMs: [1250, 750, 500],
  });

  const { trials: own } = await readData([
    fileOf(trialsCsv(simulate({ task: scp, agent: scp1, params: SHORT }).run())),
  ]);
  expect(
    simulate(replayOf(own))
      .run()
      .trials.map(({ response }) => response),
  ).toEqual(own.map(({ response }) => response));
});

test('score --out writes psifr’s format, and names stay text', () => {
  const lab = workplace();
  lab.write('d.csv', 'participant,target,response\n=1+<img>,A B C,B - C\nb,A B,A B\n');
  const { status, stdout, stderr } = lab.seriatim('score d.csv --json --out out');
  expect([status, JSON.parse(stdout).trials]).toEqual([0, 2]);
  expect(stderr).toContain('2 trials from 3 rows');
  expect(
    parse(lab.read('out/psifr.csv'))
      .slice(0, 6)
      .map((row) => row.slice(0, 5).join(' ')),
  ).toEqual([
    'subject list trial_type position item',
    ...['study 1 A', 'study 2 B', 'study 3 C', 'recall 1 B', 'recall 3 C'].map(
      (rest) => `'=1+<img> 1 ${rest}`,
    ),
  ]);
  expect(lab.read('out/report.html')).not.toMatch(/<img|NaN|undefined/);
  expect(lab.seriatim('score d.csv --out out').status).toBe(2);
});

test.each([
  [1, 1],
  [1, 3],
  [4, 1],
  [9, 5],
])(
  'with %i subjects and %i conditions, each group has the measures of its own trials alone',
  (subjects, conditions) => {
    const stream = randomStream('groups');
    const trials = Array.from({ length: 80 }, () => {
      const target = stream.sample([...'ABCDEF'], stream.integer(2, 6));
      const response = stream.chance(0.4) ? target : target.map(() => stream.pick([...'ABCDEFX-']));
      const [subject, condition] = [subjects, conditions].map((count) => `n${stream.integer(1, count)}`);
      const [right, aborted] = [response === target, stream.chance(0.1)];
      return {
        paradigm: 'recall',
        subject,
        condition,
        list: '',
        target,
        response,
        right,
        aborted,
        latenciesMs: [],
        extra: {},
      };
    });
    const [source] = sourcesOf(trials);
    for (const [condition, part] of [[undefined, source], ...source.byCondition])
      for (const [subject, { measures }] of [[undefined, part], ...part.bySubject]) {
        const own = trials.filter(
          (trial) =>
            (condition ?? trial.condition) === trial.condition &&
            (subject ?? trial.subject) === trial.subject,
        );
        expect(measures).toEqual(measurementsIn(own, measuresFor('recall')));
      }
  },
);
