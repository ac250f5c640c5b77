// One row of a table. A large file has millions of cells, and a string for each would take most of the time and memory
// of reading it. So a row of a text file holds only where its cells are, and cuts one out when it is asked for.
import { filledCount, type Cells } from './cells';

export interface Row {
  /** It counts from 1, as in a spreadsheet. */
  readonly number: number;
  /** Whether it is the last, with no line break after it. */
  readonly unended: boolean;
  /** How many cells it has, and how many of them were filled in the file. */
  readonly width: number;
  readonly filled: number;
  /** It is empty for a column that the row does not reach. */
  cell(column: number): string;
  /** Use `cell` in a loop, because this may make a new list on every call. */
  cells(): Cells;
  /** The code of the first character of one of its cells, or 0 if that cell is empty. */
  initial(column: number): number;
  /** Empties one of its cells. */
  blank(column: number): void;
}

/** A row whose cells are given as a list, which becomes its own. */
export class ListedRow implements Row {
  constructor(
    private readonly list: string[],
    readonly number: number,
    readonly unended = false,
    readonly filled = filledCount(list),
  ) {}

  get width(): number {
    return this.list.length;
  }

  cell(column: number): string {
    return this.list[column] ?? '';
  }

  cells(): Cells {
    return this.list;
  }

  initial(column: number): number {
    return this.list[column] === '' ? 0 : this.list[column].charCodeAt(0);
  }

  blank(column: number): void {
    this.list[column] = '';
  }
}

/** The same row of the file, with other cells. */
export function withCells({ number, unended, filled }: Row, cells: string[]): Row {
  return new ListedRow(cells, number, unended, filled);
}

/** Many rows share one of these. Each has the four numbers below, and then where each of its cells starts and ends. */
interface Block {
  readonly text: string;
  readonly numbers: Int32Array;
}

const [NUMBER, UNENDED, WIDTH, FILLED, BOUNDS] = [0, 1, 2, 3, 4];
const [FIRST_BLOCK, LARGEST_BLOCK] = [256, 1 << 16];

class LineRow implements Row {
  constructor(
    private readonly block: Block,
    private readonly at: number,
  ) {}

  get number(): number {
    return this.block.numbers[this.at + NUMBER];
  }

  get unended(): boolean {
    return this.block.numbers[this.at + UNENDED] === 1;
  }

  get width(): number {
    return this.block.numbers[this.at + WIDTH];
  }

  get filled(): number {
    return this.block.numbers[this.at + FILLED];
  }

  cell(column: number): string {
    if (!(column >= 0 && column < this.width)) return '';
    const { text, numbers } = this.block;
    const place = this.at + BOUNDS + 2 * column;
    return text.slice(numbers[place], numbers[place + 1]);
  }

  cells(): Cells {
    const cells: string[] = [];
    for (let column = 0; column < this.width; column++) cells.push(this.cell(column));
    return cells;
  }

  initial(column: number): number {
    const { text, numbers } = this.block;
    const place = this.at + BOUNDS + 2 * column;
    return numbers[place] < numbers[place + 1] ? text.charCodeAt(numbers[place]) : 0;
  }

  blank(column: number): void {
    const place = this.at + BOUNDS + 2 * column;
    this.block.numbers[place + 1] = this.block.numbers[place];
  }
}

/** Makes rows whose cells are stretches of one text. */
export class LineRows {
  #block: Block;
  /** Where the row that is being made starts in the block, and where its next cell will go. */
  #at = 0;
  #end = BOUNDS;
  #filled = 0;

  constructor(private readonly text: string) {
    this.#block = { text, numbers: new Int32Array(FIRST_BLOCK) };
  }

  /** Starts a row. The cells of one that was never finished are dropped. */
  begin(): void {
    this.#end = this.#at + BOUNDS;
    this.#filled = 0;
  }

  /** Adds the cell that runs from one place in the text up to another. */
  add(from: number, to: number): void {
    if (this.#end + 2 > this.#block.numbers.length) this.#moveToNewBlock();
    const { numbers } = this.#block;
    numbers[this.#end++] = from;
    numbers[this.#end++] = to;
    if (from === to) return;
    const code = this.text.charCodeAt(from);
    if ((code > 32 && code < 127) || this.text.slice(from, to).trim() !== '') this.#filled++;
  }

  /** Ends a row, which must have a cell. */
  finish(number: number, unended: boolean): Row {
    const { numbers } = this.#block;
    const at = this.#at;
    numbers[at + NUMBER] = number;
    numbers[at + UNENDED] = Number(unended);
    numbers[at + WIDTH] = (this.#end - at - BOUNDS) >> 1;
    numbers[at + FILLED] = this.#filled;
    this.#at = this.#end;
    return new LineRow(this.#block, at);
  }

  #moveToNewBlock(): void {
    const [old, used] = [this.#block.numbers, this.#end - this.#at];
    const numbers = new Int32Array(Math.max(2 * used, Math.min(4 * old.length, LARGEST_BLOCK)));
    numbers.set(old.subarray(this.#at, this.#end));
    [this.#block, this.#at, this.#end] = [{ text: this.text, numbers }, 0, used];
  }
}
