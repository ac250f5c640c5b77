// Finds out how a text file separates and quotes its cells.
import { greatest } from 'd3-array';
import { InputError } from '../../../engine/errors';
import { filledCount, type Cells } from './cells';
import { RowReader, textRows, type Dialect } from './delimited';
import { ListedRow, type Row } from './row';
import { MOST_ROWS, requireRows, SAMPLE_ROWS, type Table } from './table';

const SEPARATORS = ['\t', ';', ',', '|', ' '];
const SAMPLE_LENGTH = 2e6;

interface Written extends Dialect {
  readonly text: string;
}

/** `isHeader` settles the separator where it can, since lists within cells have separators of their own. */
export function textTable(text: string, isHeader: (cells: Cells) => boolean): Table {
  requireRows(linesIn(text));

  const separator = separatorOf(firstLines(text.slice(0, SAMPLE_LENGTH)), isHeader);
  const written = mostRegular(text, separator);
  return {
    separator,
    sample: sampleOf(written),
    each(visit) {
      const reader = new RowReader(written.text, written);
      for (let row = reader.next(); row; row = reader.next())
        visit(reader.fault === 'open' ? withoutOpenCell(row) : row);
    },
  };
}

function separatorOf(start: string, isHeader: (cells: Cells) => boolean): string {
  const readings: Pick<Table, 'separator' | 'sample'>[] = [];
  for (const separator of SEPARATORS) {
    const sample = sampleOf(mostRegular(start, separator));
    if (sample.some(isHeader)) return separator;
    readings.push({ separator, sample });
  }
  const splitting = readings.find((reading) => splitsRows(reading.sample) && !hasDecimalCommas(reading));
  return (splitting ?? readings[readings.length - 1]).separator;
}

/** A file that was cut off may end inside a quoted cell. Anywhere else, such a cell has swallowed later rows. */
function withoutOpenCell(row: Row): Row {
  const cells = row.cells();
  if (row.unended && !cells.some((cell) => /[\r\n]/.test(cell)))
    return new ListedRow(cells.slice(0, -1), row.number, true);
  throw new InputError(
    `Row ${row.number} has a quotation mark that is never closed, so later rows cannot be told apart.`,
  );
}

/** It stops counting once there are too many. */
function linesIn(text: string): number {
  let lines = 0;
  if (text.includes('\r'))
    for (const lineEnd = /\r{0,2}\n|\r/g; lines <= MOST_ROWS && lineEnd.test(text);) lines++;
  else for (let at = 0; lines <= MOST_ROWS && (at = text.indexOf('\n', at) + 1) > 0;) lines++;
  return lines;
}

function firstLines(text: string): string {
  const lineEnd = /\r{0,2}\n|\r/g;
  for (let line = 0; line < SAMPLE_ROWS; line++) if (!lineEnd.test(text)) return text;
  return text.slice(0, lineEnd.lastIndex);
}

function sampleOf(written: Written): Cells[] {
  const sample: Cells[] = [];
  for (const { cells } of textRows(written.text.slice(0, SAMPLE_LENGTH), written))
    if (sample.push(cells) === SAMPLE_ROWS) break;
  return sample;
}

/** Of the ways of quoting that the text might use, the one that gives most rows of one width. */
function mostRegular(text: string, separator: string): Written {
  const ways: Written[] = [{ text, separator }];
  if (text.includes('\\"') || (separator !== ' ' && text.includes(`\\${separator}`)))
    ways.push({ text, separator, backslash: true });
  const start = firstLines(text);
  const regularity = (brackets: boolean): number => regularRows({ text: start, separator, brackets });
  if (/[[({']/.test(start) && regularity(true) > regularity(false))
    ways.push({ text, separator, brackets: true });
  if (separator !== ' ' && unwrapped(start, separator) !== start)
    ways.push({ text: unwrapped(text, separator), separator });
  return ways.length === 1 ? ways[0] : (greatest(ways, regularRows) as Written);
}

function regularRows(written: Written): number {
  const byWidth = new Map<number, number>();
  for (const { cells, fault } of textRows(written.text, written))
    if (!fault && cells.length > 1) byWidth.set(cells.length, (byWidth.get(cells.length) ?? 0) + 1);
  return greatest(byWidth.values()) ?? 0;
}

/** A spreadsheet that took each row for one cell saves it in one pair of quotation marks, perhaps with empty cells after it. */
function unwrapped(text: string, separator: string): string {
  let wrapped = false;
  const lines = text.replace(/[^\r\n]+/g, (line) => {
    let end = line.length;
    while (end > 0 && line[end - 1] !== separator && ',;\t'.includes(line[end - 1])) end--;
    const inner = line.slice(1, end - 1);
    if (line[0] !== '"' || line[end - 1] !== '"' || inner.replaceAll('""', '').includes('"'))
      return line.slice(0, end);
    wrapped ||= inner.includes(separator);
    return inner.replaceAll('""', '"');
  });
  return wrapped ? lines : text;
}

function splitsRows(sample: readonly Cells[]): boolean {
  const filled = sample.filter((cells) => filledCount(cells) > 0);
  return 2 * filled.filter((cells) => cells.length > 1).length >= filled.length;
}

/** As in `1 2 0,53 0,61`, where the commas separate nothing. */
function hasDecimalCommas({ separator, sample }: Pick<Table, 'separator' | 'sample'>): boolean {
  const inner = sample.flatMap((cells) => cells.slice(0, -1));
  const endsInNumbers = (cell: string): boolean => /\d\s+-?\d+$/.test(cell.slice(-40));
  return separator === ',' && 2 * inner.filter(endsInNumbers).length > inner.length;
}
