// Splits delimited text into cells. CSV libraries do not say whether a cell was quoted, take one kind of line end
// at a time, and cannot go on after a stray quotation mark. Labs' files need all three.
import type { Cells } from './cells';
import { LineRows, ListedRow, type Row } from './row';

export interface Dialect {
  /** A space stands for any run of white space. */
  readonly separator: string;
  /** Whether a backslash protects the quotation mark or separator after it. */
  readonly backslash?: boolean;
  /** Whether brackets or apostrophes hold a cell together, as quotation marks do. */
  readonly brackets?: boolean;
}

/** `stray` is a quotation mark inside a quoted cell. `open` is one that has swallowed later rows. */
type Fault = 'stray' | 'open';

const [NEW_LINE, SPACE, QUOTE, BYTE_ORDER_MARK] = [...'\n "\uFEFF'].map((mark) => mark.charCodeAt(0));

/** Reads a text's rows in turn. A quoted cell is kept exactly. Any other loses the spaces around it. */
export class RowReader {
  /** What was wrong with the last row that was read. */
  fault: Fault | undefined;
  #at = 0;
  #count = 0;
  readonly #rows: LineRows;
  readonly #find: Readonly<
    Record<'newLine' | 'carriageReturn' | 'quote' | 'backslash' | 'separator', Finder>
  >;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    const marks = [...'\n\r"\\', dialect.separator];
    const [newLine, carriageReturn, quote, backslash, separator] = marks.map((mark) => finder(text, mark));
    this.#find = { newLine, carriageReturn, quote, backslash, separator };
    this.#rows = new LineRows(text);
  }

  /** It is undefined after the last row. */
  next(): Row | undefined {
    const { text, dialect } = this;
    const find = this.#find;
    let start = this.#at;
    if (start >= text.length) return undefined;
    // Files that were joined keep their byte-order marks.
    while (text.charCodeAt(start) === BYTE_ORDER_MARK) start++;
    const end = Math.min(find.newLine(start), find.carriageReturn(start));
    const number = ++this.#count;
    const simple = !dialect.brackets && !(dialect.backslash && find.backslash(start) < end);
    this.#at = pastLineEnd(text, end);
    this.fault = undefined;
    if (simple && dialect.separator !== ' ' && this.#splitLine(start, end))
      return this.#rows.finish(number, this.#at === end);
    if (simple && dialect.separator === ' ' && find.quote(start) >= end)
      return new ListedRow(text.slice(start, end).trim().split(/\s+/), number, this.#at === end);

    const { cells, next, ended, fault } = quotedRow(text, start, dialect);
    [this.#at, this.fault] = [next, fault];
    return new ListedRow(cells, number, !ended);
  }

  /**
   * Finds the cells of a line, unless a quoted one holds a quotation mark or a line break, or has spaces after it. It is
   * only a short cut, since `quotedRow` reads such a line in the same way.
   */
  #splitLine(start: number, end: number): boolean {
    const { text } = this;
    const { separator, quote } = this.#find;
    const rows = this.#rows;
    rows.begin();
    for (let from = start, after = start; from <= end; from = after + 1) {
      while (from < end && text.charCodeAt(from) === SPACE) from++;
      if (from < end && text.charCodeAt(from) === QUOTE) {
        after = quote(from + 1) + 1;
        if (after > end || (after < end && separator(after) !== after)) return false;
        rows.add(from + 1, after - 1);
      } else {
        let to = (after = Math.min(separator(from), end));
        while (to > from && text.charCodeAt(to - 1) === SPACE) to--;
        rows.add(from, to);
      }
    }
    return true;
  }
}

/** Every row's cells, with any fault in it. */
export function* textRows(text: string, dialect: Dialect): Generator<{ cells: Cells; fault?: Fault }> {
  const reader = new RowReader(text, dialect);
  for (let row = reader.next(); row; row = reader.next()) yield { cells: row.cells(), fault: reader.fault };
}

type Finder = (from: number) => number;

/** Gives the next place of a mark, or the end of the text. Asked in order, it searches no stretch twice. */
function finder(text: string, mark: string): Finder {
  let next = -1;
  return (from) => {
    if (next < from && (next = text.indexOf(mark, from)) < 0) next = text.length;
    return next;
  };
}

/** Where the next line starts, given where this one ends. Some programs write two returns before a new line. */
function pastLineEnd(text: string, end: number): number {
  if (end >= text.length) return text.length;
  if (text.charCodeAt(end) === NEW_LINE) return end + 1;
  return text.startsWith('\n', end + 1) ? end + 2 : text.startsWith('\r\n', end + 1) ? end + 3 : end + 1;
}

function withoutPadding(cell: string): string {
  let [start, end] = [0, cell.length];
  while (cell[start] === ' ') start++;
  while (end > start && cell[end - 1] === ' ') end--;
  return cell.slice(start, end);
}

interface QuotedRow {
  readonly cells: string[];
  /** Where the next row starts. */
  readonly next: number;
  /** Whether a line break follows it. */
  readonly ended: boolean;
  readonly fault: Fault | undefined;
}

function quotedRow(text: string, start: number, { separator, backslash, brackets }: Dialect): QuotedRow {
  const spaced = separator === ' ';
  const endsRow = (at: number): boolean => at >= text.length || text[at] === '\n' || text[at] === '\r';
  const endsCell = (at: number): boolean =>
    endsRow(at) || text[at] === separator || (spaced && text[at] === '\t');
  const pastSpaces = (at: number): number => {
    while (text[at] === ' ' || (spaced && text[at] === '\t')) at++;
    return at;
  };
  const isEscape = (at: number): boolean =>
    Boolean(backslash) && text[at] === '\\' && ['"', '\\', separator].includes(text[at + 1]);

  const cells: string[] = [];
  let fault: Fault | undefined;
  let unclosed = false;
  for (let at = pastSpaces(start); ; at = pastSpaces(at + 1)) {
    const quoted = text[at] === '"';
    let [cell, from, stray] = ['', quoted ? ++at : at, false];
    const closed: number = brackets && !quoted && !unclosed ? pastBrackets(text, at) : at;
    unclosed ||= closed < 0;
    for (at = Math.max(at, closed); at < text.length; at++) {
      if (isEscape(at) || (quoted && text[at] === '"' && text[at + 1] === '"')) {
        cell += text.slice(from, at);
        from = ++at;
      } else if (!quoted) {
        if (endsCell(at)) break;
      } else if (text[at] === '"') {
        if (endsCell(spaced ? at + 1 : pastSpaces(at + 1))) break;
        stray = true;
      }
    }
    cell += text.slice(from, at);
    cells.push(quoted ? cell : withoutPadding(cell));
    if (quoted && (at >= text.length || (stray && /[\r\n]/.test(cell)))) fault = 'open';
    else if (stray) fault ??= 'stray';

    const after = pastSpaces(quoted ? at + 1 : at);
    if (endsRow(after)) {
      const next = pastLineEnd(text, after);
      return { cells, next, ended: next > after, fault };
    }
    at = spaced ? after - 1 : after;
  }
}

/** Where a cell's opening bracket or apostrophe is closed. It is the start if there is none, and −1 if the line ends first. */
function pastBrackets(text: string, start: number): number {
  const opening = /^(?:c|array)?[[({]|^'/.exec(text.slice(start, start + 6))?.[0];
  if (!opening) return start;
  let depth = 1;
  for (let at = start + opening.length; at < text.length && !'\r\n'.includes(text[at]); at++) {
    if (opening === "'") depth -= Number(text[at] === "'");
    else depth += Number('[({'.includes(text[at])) - Number('])}'.includes(text[at]));
    if (depth === 0) return at + 1;
  }
  return -1;
}
