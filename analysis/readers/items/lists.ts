// The third stage of reading: cells as lists of items. The notation is decided once, for the whole column.
import { OMISSION } from '../../../engine/trial';
import { amended } from '../../group';
import { quoted } from '../reading-log';
import { OnDemand } from '../sequence';
import { shareOf, spread, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { isWordLike, itemOf, spacedCharacters, unwrap, withoutLeadingZeros } from './cell';

/** What a trial has for its list or its response: the text of one cell, or a cell for each item. */
export type Written = string | readonly string[];

/** The lists or the responses of a file's trials. Each is fetched when it is needed, so that none has to be kept. */
export interface Column {
  readonly length: number;
  written(at: number): Written;
  row(at: number): Row;
}

/** Some of a column's lists or responses, evenly spread. */
export function sampleOf({ length, written }: Column): readonly Written[] {
  return spread(new OnDemand(length, written));
}

/** These separate items wherever they stand. */
// eslint-disable-next-line no-control-regex
export const SEPARATOR = /[\x1f,;|\t\r\n]/;
/** These separate items in some files, and in others mark an omission or are part of an item. */
export const WEAK_SEPARATORS = ['->', '-', '/', '_', '>', '→', '.', ':', '+', '*', '~'];

export interface Lists {
  readonly lists: readonly (readonly string[])[];
  /** Every item that is in any list. */
  readonly vocabulary: ReadonlySet<string>;
  /** Whether lists were written with nothing between their items. */
  readonly spelled: boolean;
  readonly weak: string | undefined;
  /** The codes that filled out short lists. */
  readonly padding: ReadonlySet<string>;
}

export const isCharacter = (item: string): boolean =>
  item.length === 1 || (item.length === 2 && (item.codePointAt(0) ?? 0) > 0xffff);

/** Splits at a weak separator, which may also stand for an omission, as in `3---5`. */
export function splitWeak(text: string, weak: string): string[] {
  const pieces = text.split(weak);
  // Such an omission splits into two empty pieces, and one that has no mark into one.
  for (let at = 0; at < pieces.length; at++)
    if (pieces[at] === '' && pieces[at + 1] === '') pieces.splice(at, 1);
  return pieces;
}

/** A spreadsheet takes a long run of digits for a number, and `3-8-5` for a date. Neither can be undone. */
const SPOILED =
  /^\d([.,]\d+)?E\+\d+$|^(19|20)\d\d-\d\d-\d\d( \d\d:\d\d:\d\d)?$|^\d\d?[/.]\d\d?[/.](19|20)\d\d$|^\d\d?[-. ]+(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)(-\d\d)?$/i;

/** Reads each list or response of a column, and refuses one that a spreadsheet has spoiled. */
export function readEach<T>(
  sheet: Sheet,
  what: 'list' | 'response',
  column: Column,
  read: (written: Written, at: number) => T,
): T[] {
  const all = new Array<T>(column.length);
  for (let at = 0; at < all.length; at++) {
    const cell = column.written(at);
    if (typeof cell === 'string' && cell.length < 30 && cell.charCodeAt(0) <= 57 && SPOILED.test(cell))
      sheet.refuse(
        column.row(at),
        `a spreadsheet has turned its ${what} into ${quoted(cell)}. Use the file as it was first saved`,
      );
    all[at] = read(cell, at);
  }
  return all;
}

/** The distinct items of some lists, in the order in which they first come. */
export function itemsIn(lists: readonly (readonly string[])[]): Set<string> {
  const items = new Set<string>();
  // Most items are one ASCII character, and a table of those is quicker than the set.
  const met = new Uint8Array(128);
  lists.forEach((list, at) => {
    if (at > 0 && list === lists[at - 1]) return;
    for (let i = 0; i < list.length; i++) {
      const item = list[i];
      const code = item.length === 1 ? item.charCodeAt(0) : met.length;
      if (code < met.length && met[code] === 1) continue;
      if (code < met.length) met[code] = 1;
      items.add(item);
    }
  });
  return items;
}

const THOUSANDS = /^[1-9]\d{0,2}([,.' \u00a0\u202f])\d{3}(\1\d{3})*$/;

/** Whether a spreadsheet has formatted a column of digit strings as numbers, such as 582 and 6,947. */
export function hasThousands(sample: readonly Written[]): boolean {
  const cells = sample.filter((cell) => typeof cell === 'string');
  const grouped = cells.filter((cell) => THOUSANDS.test(cell));
  // Were every group of three digits, they might be items.
  return (
    grouped.length > 0 &&
    cells.every((cell) => THOUSANDS.test(cell) || /^\d{1,3}$/.test(cell)) &&
    cells.some((cell) => !/^\d{3}\D/.test(cell))
  );
}

export function withoutThousands(cell: Written): Written {
  return typeof cell === 'string' && THOUSANDS.test(cell) ? cell.replace(/\D/g, '') : cell;
}

export function readLists(sheet: Sheet, column: Column): Lists {
  const { items: kind } = sheet.options;
  const texts = sampleOf(column).flatMap((cell) => (typeof cell === 'string' ? [unwrap(cell)] : []));
  const isSeparated = (text: string): boolean => SEPARATOR.test(text) || text.includes(' ');
  const weak = WEAK_SEPARATORS.find(
    (mark) => shareOf(texts, (text) => !SEPARATOR.test(text) && separates(mark, text)) >= 0.4,
  );
  const spelled = kind
    ? kind === 'characters'
    : !weak && texts.length > 0 && shareOf(texts, isSeparated) < 0.5;

  function split(text: string): string[] {
    const pieces: string[] = [];
    for (const piece of text.split(SEPARATOR.test(text) ? SEPARATOR : (weak ?? / +/))) {
      const inner = piece.trim();
      if (!inner.includes(' ') || /\p{L}\p{L}/u.test(inner)) pieces.push(inner);
      else for (const part of inner.split(/ +/)) pieces.push(part);
    }
    if (pieces.length > 1 && pieces[0] === '') pieces.shift();
    const [first] = pieces;
    const run =
      pieces.length === 1 && kind !== 'words' && (spelled || /^\d{3,}$|^[B-DF-HJ-NP-TV-XZ]{3,}$/.test(first));
    if (run || kind === 'characters') return [...pieces.join('')];
    return pieces.map((piece) =>
      piece === ''
        ? OMISSION
        : withoutLeadingZeros(piece.endsWith('.0') ? piece.replace(/^(\d+)\.0$/, '$1') : piece),
    );
  }
  const read = remembering(
    (cell) => (weak === '-' ? undefined : spacedCharacters(cell)) ?? split(unwrap(cell)),
  );
  const padded = readEach(sheet, 'list', column, (cell) =>
    typeof cell === 'string' ? read(cell) : cell.map(itemOf),
  );
  const lists = withoutPadding(sheet, padded, column.row, spelled);
  const vocabulary = itemsIn(lists);
  if (vocabulary.has(OMISSION)) {
    const at = lists.findIndex((list) => list.includes(OMISSION));
    sheet.refuse(column.row(at), `its list has a gap: ${quoted(lists[at].join(' '))}`);
  }
  const padding = new Set<string>();
  if (lists !== padded)
    lists.forEach(({ length }, at) => length < padded[at].length && padding.add(padded[at][length]));
  return { lists, vocabulary, spelled, weak, padding };
}

const MOST_REMEMBERED = 20_000;

/** Reads a cell that comes again only once, so that its trials share their items. It gives up on a column that seldom repeats. */
export function remembering<T>(read: (cell: string, at: number) => T): (cell: string, at?: number) => T {
  const known = new Map<string, T>();
  let repeats = 0;
  return (cell, at = 0) => {
    if (known.size >= MOST_REMEMBERED && repeats < known.size / 10) return read(cell, at);
    let value = known.get(cell);
    if (value !== undefined) repeats++;
    else known.set(cell, (value = read(cell, at)));
    return value;
  };
}

function separates(mark: string, text: string): boolean {
  const pieces = text.split(mark).map((piece) => piece.trim());
  if (pieces.length > 2 && pieces[pieces.length - 1] === '') pieces.pop();
  const simple = mark !== '.' && pieces.every((piece) => /^(\d+|.)$/u.test(piece));
  return pieces.length > (simple ? 1 : 2) && pieces.every((piece) => piece !== '' && !piece.includes(' '));
}

/** Whether the cells of a column are single words or numbers, which have no items of their own. */
export function areSingleItems(cells: readonly string[]): boolean {
  const texts = [...new Set(spread(cells).map(unwrap))];
  return (
    shareOf(texts, (text) => /^\d{1,2}$|^[^\s\d]{1,2}$|^\p{L}\d{1,2}$/u.test(text) || isWordLike(text)) > 0.85
  );
}

/** Lists of several lengths are often filled out to one width with a code, such as 0 or NA. */
function withoutPadding(
  sheet: Sheet,
  lists: readonly string[][],
  rowOf: (at: number) => Row,
  spelled: boolean,
): readonly string[][] {
  const isBlank = (item: string): boolean =>
    item === OMISSION || (!spelled && (isMissing(item) || item === '.'));
  const lengthWithout = (list: readonly string[], isPad: (item: string) => boolean): number =>
    list.findLastIndex((item) => !isPad(item)) + 1;
  const code = sheet.has('length') && 'length' in sheet.given ? undefined : paddingCode(sheet, spread(lists));
  const stated = statedLengths(sheet, lists, rowOf);
  if (code === undefined && !stated && !spelled) checkLastZeros(sheet, spread(lists));
  if (code !== undefined && !stated) sheet.log.assume(`The ${quoted(code)} at the end of a list is padding.`);

  return amended(lists, (list, at) => {
    const last = list[list.length - 1];
    if (!stated && list.length > 0 && last !== code && !isBlank(last)) return list;
    const filled = lengthWithout(list, isBlank);
    const length = stated?.[at] || lengthWithout(list, (item) => isBlank(item) || item === code);
    if (length > filled && filled > 0)
      sheet.refuse(
        rowOf(at),
        `its list is ${quoted(list.join(spelled ? '' : ' '))}, but its length is ${length}. A spreadsheet may have dropped a leading zero: use the file as it was first saved`,
      );
    if (length < filled && new Set(list.slice(length, filled)).size > 1)
      sheet.refuse(rowOf(at), `its list has ${filled} items, but its length is ${length}`);
    return length === list.length ? list : list.slice(0, Math.min(length, filled));
  });
}

/** In a small file, a 0 that only ever ends a list may be an item or padding. */
function checkLastZeros(sheet: Sheet, lists: readonly string[][]): void {
  const zeros = lists.filter((list) => list.includes('0'));
  const width = lists[0]?.length;
  if (zeros.length === 0 || lists.some((list) => list.length !== width || list.includes(OMISSION))) return;
  if (zeros.every((list) => list.indexOf('0') === width - 1) && sheet.binding.target?.length === width)
    sheet.fail('zeros', '"0" comes only at the end of a list, so it may be padding.', () => [
      { options: { omission: ['0'] }, when: 'it is padding' },
      { options: { accept: ['zeros'] }, when: 'it is an item' },
    ]);
}

/** The length of each list, if the file has a column of them. One that was only found by its name must fit the lists. */
function statedLengths(
  sheet: Sheet,
  lists: readonly string[][],
  rowOf: (at: number) => Row,
): number[] | undefined {
  if (!sheet.has('length')) return undefined;
  const given = 'length' in sheet.given;
  const lengths = lists.map((_, at) =>
    given ? sheet.whole(rowOf(at), 'length') : Number(sheet.text(rowOf(at), 'length')),
  );
  const isPad = (item: string): boolean => isMissing(item) || CODE.test(item);
  const fits = (list: string[], at: number): boolean =>
    !lengths[at] || (Number.isInteger(lengths[at]) && list.slice(lengths[at]).every(isPad));
  const exact = shareOf(
    lists,
    (list, at) => list.length >= lengths[at] && !isMissing(list[lengths[at] - 1] ?? ''),
  );
  return given || (lists.every(fits) && exact >= 0.5)
    ? lengths.map((length) => Math.max(0, length))
    : undefined;
}

/** What labs write where there is no item. */
export const CODE = /^(0|-\d+|99+|X+|[^\p{L}\p{N}]+)$/u;

function paddingCode({ options }: Sheet, lists: readonly string[][]): string | undefined {
  const named = (options.omission ?? []).map(itemOf);
  if (lists.some(({ length }) => length !== lists[0].length)) return undefined;
  return [...new Set(lists.map((list) => list[list.length - 1]))].find((code) => {
    if (code === OMISSION || (!named.includes(code) && !CODE.test(code))) return false;
    const tails = lists.filter((list) => list.includes(code)).map((list) => list.slice(list.indexOf(code)));
    if (!tails.every((tail) => tail.every((item) => item === code))) return false;
    const distinct = new Set(lists.filter((list) => list.includes(code)).map(String)).size;
    const runs = tails.filter(({ length }) => length > 1).length;
    // 0 and X may be items too. They are padding where they come too often at the end, and only there, for chance.
    return (
      named.includes(code) ||
      !/^[0X]$/.test(code) ||
      distinct + runs >= 3 ||
      (runs > 0 && lists.some((list) => list.some((item) => item.length > 1)))
    );
  });
}
