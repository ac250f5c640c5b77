// What a reader must be told when trials do not suit the paradigm that they are scored as.
import { paradigmOf } from '../measures/paradigms';
import { isWhole } from '../measures/recall';
import type { Source } from './score';

/** It is empty if the paradigm has every column that its measures read. */
export function missingColumns(paradigm: string, has: (column: string) => boolean): string {
  const missing = (paradigmOf(paradigm).columns ?? []).filter((column) => !has(column));
  if (missing.length === 0) return '';
  return `Some measures of the paradigm "${paradigm}" are missing, because the task records no column ${missing.join(' or ')}.`;
}

/** How many trials of serial recall have the outcome "correct" although their order was wrong. */
export function rightByAnotherRule({ kind, all }: Source): number {
  if (kind !== 'recall') return 0;
  return all.reduce((count, trial) => count + (trial.right && !isWhole(trial) ? 1 : 0), 0);
}

/** `lenient` may be given by a caller that has already counted it. */
export function noticesOf(source: Source, lenient = rightByAnotherRule(source)): string[] {
  const { paradigm, all, aborted } = source;
  return [
    aborted > 0 &&
      `${aborted} aborted ${aborted === 1 ? 'trial is' : 'trials are'} left out of every measure.`,
    lenient > 0 &&
      `${lenient} of the trials that the task marked correct do not match their target in order, so these measures of serial recall count them as wrong. For free recall, score with --order free, or give the task the paradigm "free-recall".`,
    missingColumns(paradigm, (column) =>
      all.some(({ extra, distance }) => column in extra || distance !== undefined),
    ),
  ].filter((text): text is string => Boolean(text));
}
