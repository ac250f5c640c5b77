// A table whose columns have been given roles: what the layouts read trials from.
import { InputError } from '../../../engine/errors';
import { entryOf } from '../../group';
import { Refusal, type Remedy } from '../checks/refusal';
import type { ReadOptions, Test } from '../options';
import { quoted, type ReadingLog } from '../reading-log';
import { memberAt, type Sequence } from '../sequence';
import { isMissing, type Cells } from '../table/cells';
import type { Row } from '../table/row';
import type { Table } from '../table/table';
import { columnsName, type Binding, type Given } from './columns';
import { Role } from './role';
import { Survey } from './survey';

/**
 * So many rows keep all their cells, as evidence about the columns that have no role. In later rows, a cell is empty
 * unless its column has a role, a filter or few values.
 */
export const WHOLE_ROWS = 2000;

/** What `run.json` says of the `trials.csv` beside it. */
export interface RunFacts {
  /** The paradigm of a task, where it is known. */
  paradigmOf(task: string, arm: string): string | undefined;
  /** Whether the run itself declared it. Otherwise it is only that of the task's default parameters. */
  readonly declared: boolean;
}

export interface SheetContext {
  readonly options: ReadOptions;
  readonly given: Given;
  readonly log: ReadingLog;
  /** Stands in for the subject where the file names none. */
  readonly file: string;
  readonly run: RunFacts;
}

export class Sheet {
  rows: Row[] = [];
  readonly survey = new Survey();
  readonly options: ReadOptions;
  readonly given: Given;
  readonly log: ReadingLog;
  readonly #roles = new Map<string, Role>();

  constructor(
    readonly table: Table,
    /** Empty if there is none. */
    readonly header: Cells,
    readonly binding: Binding,
    readonly context: SheetContext,
  ) {
    ({ options: this.options, given: this.given, log: this.log } = context);
  }

  has(role: string): boolean {
    return this.binding[role] !== undefined;
  }

  /** The role's column, as the user would name it. */
  name(role: string): string {
    return columnsName(this.binding[role] ?? [], this.header);
  }

  /** A loop over every row should ask for a role once, and not by its name each time. */
  role(name: string): Role {
    return (
      this.#roles.get(name) ??
      entryOf(this.#roles, name, () => new Role(name, this.binding[name] ?? [], this.log))
    );
  }

  text(row: Row, role: string): string {
    return this.role(role).text(row);
  }

  texts(row: Row, role: string): string[] {
    return this.role(role).texts(row);
  }

  label(row: Row, role: string): string {
    return this.role(role).label(row);
  }

  /** NaN for a missing value. */
  whole(row: Row, role: string, text = this.text(row, role)): number {
    const value = wholeNumber(text);
    if (!Number.isNaN(value) || isMissing(text) || text === '.') return value;
    return this.refuse(row, `its ${role} is ${quoted(text)}, which is not a whole number`);
  }

  /** Leaves out the rows for which there is a reason, and says so in the log. It asks about the first `most` rows. */
  skip(reasonOf: (row: Row) => string | false | undefined, most = this.rows.length): void {
    const { rows } = this;
    let kept: Row[] | undefined;
    for (let at = 0; at < Math.min(most, rows.length); at++) {
      const reason = reasonOf(rows[at]);
      if (!reason) kept?.push(rows[at]);
      else {
        this.log.skip(rows[at].number, reason);
        kept ??= rows.slice(0, at);
      }
    }
    this.rows = kept?.concat(rows.slice(most)) ?? rows;
  }

  /** The distinct values of each column that has no role but these, in the rows that are whole. */
  otherColumns(...roles: string[]): { column: number; name: string; values: string[] }[] {
    const taken = new Set(
      Object.entries(this.binding).flatMap(([role, columns]) =>
        roles.includes(role) ? [] : (columns ?? []),
      ),
    );
    const rows = this.rows.slice(0, WHOLE_ROWS / 2);
    const width = Math.min(300, this.header.length || (rows[0]?.width ?? 0));
    return [...Array(width).keys()]
      .filter((column) => !taken.has(column))
      .map((column) => ({
        column,
        name: columnsName([column], this.header),
        values: [...new Set(rows.map((row) => row.cell(column).trim()))],
      }));
  }

  refuse(row: Row, reason: string): never {
    throw new InputError(`Row ${row.number}: ${reason}.`);
  }

  /** Refuses a reading that has failed a test, unless the user has overruled that test. */
  fail(test: Test, cause: string, remedies: () => Remedy[] = () => [], otherwise = ''): void {
    if (this.options.accept?.includes(test))
      return this.log.assume(`It is read rightly, as --accept ${test} says. ${cause}`);
    const overrule = { options: { accept: [test] }, when: 'the file truly is so', lastResort: true };
    throw new Refusal(cause, [...remedies(), overrule], otherwise);
  }
}

/** NaN for anything else. */
export function wholeNumber(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  const plain = text.normalize('NFKC').replace('−', '-');
  return /^[-+]?\d+([.,]0+)?$/.test(plain) ? parseInt(plain) : NaN;
}

/** The share of the items that pass a test. It is 0 when there are none. */
export function shareOf<T>(items: Sequence<T>, test: (item: T, at: number) => unknown): number {
  let count = 0;
  items.forEach((item, at) => test(item, at) && count++);
  return count / (items.length || 1);
}

/** At most `most` of the items, evenly spread. */
export function spread<T>(items: Sequence<T>, most = 2000): readonly T[] {
  return spreadPlaces(items.length, most).map((at) => memberAt(items, at));
}

/** At most `most` of the places in a list of this length, evenly spread. */
export function spreadPlaces(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.floor((i * length) / count));
}
