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
