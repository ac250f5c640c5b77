// Takes every row of a table into a sheet, or into the log of what was skipped.
import { greatest } from 'd3-array';
import { InputError, unknownName } from '../../../engine/errors';
import { groupBy } from '../../group';
import { unprotected } from '../../table/csv';
import { Refusal } from '../checks/refusal';
import type { Layout } from '../layouts/layout';
import { counted, rowNumbers } from '../reading-log';
import { isErrorCell, isMissing, trimmed, UNCOMPUTED, type Cells } from '../table/cells';
import { withCells, type Row } from '../table/row';
import type { Table } from '../table/table';
import { columnsName, findColumns, nameKey, type Binding } from './columns';
import type { Filter } from './filter';
import { mendRagged, withoutNotes } from './ragged';
import { shareOf, Sheet, WHOLE_ROWS, type SheetContext } from './sheet';

/** One way of reading a table. */
export interface Plan {
  readonly layout: Layout;
  readonly binding: Binding;
  /** Empty if there is none. */
  readonly header: Cells;
  /** How many rows come before the first that may hold data. */
  readonly start: number;
}

export function sheetOf(table: Table, plan: Plan, context: SheetContext, filters: readonly Filter[]): Sheet {
  const { layout, binding, header } = plan;
  const sheet = new Sheet(table, header, binding, context);
  const filtered = filters.map((filter) => ({ filter, column: columnOf(filter, plan) }));
  const used = [
    ...Object.values(binding).flatMap((columns) => columns ?? []),
    ...filtered.map(({ column }) => column),
  ];

  const saves = gather(sheet, plan, layout.exact ? undefined : new Set([...used, ...labelColumns(table)]));
  const width = header.length || usualWidth(saves[0]);
  sheet.rows = withoutEarlierSaves(sheet, saves, used);
  const needed = layout.needs.flatMap((role) => binding[role] ?? []);
  withoutNotes(sheet, needed);
  mendRagged(sheet, width, needed, layout.exact);
  if (!layout.exact) nameSubjects(sheet, needed);

  for (const { filter, column } of filtered) {
    const cellOf = (row: Row): string => row.cell(column);
    const kept = filter.kept(new Set(sheet.rows.map(cellOf)), Boolean(layout.exact));
    const reason = `--where ${filter.text}`;
    sheet.skip((row) => !kept.has(cellOf(row)) && reason);
  }
  if (sheet.has('ran'))
    sheet.skip((row) => /^(0([.,]0)?|false)$/i.test(sheet.text(row, 'ran')) && 'the trial never ran');
  if (sheet.survey.hasErrors && (!layout.exact || table.separator === ''))
    refuseErrorCells(sheet, layout.needs);
  return sheet;
}

function columnOf({ column }: Filter, { binding, header }: Plan): number {
  const role = column.toLowerCase();
  const at = ((Object.hasOwn(binding, role) && binding[role]) || findColumns(column, header))?.[0];
  if (at !== undefined) return at;
  const roles = Object.keys(binding).filter((other) => binding[other]);
  throw unknownName(
    'column for --where',
    column,
    [...new Set([...roles, ...header.filter(Boolean)])].slice(0, 200),
  );
}

/** The columns that have few values. They may say what kind of trial a row is, so they are always kept. */
function labelColumns({ sample }: Table): number[] {
  const width = Math.min(300, Math.max(0, ...sample.map(({ length }) => length)));
  return [...Array(width).keys()].filter((at) => new Set(sample.map((cells) => cells[at])).size <= 30);
}

function usualWidth(rows: readonly Row[]): number {
  const byWidth = groupBy(rows.slice(0, WHOLE_ROWS), ({ width }) => width);
  return greatest(byWidth, ([width, same]) => (width > 1 ? same.length : 0))?.[0] ?? 0;
}

const APOSTROPHE = "'".charCodeAt(0);

