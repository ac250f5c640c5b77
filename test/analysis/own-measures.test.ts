import { parse } from 'csv-parse/sync';
import * as s from 'seriatim';
import { perfect, scripted } from 'seriatim/testing';
import { describe, expect, test } from 'vitest';
import { sweepValues } from '../../analysis/measures/sweep-values';
import { scoreSections } from '../../analysis/reports/score-sections';
import { Summary } from '../../analysis/reports/summaries';
import { scoreReading } from '../../analysis/scoring/misfit';
import { fullTrial } from '../../analysis/scoring/plain-trials';
import { workplace } from '../support/cli';
import { SHORT, taskOf } from '../support/tasks';

const { defineMeasure, measureOf, measureRun, score, simulate } = s;

const lefts = defineMeasure({ name: 'lefts', each: ({ response }, note) => note(response[0] === 'L') });

/** The target is L. Touching X aborts the trial. */
const choosing = (fields) =>
  taskOf({
    paradigm: 'choices',
    columns: ['abort_reason', 'distance'],
    measures: [lefts],
    protocol: () => s.repeat(5),
    *trial({ screen, setTarget, record }) {
      setTarget(['L']);
      record({ distance: 2 });
      screen.showShuffled(['L', 'R', 'X']);
      const { item } = yield* screen.touch();
      if (item === 'X') record({ abort_reason: 'broke fixation' });
      return { L: 'correct', R: 'error', X: 'aborted' }[item];
    },
    ...fields,
  });

test('a live run, a summary, a sweep and score give the same numbers, with aborted trials counted apart', () => {
  const task = choosing();
  const sim = simulate({ task, agent: scripted([...'LXLRL']) });
  const [run, summary, row] = [measureRun(sim), new Summary(task), sweepValues(sim)];
  summary.follow(sim);
  const scores = score(sim.run());
  for (const each of [run, scores]) {
    expect(each).toMatchObject({ trials: 4, correct: 3, aborted: 1 });
    expect(['lefts', 'accuracy', 'responseTime'].map((id) => each.value(id))).toEqual([0.75, 0.75, 500]);
  }
  expect(row()).toMatchObject({ trials: 4, accuracy: 0.75, aborted: 1, lefts: 0.75, responseTime: 500 });
  const [trials, headlines] = summary.tables();
  expect(trials.rows[0].slice(2, 4)).toEqual(['4', '75.0%']);
  expect(trials.note).toContain('broke fixation: 1');
  expect(headlines.rows).toContainEqual(['lefts', '0.75']);
  expect(measureOf(lefts, sim.trials)).toBe(0.75);
});

test('a run that is read after every trial ends with what score gives', () => {
  const sim = simulate({ task: s.scp, agent: s.scp1, params: SHORT });
  const run = measureRun(sim);
  sim.trials$.subscribe(() => run.measurements());
  const scores = score(sim.run());
  expect(run.measurements()).toEqual(scores.measures);
  expect(run.measurements('scrambled')).toEqual(scores.byCondition.get('scrambled').measures);
  const colours = run.charts().flatMap(({ series }) => series.filter(({ name }) => name === 'wildcard'));
  expect(new Set(colours.map(({ colour }) => colour))).toEqual(new Set([4]));
});

test('the paradigm decides the measures, whatever the columns are called', () => {
  const names = (paradigm) =>
    score(simulate({ task: choosing({ paradigm }), agent: perfect() }).run()).measures.map(({ id }) => id);
  expect(names('chains')).toEqual(expect.arrayContaining(['lefts', 'byBlock', 'firstRight']));
  expect(names('chains')).not.toContain('byDistance');
  expect(names('pairs')).toContain('byDistance');
  expect(names('my own')).toEqual(['lefts', 'latency', 'bySession', 'accuracy']);
});

test('a measure is left out of a paradigm that it does not fit, and a missing column is pointed out', () => {
  const own = defineMeasure({ name: 'own', paradigms: ['recall'], each: (_, note) => note(1) });
  const scoreAs = (paradigm) => score([{ target: 'A', response: 'A' }], { paradigm, measures: [own] });
  expect(scoreAs('hebb').value('own')).toBe(1);
  expect(scoreAs('hebb').notices).toEqual([expect.stringContaining('no column repeated or cycle')]);
  expect(() => scoreAs('bandit').value('own')).toThrow('Unknown measure "own"');
});

test('a partner’s trials count toward nothing', () => {
  const params = { task: { practiceLists: 0, rounds: 1, length: 2, trials: 5, demonstrations: 2 } };
  const sim = simulate({ task: s.scpObserve, agent: perfect(), params });
  const row = sweepValues(sim);
  expect([score(sim.run()).trials, row().trials]).toEqual([10, 10]);
});

