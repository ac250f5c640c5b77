import { entryOf } from '../../group';
import { quoted, type ReadingLog } from '../reading-log';
import { trimmed } from '../table/cells';
import type { Row } from '../table/row';

/** Reads the columns that have one role in a sheet. A role that has none reads as empty. */
export class Role {
  /** The label of each text that has been met, and the first spelling of each label. */
  readonly #labels = new Map<string, string>();
  readonly #spellings = new Map<string, string>();

  constructor(
    private readonly name: string,
    readonly columns: readonly number[],
    private readonly log: ReadingLog,
  ) {}

  /** A role of several columns gives them with spaces between. */
  text(row: Row): string {
    const { columns } = this;
    if (columns.length === 0) return '';
    return trimmed(columns.length === 1 ? row.cell(columns[0]) : this.texts(row).join(' '));
  }

  texts(row: Row): string[] {
    return this.columns.map((column) => trimmed(row.cell(column)));
  }

  /** A name such as a subject's. Those that differ only in case, Unicode form or a full stop are one, spelled as it first was. */
  label(row: Row): string {
    const written = this.text(row);
    return written === '' ? written : (this.#labels.get(written) ?? this.#newLabel(written));
  }

  #newLabel(written: string): string {
    const text = written.replace(/^(-?\d+)[.,]0$/, '$1');
    const first = entryOf(this.#spellings, labelKey(text), () => text);
    if (first !== text) this.log.assume(`The ${this.name} ${quoted(text)} is ${quoted(first)}.`);
    this.#labels.set(written, first);
    return first;
  }
}

export function labelKey(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\.$/, '');
}
