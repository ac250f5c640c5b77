// Rows that do not look like the rest: notes, totals, and rows with too few or too many cells.
import { counted, rowNumbers } from '../reading-log';
import { isErrorCell, isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { shareOf, spread, WHOLE_ROWS, type Sheet } from './sheet';
import { mayBeNote, NOTE, RULE, TOTAL } from './survey';

/** A rough kind of content, by which a cell that has slipped into another column gives itself away. */
function formOf(padded: string): string | undefined {
  const cell = padded.trim().slice(0, 200);
  if (isMissing(cell) || isErrorCell(cell)) return undefined;
  if (/^-?\d+[.,]\d+$/.test(cell) && !/[.,]0$/.test(cell)) return 'decimal';
  if (!/\p{L}/u.test(cell)) return 'digits';
  return /\p{L}{2}\W+\p{L}{2}/u.test(cell) ? 'words' : 'word';
}

/** Gives a test of whether a row's cell has a form that its column has in these rows. Unless `strict`, all text is alike. */
function likeness(rows: readonly Row[], strict = true): (row: Row, column: number) => boolean {
  const forms = new Map<number, Set<string | undefined>>();
  const sample = [...rows.slice(0, WHOLE_ROWS / 4), ...spread(rows, WHOLE_ROWS / 4)];
  return (row, column) => {
    const form = formOf(row.cell(column));
    if (form === undefined) return true;
    const seen =
      forms.get(column) ?? new Set(sample.map((other) => formOf(other.cell(column))).filter(Boolean));
    forms.set(column, seen);
    const isText = form.startsWith('word') && (seen.has('word') || seen.has('words'));
    return seen.size === 0 || seen.has(form) || (isText && !strict);
  };
}

/** Leaves out notes, totals, ruled lines and further rows of the header. */
export function withoutNotes(sheet: Sheet, needed: readonly number[]): void {
  const { rows, survey } = sheet;
  const full = survey.mayHaveNotes ? rows.filter(({ filled }) => filled > 1) : rows;
  const [isLike, isLikeLater] = [likeness(full), likeness(full.slice(2))];
  const numbered = ['subject', 'trial'].some(
    (role) => full.length > 0 && spread(full).every((row) => sheet.text(row, role) !== ''),
  );
  const top = new Set<Row>(sheet.header.length > 0 && full.length > 3 ? rows.slice(0, 2) : []);

  const reasonOf = (row: Row): string | undefined => {
    if (row !== rows[0] && row !== rows[1] && !mayBeNote(row)) return undefined;
    const [cells, filled] = [row.cells(), row.filled];
    const at = cells.findIndex((cell) => cell.trim() !== '');
    const first = cells[at]?.trim() ?? '';
    const inData = needed.includes(at);
    if (filled === 1 && (!inData || numbered || !isLike(row, at) || NOTE.test(first)))
      return 'a title or a note';
    if (NOTE.test(first) && !inData && (cells.length !== full[0].width || !isLike(row, at)))
      return 'a title or a note';
    if (
      TOTAL.test(first) &&
      (!inData || !isLike(row, at)) &&
      shareOf(full.slice(0, 3), (other) => other.cell(at) === first) < 0.5
    )
      return 'a total or an average';
    if (RULE.test(first) && filled > 1 && cells.every((cell) => /^[-=:*_+ ]*$/.test(cell)))
      return 'a ruled line';
    if (top.has(row) && cells.every((cell, column) => !formOf(cell) || !isLikeLater(row, column)))
      return 'part of the header';
  };
  sheet.skip(reasonOf, survey.mayHaveNotes ? rows.length : 2);
}

/** In text, a row with a cell too few or too many may have its later cells in the wrong columns. */
export function mendRagged(sheet: Sheet, width: number, needed: readonly number[], exact = false): void {
  const { separator } = sheet.table;
  if (separator === '' || sheet.survey.allHave(width) || sheet.rows.every((row) => row.width === width))
    return;
  const overflows = (row: Row): boolean => row.width > width && row.cells().slice(width).some(Boolean);
  const regular = sheet.rows.filter((row) => row.width >= width && !overflows(row));
  const isLike = likeness(regular, false);
  const used = Object.values(sheet.binding).flatMap((columns) => columns ?? []);
  const [lastNeeded, lastUsed] = [Math.max(...needed), Math.max(...used)];
  const mostlyRegular = regular.length >= sheet.rows.length / 2;
  sheet.skip((row) => {
    if (row.width >= width) return undefined;
    const cells = row.cells();
    if (row.unended && mostlyRegular && (exact || cells.length <= lastUsed + 1)) {
      sheet.log.warnings.push(`The file ends in the middle of row ${row.number}, so it was cut off.`);
      return 'cut off';
    }
    const fits = (cells.length > lastNeeded ? used : [...cells.keys()]).every((column) =>
      isLike(row, column),
    );
    const isText = cells.every((cell) => formOf(cell) !== 'decimal' && !/^\d+$/.test(cell));
    if (!fits && (cells.length <= Math.min(...needed) || isText)) return 'a title or a note';
    if (separator === ' ' || exact || !fits)
      sheet.refuse(
        row,
        `it has ${counted(cells.length, 'cell')}, not ${width}, so it is unclear which is which`,
      );
    sheet.log.assume('A row that is shorter than the header has lost only empty cells from its end.');
  });

  const long = sheet.rows.filter(overflows);
  if (long.length === 0) return;
  if (separator === ' ' && sheet.header.length === 0)
    sheet.refuse(long[0], `it has ${long[0].width} cells, not ${width}, so it is unclear which is which`);
  // A column with no name is in every row. A remark at the end of a row is in words, and leaves the rest in place.
  const unnamed =
    regular.length === 0 &&
    long.every((row) => row.width === long[0].width) &&
    !(used.includes(width - 1) && long.every((row) => isSplit(row.cell(width - 1), row.cell(width), sheet)));
  const isRemark = (row: Row): boolean =>
    /\p{L}{2}/u.test(row.cells().slice(width).join()) &&
    used.every((column) => isLike(row, column)) &&
    !(used.includes(width - 1) && /\p{L}/u.test(row.cell(width - 1)));
  if (unnamed || (regular.length > 0 && long.every(isRemark)))
    return sheet.log.assume('Cells past the end of the header are not needed.');
  sheet.fail(
    'extra-cells',
    `It has more cells than its header in ${rowNumbers(long)}, as when a list, a remark or a number holds "${separator}" and is not in quotation marks.`,
    undefined,
    'Put such cells in quotation marks, or give every column a name.',
  );
}

/** Whether the last column's cell seems to go on into the next, as a list of single items or a decimal would. */
function isSplit(last: string, next: string, { binding, header, table }: Sheet): boolean {
  const isLatency = binding.latency?.includes(header.length - 1);
  return (
    last.length < 2 || (Boolean(isLatency) && table.separator === ',' && /^\d+,\d+$/.test(`${last},${next}`))
  );
}