/** The rows under each header, with their cells in the order of the first header. */
function gather({ table, log, survey }: Sheet, plan: Plan, used: ReadonlySet<number> | undefined): Row[][] {
  const { header, start } = plan;
  const saves: Row[][] = [[]];
  const orderUnder = headerFinder(plan);
  let order: readonly number[] | undefined;
  let count = 0;
  const isUsed = header.map((_, column) => used?.has(column));
  table.each((written) => {
    const { number, filled } = written;
    if (++log.rows <= start) {
      const isHeader = log.rows === start && header.length > 0;
      return isHeader ? undefined : log.skip(number, filled > 0 ? 'above the table' : 'empty');
    }
    if (filled === 0) return log.skip(number, 'empty');
    const again = orderUnder(written);
    if (again) {
      order = again.every((from, to) => from === to) && written.width <= again.length ? undefined : again;
      saves.push([]);
      return log.skip(number, 'the header again');
    }
    const row = order
      ? withCells(
          written,
          order.map((from) => written.cell(from)),
        )
      : written;
    const { width } = row;
    const thinned = used && ++count > WHOLE_ROWS && width === header.length && filled > 1;
    let isProtected = false;
    for (let column = 0; column < width; column++) {
      if (thinned && !isUsed[column]) row.blank(column);
      isProtected ||= row.initial(column) === APOSTROPHE;
    }
    const read = isProtected ? withCells(row, row.cells().map(unprotected)) : row;
    survey.add(read);
    saves[saves.length - 1].push(read);
  });
  return saves;
}

/** For a row that is a header, gives the column in it of each of the first header's. Joined files may differ in that. */
function headerFinder({ header, layout, binding }: Plan): (row: Row) => number[] | undefined {
  const keys = header.map(nameKey);
  const needed = layout.needs.flatMap((role) => binding[role] ?? []).map((column) => keys[column] ?? '');
  const name = (header[keys.indexOf(needed[0])] ?? '').trim().toLowerCase();
  const initials = [name.charCodeAt(0), name.toUpperCase().charCodeAt(0)];
  const holdsName = (row: Row): boolean => {
    for (let column = 0; column < row.width; column++) {
      const code = row.initial(column);
      // Most cells begin with some other letter or digit, and need not be looked at.
      if (code === 0 || (code > 32 && code < 127 && code !== initials[0] && code !== initials[1])) continue;
      const cell = trimmed(row.cell(column));
      if (cell.length <= name.length && cell.toLowerCase() === name) return true;
    }
    return false;
  };
  return (row) => {
    if (name === '' || !holdsName(row)) return undefined;
    const cells = row.cells();
    const own = cells.map(nameKey);
    // Our own rows may hold any label, the names of the columns among them, but they also hold numbers.
    if (layout.exact && cells.some((cell) => /^\d+$/.test(cell))) return undefined;
    if (!needed.every((key) => own.includes(key))) return undefined;
    if (own.join() === keys.join() || ['', ...own].join() === keys.join()) return [...keys.keys()];
    const places = new Map(own.map((key, column) => [key, column] as const).reverse());
    const lost = ['subject', 'condition'].find((role) => binding[role]?.some((at) => !places.has(keys[at])));
    if (lost)
      throw new InputError(
        `Row ${row.number} is a second header, with no ${lost} column. Split the file there.`,
      );
    return keys.map((key) => places.get(key) ?? -1);
  };
}

