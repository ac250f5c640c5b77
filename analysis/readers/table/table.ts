// The first stage of reading: a file as rows of cells, whatever it was saved as.
import { InputError } from '../../../engine/errors';
import type { Cells } from './cells';
import { ListedRow, type Row } from './row';

export const MOST_ROWS = 3_000_000;
export const LARGEST_FILE_MB = 500;
/** The layout is recognised from this many rows. */
export const SAMPLE_ROWS = 500;

export interface Table {
  /** Its name, in a workbook that has several sheets. */
  readonly name?: string;
  /** What separates cells. It is empty in formats where a cell cannot slip into another column. */
  readonly separator: string;
  /** The tool that wrote it, where the format itself shows that. */
  readonly tool?: string;
  /** The first rows. */
  readonly sample: readonly Cells[];
  /** Every call makes new rows, which the visitor may keep or change. */
  each(visit: (row: Row) => void): void;
}

export function requireRows(rows: number): void {
  if (rows > MOST_ROWS)
    throw new InputError(
      `That is more than ${MOST_ROWS.toLocaleString('en')} rows, the limit. Score it in parts.`,
    );
}

/** A row that holds only its filled cells, each beside its column from 0. */
export interface SparseRow {
  readonly number: number;
  readonly columns: number[];
  readonly texts: string[];
}

/** A table of scattered cells. The work of reading it is bounded by the cells that are filled. */
export function sparseTable(rows: readonly SparseRow[], about: Pick<Table, 'name' | 'tool'> = {}): Table {
  requireRows(rows.length);
  const widthOf = ({ columns }: SparseRow): number => columns.reduce((a, b) => Math.max(a, b), -1) + 1;
  const spare = rows.reduce((total, row) => total + widthOf(row) - 50 * row.columns.length, 0);
  if (spare > 2e6)
    throw new InputError(
      'Its cells are scattered over thousands of columns, so it is not a table. Remove the stray cells.',
    );
  const cellsOf = (row: SparseRow): string[] => {
    const cells = Array<string>(widthOf(row)).fill('');
    row.columns.forEach((column, i) => (cells[column] = row.texts[i]));
    return cells;
  };
  return {
    ...about,
    separator: '',
    sample: rows.slice(0, SAMPLE_ROWS).map(cellsOf),
    each: (visit) => rows.forEach((row) => visit(new ListedRow(cellsOf(row), row.number))),
  };
}
