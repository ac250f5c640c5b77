// Scores as files.
import { OMISSION } from '../../engine/trial';
import type { Estimate } from '../statistics/statistics';
import { csvLines, type Cell } from '../table/csv';
import { plainValues, type Measurement } from '../measures/measurement';
import { paradigmOf } from '../measures/paradigms';
import type { Pooled } from '../measures/tally';
import { noticesOf } from './notices';
import type { Scoring } from './misfit';
import type { Scored } from './parts';
import { acrossSubjects, type Source } from './score';

function valuesOf({ trials, correct, aborted, measures }: Pooled): Record<string, unknown> {
  return {
    trials,
    correct,
    aborted,
    ...Object.fromEntries(measures.map((each) => [each.id, plainValues(each)])),
  };
}

function withIntervals(group: Scored): Record<string, unknown> {
  const intervals = group.measures.map((measure) => [
    measure.id,
    acrossSubjects(group, measure).map((each, i) => ({ at: measure.at[i], ...each })),
  ]);
  return {
    ...valuesOf(group),
    subjects: group.bySubject.size,
    acrossSubjects: Object.fromEntries(intervals),
  };
}

function describeSource(source: Source): Record<string, unknown> {
  return {
    source: source.name,
    kind: source.kind,
    paradigm: source.paradigm,
    ...withIntervals(source),
    bySubject: Object.fromEntries([...source.bySubject].map(([name, group]) => [name, valuesOf(group)])),
    byCondition: Object.fromEntries(
      [...source.byCondition].map(([name, group]) => [name, withIntervals(group)]),
    ),
    rules: Object.fromEntries(source.measures.map(({ id, rule }) => [id, rule])),
    notices: noticesOf(source),
  };
}

/** The first source is at the top level. A value that is undefined is null. */
export function scoreJson({ sources: [first, ...others], overlays, logs }: Scoring): string {
  return `${JSON.stringify(
    {
      formatVersion: 1,
      ...describeSource(first),
      others: others.map(describeSource),
      misfit: overlays.map(({ data, model, rule, misfit }) => ({
        model,
        kind: data.kind,
        paradigm: data.paradigm,
        compared: rule,
        rootMeanSquare: misfit,
      })),
      files: logs,
    },
    null,
    2,
  )}\n`;
}

/** One row for each value. An empty subject or condition is all of them. */
export function measuresCsv({ sources }: Scoring): string {
  const defined = (value: number): Cell => (Number.isFinite(value) ? value : '');
  const rows = sources.flatMap((source) =>
    [['', source] as const, ...source.byCondition].flatMap(([condition, group]) => {
      const lines = (subject: string, measure: Measurement, across: readonly Estimate[] = []): Cell[][] =>
        measure.at.map((at, i) => [
          source.name,
          source.kind,
          condition,
          subject,
          measure.id,
          at,
          ...[measure.values[i], across[i]?.mean, across[i]?.low, across[i]?.high, across[i]?.n].map(defined),
          source.paradigm,
        ]);
      return [
        ...group.measures.flatMap((measure) => lines('', measure, acrossSubjects(group, measure))),
        ...[...group.bySubject].flatMap(([subject, { measures }]) =>
          measures.flatMap((measure) => lines(subject, measure)),
        ),
      ];
    }),
  );
  return csvLines([
    [
      'source',
      'kind',
      'condition',
      'subject',
      'measure',
      'at',
      'value',
      'mean',
      'low',
      'high',
      'subjects',
      'paradigm',
    ],
    ...rows,
  ]);
}

function isRecall({ kind }: Source): boolean {
  return paradigmOf(kind).lists === true;
}

/** Whether there is anything for `psifr.csv`. */
export function hasRecall({ sources }: Scoring): boolean {
  return sources.some(isRecall);
}

/** Recall in psifr's long format, a trial at a time. An omission has no row, and later outputs keep their positions. */
export function* psifrCsv({ sources }: Scoring): Generator<string> {
  yield csvLines([['subject', 'list', 'trial_type', 'position', 'item', 'condition', 'source', 'order']]);
  const lists = new Map<string, number>();
  for (const { name, all, paradigm } of sources.filter(isRecall)) {
    const { reversed } = paradigmOf(paradigm);
    const order = reversed ? 'backward' : paradigm === 'free-recall' ? 'free' : 'forward';
    for (const { subject, condition, target, response, aborted, marksOnly } of all) {
      if (aborted || marksOnly) continue;
      const list = (lists.get(subject) ?? 0) + 1;
      lists.set(subject, list);
      const rows = (type: string, items: readonly string[]): Cell[][] =>
        items.flatMap((item, i) =>
          item === OMISSION ? [] : [[subject, list, type, i + 1, item, condition, name, order]],
        );
      yield csvLines([
        ...rows('study', reversed ? target.toReversed() : target),
        ...rows('recall', response),
      ]);
    }
  }
}
