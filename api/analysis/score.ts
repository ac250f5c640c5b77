import * as z from 'zod';
import { InputError } from '../../engine/errors';
import { checkOptions, unchecked } from '../../engine/options';
import { Simulation } from '../../engine/simulation';
import type { TrialRecord } from '../../engine/trial';
import { ownMeasures } from '../../analysis/measures/catalog';
import type { At, Measure, Values } from '../../analysis/measures/measure';
import { plainValues } from '../../analysis/measures/measurement';
import { checkedValue } from '../../analysis/measures/run';
import type { Pooled } from '../../analysis/measures/tally';
import { overlaysOf } from '../../analysis/scoring/misfit';
import { noticesOf } from '../../analysis/scoring/notices';
import { fullTrial, requireParadigm, type PlainTrial } from '../../analysis/scoring/plain-trials';
import type { Scored } from '../../analysis/scoring/parts';
import { measurementsIn, sourcesOf, type Source } from '../../analysis/scoring/score';
import { estimate, type Estimate } from '../../analysis/statistics/statistics';
import { dataTrial, isScored, type DataTrial } from '../../analysis/table/trials';

/** What can be scored: a simulation that has run, or a list of simulations and trials, such as `sim.trials`. Each simulation is a subject. */
export type Scorable = Simulation | readonly (Simulation | TrialRecord | PlainTrial)[];

/** The options of {@link score}. */
export interface ScoreOptions {
  /** The paradigm of trials that name none. A simulation has its own. */
  readonly paradigm?: string;
  /** Your own measures. Those of a simulation's task are included already. */
  readonly measures?: readonly Measure[];
}

/** The measures of some trials, pooled. */
export interface SubjectScores extends Pooled {
  /** One value, such as `value('dPrime')` or `value('byPosition', 2)`. It is NaN if these trials cannot give it. */
  value(id: string, at?: At): number;
}

/** The measures of a group of subjects, both pooled and one by one. */
export interface GroupScores extends SubjectScores {
  readonly bySubject: ReadonlyMap<string, SubjectScores>;
  /** The mean of the subjects' own values, with its 95% confidence interval. */
  acrossSubjects(id: string, at?: At): Estimate;
}

/** The trials of one paradigm by the real subjects, or by one model. */
export interface SourceScores extends GroupScores {
  /** The model's name, or `data`. */
  readonly source: string;
  readonly paradigm: string;
  readonly byCondition: ReadonlyMap<string, GroupScores>;
  /** What must be known to read the numbers rightly. */
  readonly notices: readonly string[];
}

/** What {@link score} returns. Real subjects come first, if there are any. */
export interface Scores extends SourceScores {
  /** Further models, and further paradigms. */
  readonly others: readonly SourceScores[];
  /** How far each further model is from the first source, by measure, and which of its trials were compared. */
  readonly misfit: readonly {
    model: string;
    paradigm: string;
    compared: string;
    rootMeanSquare: Readonly<Record<string, number>>;
  }[];
}

const checkScoreOptions = checkOptions('option of score', {
  paradigm: z.string().optional(),
  measures: unchecked<readonly Measure[]>(),
});

/**
 * Scores simulations or data with the measures of their paradigm, as `seriatim score` does.
 *
 * @example
 * ```ts
 * const runs = [1, 2, 3].map((run) => simulate({ task: serialRecall, agent: botvinickPlaut, run }).run());
 * const scores = score(runs);
 * scores.value('byPosition', 1);
 * scores.acrossSubjects('accuracy'); // { mean, low, high, sd, n }
 * ```
 */
export function score(input: Scorable, options: ScoreOptions = {}): Scores {
  const { paradigm, measures = [] } = checkScoreOptions(options);
  const theirs = [input].flat().flatMap((each) => (each instanceof Simulation ? each.task.measures : []));
  const sources = sourcesOf(trialsIn(input, paradigm), ownMeasures([...theirs, ...ownList(measures)]));
  const [first, ...others] = sources.map(sourceScores);
  const misfit = overlaysOf(sources).map(({ model, data, rule, misfit }) => ({
    model,
    paradigm: data.paradigm,
    compared: rule,
    rootMeanSquare: misfit,
  }));
  return { ...first, others, misfit };
}

/**
 * One measure of some trials, pooled, as plain data: a number, a list, or values by point. A measure that has
 * several series and no overall one gives them by name. The result is NaN if the trials cannot give the measure.
 *
 * @example
 * ```ts
 * measureOf(measures.serialPosition, [{ target: 'A B C', response: 'A C B' }]); // [1, 0, 0]
 * ```
 */
export function measureOf(measure: Measure, input: Scorable): Values | Record<string, Values> {
  const found = measurementsIn(trialsIn(input, measure?.paradigms?.[0] ?? 'choices'), ownMeasures([measure]));
  const overall = found.find(({ series }) => series === undefined);
  if (overall) return plainValues(overall);
  return found.length === 0 ? NaN : Object.fromEntries(found.map((each) => [each.series, plainValues(each)]));
}

export function trialsIn(input: Scorable, paradigm: string | undefined): DataTrial[] {
  let subjects = 0;
  const trials = [input].flat().flatMap((each) => {
    if (!(each instanceof Simulation)) {
      if (!isRecord(each)) return fullTrial(each, paradigm);
      return isScored(each) ? dataTrial(each, { paradigm: requireParadigm(paradigm), subject: '1' }) : [];
    }
    const who = { paradigm: each.paradigm, model: each.agent.name, subject: `run ${++subjects}` };
    return each.trials.filter(isScored).map((record) => dataTrial(record, who));
  });
  if (trials.length === 0)
    throw new InputError(
      'There are no trials to score. Run a simulation first, or follow it with measureRun.',
    );
  return trials;
}

function isRecord(trial: TrialRecord | PlainTrial): trial is TrialRecord {
  return typeof trial === 'object' && trial !== null && 'outcome' in trial && 'cells' in trial;
}

/** The list itself, once it has been checked, so that a measure which a task also lists is seen to be the same. */
function ownList(measures: readonly Measure[]): readonly Measure[] {
  ownMeasures(measures);
  return measures;
}

function sourceScores(source: Source): SourceScores {
  const mapped = <A, B>(map: ReadonlyMap<string, A>, change: (each: A) => B): Map<string, B> =>
    new Map([...map].map(([name, each]) => [name, change(each)]));
  const one = ({ trials, correct, aborted, measures }: Pooled): SubjectScores => ({
    ...{ trials, correct, aborted, measures },
    value: (id, at) => checkedValue(source.definitions, measures, id, at),
  });
  const group = (scored: Scored): GroupScores => {
    const bySubject = mapped(scored.bySubject, one);
    const acrossSubjects = (id: string, at?: At): Estimate =>
      estimate([...bySubject.values()].map(({ value }) => value(id, at)));
    return { ...one(scored), bySubject, acrossSubjects };
  };
  const { name, paradigm, byCondition } = source;
  return {
    ...group(source),
    source: name,
    paradigm,
    byCondition: mapped(byCondition, group),
    notices: noticesOf(source),
  };
}
