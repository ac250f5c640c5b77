// Most files have no notes, no ragged rows and no gaps. Finding that out as the rows first go by saves a pass over them
// for each of those faults. Rows are only ever left out afterward, so a fault that none had stays absent.
import { isErrorCell, isMissing, mayBeMissing, trimmed } from '../table/cells';
import type { Row } from '../table/row';

/** How a note, a total and a ruled line begin. */
export const NOTE = /^(#(?![\p{Lu}_/0]{2})|\/\/|end of (file|data)$)/iu;
export const TOTAL = /^((grand |sub-?)?totals?|sum|mean|average|median|sd|overall):?$/i;
export const RULE = /^[-=:*_]+$/;

const [HASH, ZERO, NINE] = [...'#09'].map((mark) => mark.charCodeAt(0));

/** Whether a row may be a note, a total or a ruled line. */
export function mayBeNote(row: Row): boolean {
  if (row.filled <= 1) return true;
  const initial = row.initial(0);
  if (initial >= ZERO && initial <= NINE) return false;
  const first = trimmed(row.cell(0));
  return first === '' || NOTE.test(first) || TOTAL.test(first) || RULE.test(first);
}

export class Survey {
  /** Whether any cell holds a spreadsheet's error. */
  hasErrors = false;
  mayHaveNotes = false;
  #narrowest = Infinity;
  #widest = 0;
  /** By column, whether any row has a missing value there. */
  readonly #gaps: boolean[] = [];

  add(row: Row): void {
    const { width } = row;
    if (width < this.#narrowest) this.#narrowest = width;
    for (; this.#widest < width; this.#widest++) this.#gaps.push(false);
    this.mayHaveNotes ||= mayBeNote(row);
    for (let column = 0; column < width; column++) {
      const initial = row.initial(column);
      if (initial === HASH) this.hasErrors ||= isErrorCell(row.cell(column));
      else if (mayBeMissing(initial)) this.#gaps[column] ||= isMissing(trimmed(row.cell(column)));
    }
  }

  /** Whether every row has so many cells. */
  allHave(width: number): boolean {
    return this.#narrowest >= width && this.#widest <= width;
  }

  /** Whether every row has a value in one of these columns, the same for all. */
  isComplete(columns: readonly number[]): boolean {
    return columns.some((column) => column < this.#narrowest && !this.#gaps[column]);
  }
}
