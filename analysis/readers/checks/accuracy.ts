// Tests that any layout's reading must pass.
import type { Found } from '../layouts/layout';
import { inPlace } from '../layouts/order';
import { counted, quoted, rowNumbers } from '../reading-log';
import type { Sequence } from '../sequence';
import { nameKey } from '../shape/columns';
import { shareOf, wholeNumber, WHOLE_ROWS, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Remedy } from './refusal';

/** Whether a cell says right or wrong, or undefined if it says neither. */
export function flagOf(text: string): boolean | undefined {
  if (/^(1([.,]0+)?|true|t|yes|y|correct|hit|wahr|vrai)$/i.test(text)) return true;
  const wrong = /^(0([.,]0+)?|false|f|no|n|incorrect|wrong|error|miss|time-?out|no-response|falsch|faux)$/i;
  return wrong.test(text) ? false : undefined;
}

/** A lenient scorer or a slip of the pen may account for this share of trials, but not for more. */
const MOST_DISAGREEMENT = 0.02;

/** Compares our verdicts with the file's own, if it has them. It returns whether the file confirmed ours. */
export function checkAccuracy(
  sheet: Sheet,
  found: Sequence<Found>,
  remedies: () => Remedy[],
  column = accuracyColumn(sheet),
): boolean {
  if (column === undefined) return false;
  const marked = found
    .map(({ trial, rows }) => ({
      trial,
      number: rows[0].number,
      texts: rows.map((row) => row.cell(column).trim()).filter((text) => !isMissing(text)),
    }))
    .filter(({ texts }) => texts.length > 0);
  const flags = shareOf(marked, ({ texts }) => texts.every((text) => flagOf(text) !== undefined)) > 0.9;
  // A column called "correct" may hold the right answer, or a count. It is taken for a count only at the user's word.
  if (marked.length === 0 || (!flags && !('accuracy' in sheet.given))) return false;

  const name = quoted(sheet.header[column] ?? String(column + 1));
  const differing = marked.filter(({ trial: { right, target, response }, texts }) => {
    if (!flags) return wholeNumber(texts[texts.length - 1]) !== inPlace(target, response);
    // Rows for items must all be right. Of the rows for a trial's screens, only one is scored.
    const byItem = texts.length >= target.length || sheet.has('position');
    return right !== (byItem ? texts.every((text) => flagOf(text)) : texts.some((text) => flagOf(text)));
  });
  if (differing.length === 0) return true;
  const cause = `Its own column ${name} disagrees with our verdict on ${differing.length} of ${counted(marked.length, 'trial')} (${rowNumbers(differing)}).`;
  // Programs that were given no right answer mark every trial wrong.
  const unscored = marked.every(({ texts }) => texts.every((text) => flagOf(text) === false));
  const exact = differing.every(({ trial }) => trial.target.length > 2 && trial.paradigm !== 'free-recall');
  if (unscored && exact && differing.length > 2)
    sheet.log.assume(`The column ${name} is never true, so it was not scored.`);
  else if (differing.length <= MOST_DISAGREEMENT * marked.length) sheet.log.warnings.push(cause);
  else
    sheet.fail('accuracy', cause, remedies, 'Check the columns, and the rule by which the file was scored.');
  return false;
}

/** PsychoPy and E-Prime name the accuracy of `recall.keys` or `Recall.RESP` after the same object. */
function accuracyColumn(sheet: Sheet): number | undefined {
  const stem = /^(.+)\.\w+$/.exec(sheet.name('response'))?.[1];
  const keys = stem && !('accuracy' in sheet.given) ? [`${stem}.corr`, `${stem}.acc`].map(nameKey) : [];
  const beside = sheet.header.findIndex((name) => keys.includes(nameKey(name)));
  return sheet.binding.accuracy?.[0] ?? (beside >= 0 ? beside : undefined);
}

/** Rows that carry a trial number or a time are never the same twice, unless they were saved twice. */
export function checkCopies(sheet: Sheet, found: Sequence<Found>): void {
  const last = sheet.rows[WHOLE_ROWS / 2]?.number ?? Infinity;
  const sample = found.slice(0, WHOLE_ROWS).filter(({ rows }) => rows[rows.length - 1].number < last);
  const numbered = new Set(sample.map(({ rows }) => sheet.text(rows[0], 'trial'))).size > 1;
  const clocks = sheet.header.flatMap((name, column) =>
    /rt$|^rt|latency|time/.test(nameKey(name)) ? [column] : [],
  );
  const timed = (column: number): boolean => {
    const times = new Set(
      sample.map(({ rows }) => rows[0].cell(column)).filter((cell) => /\d.*\d.*\d/.test(cell.slice(0, 30))),
    );
    return times.size > Math.max(1, sample.length / 4);
  };
  if (!numbered && !clocks.some(timed)) return;
  const seen = new Set<string>();
  const copies = sample.filter(({ rows, trial }) => {
    const size = seen.size;
    return (
      seen.add(rows.map((row) => row.cells().join('\n')).join('\n')).size === size &&
      (numbered || trial.response.length > 0)
    );
  });
  if (copies.length > 0 && copies.length >= 0.15 * sample.length)
    sheet.fail(
      'repeats',
      `Later rows repeat earlier rows exactly (${rowNumbers(copies.map(({ rows }) => rows[0]))}), as when a table is saved again at the end of its file.`,
      undefined,
      'Remove the copies.',
    );
}
