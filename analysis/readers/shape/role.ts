import { entryOf } from '../../group';
import { quoted, type ReadingLog } from '../reading-log';
import { trimmed } from '../table/cells';
import type { Row } from '../table/row';

/** What several spellings have in common, with the one that came first. */
interface Name {
  first?: string;
}

interface Spelling {
  readonly text: string;
  readonly name: Name;
  /** It is undefined until it has been asked for. */
  label: string | undefined;
}

/** Reads the columns that have one role in a sheet. A role that has none reads as empty. */
export class Role {
  /** What each text that has been met stands for. */
  readonly #byText = new Map<string, Spelling>();
  readonly #byKey = new Map<string, Name>();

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

  /**
   * A name such as a subject's. Those that differ only in case, Unicode form or a full stop are one. It is spelled as
   * it was when it was first asked for, so ask in the order of the rows.
   */
  label(row: Row): string {
    const written = this.text(row);
    if (written === '') return written;
    const spelling = this.#spellingOf(written);
    return spelling.label ?? this.#settle(spelling);
  }

  /** Whether two rows have one label. Asking does not decide how it is spelled. */
  same(a: Row, b: Row): boolean {
    const first = this.text(a);
    const second = this.text(b);
    if (first === second || first === '' || second === '') return first === second;
    return this.#spellingOf(first).name === this.#spellingOf(second).name;
  }

  #spellingOf(written: string): Spelling {
    let spelling = this.#byText.get(written);
    if (spelling) return spelling;
    const text = written.replace(/^(-?\d+)[.,]0$/, '$1');
    spelling = { text, name: entryOf(this.#byKey, labelKey(text), () => ({})), label: undefined };
    this.#byText.set(written, spelling);
    return spelling;
  }

  #settle(spelling: Spelling): string {
    const { text, name } = spelling;
    name.first ??= text;
    if (name.first !== text) this.log.assume(`The ${this.name} ${quoted(text)} is ${quoted(name.first)}.`);
    return (spelling.label = name.first);
  }
}

export function labelKey(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\.$/, '');
}