test('free recall is never called wholly right beside whole lists that are all wrong', () => {
  const sectionAs = (paradigm) => {
    const trials = Array(20).fill(fullTrial({ target: 'A B C', response: 'C A B', right: true }, paradigm));
    const [{ title, tables }] = scoreSections(scoreReading({ trials, logs: [] }));
    return [title, tables[0].rows.find(([name]) => name === 'Whole lists')[2], tables[0].note];
  };
  expect(sectionAs('free-recall').slice(0, 2)).toEqual([expect.stringContaining('20 wholly right'), '1.000']);
  expect(sectionAs('recall')).toEqual([
    expect.stringContaining('20 marked correct by the task'),
    '0.000',
    expect.stringContaining('--order free'),
  ]);
});

describe('mistakes are named', () => {
  const each = (_, note) => note(1);
  const one = [{ right: true, trial: 7 }];
  test.each([
    [() => defineMeasure({ name: 'a', each, paradigm: ['chains'] }), 'Did you mean "paradigms"'],
    [() => defineMeasure({ name: 'my measure', each }), 'letters and digits'],
    [() => defineMeasure({ name: 'trials', each }), 'do not use already'],
    [() => defineMeasure({ name: 'a', start: () => 0 }), 'needs either each'],
    [() => defineMeasure({ name: 'a', each, chart: { logs: true } }), 'Did you mean "log"'],
    [
      () => measureOf(defineMeasure({ name: 'a', each: (trial, note) => note(trial.condition) }), one),
      'on trial 7',
    ],
    [
      () => measureOf(defineMeasure({ name: 'a', start: () => 0, add() {}, result: () => 'x' }), one),
      'must give numbers',
    ],
    [() => measureOf(defineMeasure({ name: 'a', each: ({ right }) => Number(right) }), one), 'note('],
    [() => score(one, { paradigm: 'x', measures: [{ name: 'a', each }] }), 'what defineMeasure returns'],
    [() => score(one, { paradigm: 'x', measures: [lefts, { ...lefts }] }), 'Two measures are named "lefts"'],
    [() => score(one), 'Say what kind of trials'],
    [() => score([{ target: 'A', respones: 'A' }], { paradigm: 'recall' }), 'Did you mean "response"'],
    [() => score([]), 'no trials'],
    [() => score(one, { paradigm: 'choices' }).value('dprime'), 'Did you mean "dPrime"'],
    [() => score(one, { paradigm: 'choices' }).value('byBlock'), 'byBlock is a curve'],
  ])('%#', (mistake, message) => expect(mistake).toThrow(message));
});

test('a task’s own measure is in what run prints, in its report, and in a sweep', () => {
  const lab = workplace();
  lab.write(
    't.js',
    `import * as s from 'seriatim';
    const place = s.defineMeasure({ name: 'place', title: 'Choices <b>by</b> item', unit: 'Share of choices',
      each: ({ response }, note) => ['L', 'R'].forEach((item) => note(response[0] === item, item)) });
    export default s.defineTask({ name: 't', apparatus: s.booth(), measures: [place], protocol: () => s.repeat(20),
      *trial({ screen, setTarget }) {
        setTarget(['L']);
        screen.showShuffled(['L', 'R']);
        return (yield* screen.touch()).item === 'L' ? 'correct' : 'error';
      } });`,
  );
  const { stdout } = lab.seriatim('run t.js --agent random --out run');
  const share =
    parse(lab.read('run/trials.csv'), { columns: true }).filter(({ response }) => response === 'L').length /
    20;
  expect(stdout).toMatch(new RegExp(`Choices <b>by</b> item: L +${share.toFixed(3)}`));
  expect(lab.read('run/report.html')).toContain('<figure id="place">');
  expect(lab.read('run/report.html')).not.toMatch(/<b>|NaN|undefined/);

  lab.write('sweep.json', JSON.stringify({ task: 't.js', agent: 'random' }));
  lab.seriatim('sweep sweep.json --out swept');
  expect(parse(lab.read('swept/results.csv'), { columns: true })).toMatchObject([{ place_L: String(share) }]);
});

test('trials that are read from code score as their simulation does, and a refused file is never passed over', async () => {
  const sim = simulate({ task: s.scp, agent: s.scp1, params: SHORT }).run();
  const { trials } = await s.readTrials(s.trialsCsv(sim));
  expect(score(trials).measures).toEqual(score(sim).measures);
  await expect(s.readTrials([s.trialsCsv(sim), { name: 'b.csv', contents: 'x,y\n1,2\n' }])).rejects.toThrow(
    'b.csv',
  );
  await expect(s.readTrials('data.csv')).rejects.toThrow('readFileSync');
});

test('the summary says when a task’s own measure, or its paradigm’s, has no value', () => {
  const task = choosing({
    paradigm: 'psychometric',
    measures: [defineMeasure({ name: 'never', each() {} })],
  });
  const [sim, summary] = [simulate({ task, agent: perfect() }), new Summary(task)];
  summary.follow(sim);
  sim.run();
  const [{ note }, { rows }] = summary.tables();
  expect(note).toContain('records no column level');
  expect(rows.filter(([, value]) => value === 'no value').map(([name]) => name)).toEqual([
    'never',
    'Threshold',
  ]);
});