/** A program that adds its whole table to the file at each save leaves earlier copies, with later cells still unfilled. */
function withoutEarlierSaves({ log }: Sheet, saves: readonly Row[][], used: readonly number[]): Row[] {
  if (saves.length === 1) return saves[0];
  const unfilled = (cell = ''): boolean => isMissing(cell.trim()) || /^(-+|0([.,]0)?)$/.test(cell.trim());
  const tables = saves.map((rows) => rows.filter(({ filled }) => filled > 1));
  return saves.flatMap((rows, save) => {
    const [table, next = []] = [tables[save], tables[save + 1]];
    const repeated = table.every((row, at) => {
      const [cells, later] = [row.cells(), next[at]?.cells()];
      const same = (column: number): boolean => cells[column] === later[column] || unfilled(cells[column]);
      return later && used.every(same) && later.every((cell, column) => cell === '' || same(column));
    });
    if (table.length === 0 || !repeated) return rows;
    for (const { number } of rows) log.skip(number, 'an earlier save, repeated under the next header');
    return [];
  });
}

/** Some files name a subject only once, or only on the first of their rows. */
function nameSubjects(sheet: Sheet, needed: readonly number[]): void {
  const [column, ...more] = sheet.binding.subject ?? [];
  const { rows } = sheet;
  const subject = sheet.role('subject');
  const nameOf = (row: Row): string => subject.text(row);
  if (column === undefined || more.length > 0 || sheet.survey.isComplete([column]) || rows.every(nameOf))
    return;
  const named = rows.filter(nameOf);
  const one = new Set(named.map(nameOf)).size === 1;
  const isData = (row: Row): boolean => needed.some((at) => row.cell(at));
  const data = rows.filter(isData);
  if (named.length === 0 || data.every(nameOf)) return;
  const headsOnly = shareOf(data, nameOf) <= 0.5 || new Set(named.map(nameOf)).size === named.length;
  if (!one && headsOnly && data[0].number < named[0].number)
    sheet.refuse(data[0], 'it names no subject, and nor does any row above it. Fill in the subject column');

  let next = 0;
  sheet.rows = rows.map((row) => {
    if (row === named[next]) return named[next++];
    const [above, below] = [named[next - 1], named[next]].map((other) => other && nameOf(other));
    const cells = Array.from({ length: Math.max(row.width, column + 1) }, (_, at) => row.cell(at));
    cells[column] = (one || headsOnly || above === below ? (above ?? below) : '') ?? '';
    return withCells(row, cells);
  });
  sheet.log.assume('A row that names no subject belongs to the subject of the rows around or above it.');
}

function refuseErrorCells(sheet: Sheet, needs: readonly string[]): void {
  const roles = [...needs, 'subject', 'condition', 'length', 'position', 'direction'];
  const columns = [...new Set(roles.flatMap((role) => sheet.binding[role] ?? []))];
  const bad = columns.flatMap((column) =>
    sheet.rows.filter((row) => isErrorCell(row.cell(column))).map((row) => ({ column, row })),
  );
  if (bad.length === 0) return;
  const textOf = ({ column, row }: (typeof bad)[number]): string => row.cell(column);
  const letters = (column: number): string =>
    (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const list = (cells: typeof bad, about: (cell: (typeof bad)[number]) => string): string =>
    cells
      .slice(0, 8)
      .map((cell) => `${letters(cell.column)}${cell.row.number}${about(cell)}`)
      .join(', ') + (cells.length > 8 ? ', …' : '');

  const formulas = bad.filter((cell) => textOf(cell) === UNCOMPUTED);
  if (formulas.length > 0)
    throw new InputError(
      `It has ${counted(formulas.length, 'formula')} with no stored value (${list(formulas, () => '')}). ` +
        'Open the workbook in a spreadsheet and save it, which stores the values.',
    );
  const where = [...groupBy(bad, ({ column }) => column)].map(
    ([column, cells]) =>
      `${columnsName([column], sheet.header)}!=${[...new Set(cells.map(textOf))].join(',')}`,
  );
  const rows = [...new Set(bad.map(({ row }) => row))];
  throw new Refusal(
    `It has a spreadsheet's error in ${counted(bad.length, 'cell')}: ${list(bad, (cell) => ` (${textOf(cell)})`)}. Mend them.`,
    [{ options: { where }, when: `${rowNumbers(rows)} may be left out` }],
  );
}
