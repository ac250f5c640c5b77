// What can be said of cells, whatever table they are in.

export type Cells = readonly string[];

/** The same as `trim`, but quicker for a cell that has nothing to lose, as most have. */
export function trimmed(cell: string): string {
  if (cell.length === 0) return cell;
  const [first, last] = [cell.charCodeAt(0), cell.charCodeAt(cell.length - 1)];
  return first > 32 && first < 127 && last > 32 && last < 127 ? cell : cell.trim();
}

export function filledCount(cells: Cells): number {
  let count = 0;
  for (let at = 0; at < cells.length; at++) if (trimmed(cells[at]) !== '') count++;
  return count;
}

/** Stands for a formula whose value was never stored. */
export const UNCOMPUTED = '#UNCOMPUTED!';

/** Whether a cell holds a spreadsheet's error, such as `#REF!`, in English or a common translation. */
export function isErrorCell(text: string): boolean {
  return text[0] === '#' && /^#(N\/[AD]|N[VB]|¿?¡?[\p{Lu}_/0]{3,}[!?])$/u.test(text);
}

const MISSING = new Set(['', 'na', 'n/a', '<na>', 'nan', 'null', 'none', 'undefined']);
/** By its code, whether an ASCII character can begin one of those, in either case and after any white space. */
const BEGINS_MISSING = Array.from(
  { length: 127 },
  (_, code) => code <= 32 || /[nu<]/i.test(String.fromCharCode(code)),
);

/** Whether a cell that begins with this code might be missing. Few cells do, so it saves looking at the rest. */
export function mayBeMissing(initial: number): boolean {
  return initial >= BEGINS_MISSING.length || BEGINS_MISSING[initial];
}

export function isMissing(text: string): boolean {
  return (
    text === '' || (text.length < 10 && mayBeMissing(text.charCodeAt(0)) && MISSING.has(text.toLowerCase()))
  );
}
