// One cell, with the wrappings of the program that wrote it taken off.
import { OMISSION } from '../../../engine/trial';
import { isMissing } from '../table/cells';

/** Stands between items that the cell itself has told apart, as in `['ice cream', 'dog']`. */
export const BREAK = '\x1f';

const LONGEST_CELL = 5000;

/** The first code point of each script's digits that Unicode's normal form leaves alone. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** In capitals, with ordinary digits, dashes, quotation marks and commas. */
function plain(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text.toUpperCase();
  return text
    .normalize('NFKC')
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[‐-―−]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[、،]/g, ',')
    .replace(/\p{Nd}/gu, (digit) => {
      const zero = ZEROS.find((first) => digit.charCodeAt(0) >= first && digit.charCodeAt(0) < first + 10);
      return zero ? String(digit.charCodeAt(0) - zero) : digit;
    })
    .toUpperCase();
}

/** The fields of a cell that holds a JSON object, or a Python dictionary. */
export function fieldsOf(cell: string): Record<string, unknown> | undefined {
  if (cell[0] !== '{' || !cell.includes(':') || cell.length > LONGEST_CELL) return undefined;
  for (const text of [cell, cell.replaceAll("'", '"')]) {
    try {
      return JSON.parse(text) as Record<string, unknown>;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The text of a cell without its markup, brackets and quotation marks. It is empty for a missing value. */
export function unwrap(cell: string): string {
  const text = unwrapped(cell);
  return text.endsWith('.0') ? text.replace(/^(\d+)\.0$/, '$1') : text;
}

/** The same, but with the `.0` that some programs put after a whole number. */
export function unwrapped(cell: string): string {
  if (/^[\dA-Z ]*$/.test(cell)) return cell;
  const fields = fieldsOf(cell);
  if (fields) return unwrapped(JSON.stringify(Object.values(fields)));
  let text = plain(cell.slice(0, LONGEST_CELL))
    .replace(/<\/?[A-Z][A-Z\d]*(?:[\s/][^<>]*)?>|&NBSP;/g, ' ')
    .trim()
    .replace(/^="(.*)"$/s, '$1');

  // E-Prime writes the keys that have names in braces, among those that do not.
  if (/\{(ENTER|RETURN|BACKSPACE|SPACE|SHIFT|DELETE|TAB|CAPSLOCK|[-,.?/;])\}/.test(text))
    return (text.match(/\{[^{}]+\}|./gsu) ?? []).map((key) => key.replace(/^\{(.+)\}$/, '$1')).join(BREAK);

  if (/^(?:C|LIST|ARRAY|TUPLE)?[[({]|^(["']).*\1[\s,;]+["']/s.test(text)) {
    text = text.replace(/, ?DTYPE=[^)]*|\b(?:C|LIST|ARRAY|TUPLE|NP\.\w+)(?=\()|(?<=[[(,] ?)U(?=')/g, '');
    if (!/["']|\b(NULL|NONE|NA|NAN)\b/.test(text))
      return text
        .replace(/[[\](){}]/g, ' ')
        .trim()
        .replace(/,$/, '');
    return (text.match(/"(?:[^"\\]|\\.)*"|'[^']*'|[^\s,;[\](){}'"]+/g) ?? [])
      .map((piece) => (/^["']/.test(piece) ? piece.slice(1, -1) : isMissing(piece) ? '' : piece))
      .join(BREAK);
  }
  return text
    .replace(/^['"]+|['"]$/g, '')
    .replace(/"\s+"/g, BREAK)
    .trim();
}

/**
 * The items of the commonest kind of cell, in which single letters, digits or hyphens have a space or a comma between
 * them. For any other cell it is undefined. It is only a short cut: the general rules read such a cell in the same way.
 */
export function spacedCharacters(cell: string): string[] | undefined {
  if (!isSpaced(cell)) return undefined;
  const items = new Array<string>((cell.length + 1) >> 1);
  for (let i = 0; i < items.length; i++) items[i] = CHARACTERS[cell.charCodeAt(2 * i)];
  return items;
}

/** Whether `spacedCharacters` can read a cell. */
export function isSpaced(cell: string): boolean {
  if (cell.length < 3 || cell.length % 2 === 0 || cell.length > LONGEST_CELL) return false;
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (at % 2 === 0 ? code > 127 || CHARACTERS[code] === '' : code !== 32 && code !== 44) return false;
  }
  return true;
}

/** By its code, the item that a character stands for. It is empty for one that needs the general rules. */
const CHARACTERS = Array.from({ length: 128 }, (_, code) =>
  /[\dA-Z-]/i.test(String.fromCharCode(code)) ? String.fromCharCode(code >= 97 ? code - 32 : code) : '',
);

/** A cell that holds a single item. */
export function itemOf(cell: string): string {
  const text = unwrap(cell).replaceAll(BREAK, ' ').trim();
  if (/^-?\d(\.\d+)?E\+0[0-2]$/.test(text)) return String(Number(text));
  return text === '' ? OMISSION : withoutLeadingZeros(text.replace(/^(-?\d+)[.,]0+$|^(\p{L}+)\.$/u, '$1$2'));
}

export function withoutLeadingZeros(item: string): string {
  return item[0] === '0' ? item.replace(/^0+(?=\d+$)/, '') : item;
}

/** Whether a run of letters could be spoken, as a word can and most lists of letters cannot. */
export function isWordLike(text: string): boolean {
  const letters = text
    .slice(0, 40)
    .normalize('NFD')
    .replace(/\p{M}|\.[A-Z\d]{3,4}$/gu, '')
    .replace(/[_\d]*\d$/, '');
  if (!/^\p{L}{3,}$/u.test(letters)) return /^[\p{L}\d_/-]{2,}\.[A-Z][A-Z\d]{2,3}$/u.test(text);
  const sounds = letters.replace(/[AEIOUYØÆАЕЁИОУЫЭЮЯΑΕΗΙΟΥΩ]/g, 'a').replace(/[^a]/g, 'b');
  return sounds.includes('a') && !/^bbbb|bbbbb/.test(sounds);
}
