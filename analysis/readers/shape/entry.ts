import type { Written } from '../items/lists';
import type { Row } from '../table/row';
import type { Role } from './role';

/** The rows that one trial was read from. */
export interface Source {
  readonly rows: readonly Row[];
  /** The row that says whose trial it is, and how it went. */
  readonly row: Row;
}

/** One trial's cells, before they are read as items. */
export interface Entry extends Source {
  readonly list: Written;
  readonly response: Written;
  /** The cells of its latencies, where it has a row for each. */
  readonly times?: readonly string[];
}

/** A list or a response as a row has it: in one cell, or in a cell for each item. */
export function writtenIn(role: Role, row: Row): Written {
  return role.columns.length === 1 ? role.text(row) : role.texts(row);
}

/** The entry of a trial that has one row. It reads a cell only when that is asked for. */
export class RowEntry implements Entry {
  constructor(
    readonly row: Row,
    private readonly roles: Readonly<Record<'list' | 'response', Role>>,
  ) {}

  get rows(): readonly Row[] {
    return [this.row];
  }

  get list(): Written {
    return writtenIn(this.roles.list, this.row);
  }

  get response(): Written {
    return writtenIn(this.roles.response, this.row);
  }
}
