// Responses as lists of items. People type them, so each notation that the column might have is tried against the lists.
import { greatest, sum } from 'd3-array';
import { OMISSION } from '../../../engine/trial';
import { amended, groupBy } from '../../group';
import { isWhole } from '../../measures/recall';
import { Refusal } from '../checks/refusal';
import { counted, quoted } from '../reading-log';
import { shareOf, spreadPlaces, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import {
  BREAK,
  fieldsOf,
  isSpaced,
  itemOf,
  spacedCharacters,
  unwrap,
  unwrapped,
  withoutLeadingZeros,
} from './cell';
import { afterErasing, fromCodes, isKey, JOINED_NAMES, typedBy } from './keys';
import {
  CODE,
  isCharacter,
  itemsIn,
  readEach,
  remembering,
  sampleOf,
  SEPARATOR,
  splitWeak,
  WEAK_SEPARATORS,
  type Column,
  type Lists,
  type Written,
} from './lists';

/** Stands for an item that was not in the list, where the file does not say which. */
export const FOREIGN = '?';

type Items = readonly string[];

/** How a response that was stored as keys was typed. */
export interface Typing {
  /** How many keys were pressed. */
  readonly keys: number;
  /** The key that typed each item, where each item is one key. */
  readonly typedAt: readonly number[] | undefined;
}

export interface Responses {
  readonly items: readonly Items[];
  /** By trial, for those that were stored as keys. */
  readonly typing: ReadonlyMap<number, Typing>;
}

interface Response {
  readonly items: Items;
  readonly typing?: Typing;
}

/** What people and programs write for an item, or a whole response, that was not given. */
const NOT_GIVEN =
  /^(BLANK|SKIP(PED)?|PASS|OMIT(TED)?|OMISSION|MISS(ING|ED)?|EMPTY|FORGOT|IDK|(I )?DON'?T KNOW|TIME[ _-]?OUT|TIMED[ _]OUT|NO[ _-]?(RESPONSE|RESP|ANSWER)|N\/A|<NA>|NAN|NULL|NONE|UNDEFINED|-\d+)$/;

interface Notation {
  /** The field that holds the response, where cells are objects with unlike fields. */
  readonly field?: string;
  readonly keys?: 'names' | 'codes';
  readonly weak?: string;
  /** Whether a number of two digits is one item, among items that have one. */
  readonly twoDigits?: boolean;
}

export function readResponses(sheet: Sheet, column: Column, shown: Lists): Responses {
  const { lists } = shown;
  const reader = new ResponseReader(sheet, shown);
  const sample = spreadPlaces(column.length, 400);
  const fit = (notation: Notation): number =>
    sum(sample, (at) => agreement(lists[at], reader.read(column.written(at), lists[at], notation).items));
  const possible = reader.notations(sampleOf(column));
  const notation = possible.length > 1 ? (greatest(possible, fit) as Notation) : possible[0];

  const readOnce = remembering((cell, at) => reader.read(cell, lists[at], notation));
  const typing = new Map<number, Typing>();
  const items = readEach(sheet, 'response', column, (cell, at) => {
    // A cell is read alike beside any list, unless it may be the letters N, A or has marks that may be separators.
    const response =
      typeof cell === 'string' &&
      (reader.isPlain(cell, notation) || (reader.alike && cell.length > 2 && !/[-./_]/.test(cell)))
        ? readOnce(cell, at)
        : reader.read(cell, lists[at], notation);
    if (response.typing) typing.set(at, response.typing);
    return response.items;
  });
  if (notation.field) sheet.log.assume(`The response is the field ${quoted(notation.field)} of its cell.`);
  if (notation.keys) sheet.log.assume('Responses are key presses. A backspace erases the key before it.');
  return { items: withCodes(sheet, items, shown), typing };
}

/** How well a response goes with its list, in either direction. Of two readings of a column, the right one scores more. */
function agreement(list: readonly string[], items: readonly string[]): number {
  const hits = (order: readonly string[]): number => sum(order, (item, at) => Number(item === items[at]));
  const given = items.filter((item) => item !== OMISSION);
  const strangers = given.filter((item) => !list.includes(item)).length;
  const extra = Math.max(0, items.findLastIndex((item) => item !== OMISSION) + 1 - list.length);
  return Math.max(hits(list), hits(list.toReversed())) + given.length - 1.5 * strangers - 2 * extra;
}

class ResponseReader {
  /** Whether the lists all have items of one character, or all have longer ones. */
  readonly alike: boolean;
  readonly #characters: boolean;
  readonly #longNumbers: boolean;
  readonly #phrases: boolean;
  readonly #letters: boolean;
  /** Whether the column has hyphens in other things than codes such as -9. */
  #hyphens = false;
  /** The weak separators that most of its cells have. */
  #common: readonly string[] = [];
  /** Whether most of its cells are numbers such as 482.0. */
  #floats = false;
  readonly #codes: ReadonlySet<string>;

  constructor(
    private readonly sheet: Sheet,
    private readonly shown: Lists,
  ) {
    const items = [...shown.vocabulary];
    const { omission = [], intrusion = [] } = sheet.options;
    this.#characters = items.every(isCharacter);
    this.alike = this.#characters || !items.some(isCharacter);
    this.#longNumbers = items.some((item) => /^\d\d+$/.test(item));
    this.#phrases = items.some((item) => item.includes(' '));
    this.#letters = items.some((item) => /\p{L}/u.test(item));
    this.#codes = new Set([...omission, ...intrusion].map(itemOf));
  }

  /** The notations that the column might have, the likeliest first. */
  notations(written: readonly Written[]): Notation[] {
    const cells = written.filter((cell) => typeof cell === 'string');
    const names = [...new Set(cells.slice(0, 50).flatMap((cell) => Object.keys(fieldsOf(cell) ?? {})))];
    // Numbered fields, such as Q0 and Q1, may be the positions of one response, or separate questions.
    const numbered = new Set(names.map((name) => name.replace(/\d+/g, ''))).size <= 1;
    const fields = [...(numbered ? [undefined] : []), ...(names.length > 1 ? names.slice(0, 8) : [])];

    const texts = cells.map(unwrap);
    const pressed = written.map((cell) => this.#keysOf(typeof cell === 'string' ? unwrap(cell) : cell));
    const keys = pressed.flat();
    // Alone in its cell, TAB may be three letters.
    const named = pressed
      .flatMap((own) => (own.length > 1 || !this.#letters ? own : []))
      .filter((key) => typedBy(key) !== undefined && !this.shown.vocabulary.has(key));
    const typed = this.#characters || !this.#letters || shareOf(keys, isKey) > 0.9;
    const coded = this.#characters && shareOf(keys, (key) => /^\d\d+$/.test(key)) > 0.7 && fromCodes(keys);
    const answers = texts.filter((text) => text.length > 1 && !isMissing(text));
    const weak = WEAK_SEPARATORS.filter((mark) => shareOf(answers, (text) => text.includes(mark)) > 0.6);
    const own = weak.find((mark) => mark === this.shown.weak);
    this.#floats = shareOf(cells.filter(Boolean), (cell) => cell.endsWith('.0')) > 0.5;
    this.#common = weak;
    this.#hyphens = answers.some((text) => text.includes('-') && !/^-(1|9+)$/.test(text));
    const separated = shareOf(texts, (text) => SEPARATOR.test(text) || text.includes(' ')) >= 0.5;
    const twoDigits =
      this.#characters && texts.some((text) => /\d\d/.test(text)) ? [separated, !separated] : [true];

    const spelledOut =
      !this.#characters && keys.every(isKey) && shareOf(keys, (key) => /\p{L}/u.test(key)) > 0.5;
    const asKeys = coded ? 'codes' : (named.length > 0 && typed) || spelledOut ? 'names' : undefined;
    return fields.flatMap((field) =>
      [...new Set([own, undefined, ...weak.slice(0, 4)])].flatMap((mark) =>
        twoDigits.map((two): Notation => ({ field, keys: asKeys, weak: mark, twoDigits: two })),
      ),
    );
  }

  /** Whether a cell is single characters with spaces between, in a notation that leaves those as they are. */
  isPlain(cell: string, notation: Notation): boolean {
    return this.#leavesSpaced(notation) && isSpaced(cell);
  }

  #leavesSpaced({ field, keys, weak }: Notation): boolean {
    return field === undefined && !keys && !weak && !this.#phrases;
  }

  read(written: Written, list: readonly string[], notation: Notation): Response {
    const plain = typeof written === 'string' && this.#leavesSpaced(notation) && spacedCharacters(written);
    if (!plain) return this.#readByRules(written, list, notation);
    // A right response shares its list's items, and so takes no memory of its own.
    return { items: isWhole({ target: list, response: plain }) ? list : plain };
  }

  #readByRules(written: Written, list: readonly string[], notation: Notation): Response {
    const { field, keys: asKeys } = notation;
    const text = typeof written === 'string' ? this.#textOf(written, field, list) : undefined;
    if (text === '') return { items: [] };
    if (!asKeys)
      return {
        items: text === undefined ? (written as string[]).map(itemOf) : this.#split(text, list, notation),
      };

    const keys = this.#keysOf(text ?? written);
    const typed = (asKeys === 'codes' && fromCodes(keys)) || keys.map((key) => typedBy(key) ?? key);
    const left = afterErasing(typed);
    const byItem = list.every(isCharacter) && !this.#longNumbers;
    // Where some tokens are whole items, the rest are too, and only the keys between them are dropped.
    const glue = byItem || !keys.every(isKey) ? ' ' : '';
    const marked = left.map(({ text: piece }) => piece).join(glue);
    const items = this.#split(marked.trim(), list, { ...notation, twoDigits: false });
    const typedAt = left.filter(({ text: piece }) => !/^[\s,;]$/.test(piece)).map(({ key }) => key);
    return {
      items,
      typing: { keys: keys.length, typedAt: typedAt.length === items.length ? typedAt : undefined },
    };
  }

  /** It is empty where nothing was answered. */
  #textOf(cell: string, field: string | undefined, list: readonly string[]): string {
    const value = field === undefined ? cell : (fieldsOf(cell)?.[field] ?? '');
    const whole = unwrapped(typeof value === 'string' ? value : JSON.stringify(value));
    // 97.0 may be a number that a program has rewritten, or an omission before the item 0.
    const text =
      !this.#floats && list.includes('0') && whole.length <= list.length
        ? whole
        : whole.replace(/^(\d+)\.0$/, '$1');
    // NA may be two letters of the list.
    if (text === 'NA') return list.includes('N') && list.includes('A') && list.length < 4 ? text : '';
    const isNone =
      NOT_GIVEN.test(text) && !(/^-\d\d?$/.test(text) && this.#hyphens) && !/^-(?!9+$)\d{3,}$/.test(text);
    return isNone && !this.shown.vocabulary.has(text) && !this.#codes.has(text) ? '' : text;
  }

  #keysOf(written: Written): string[] {
    if (typeof written !== 'string') return written.map((cell) => (cell === '' ? OMISSION : itemOf(cell)));
    const keys = written.includes(BREAK)
      ? written.split(BREAK).map((key) => key || OMISSION)
      : written.split(/[\s,;|]+/).filter(Boolean);
    if (!this.#characters) return keys;
    return keys.flatMap((key) =>
      typedBy(key) === undefined && JOINED_NAMES.test(key)
        ? key.split(JOINED_NAMES).flatMap((part, i) => (i % 2 ? [part] : [...part]))
        : [key],
    );
  }

  #split(text: string, list: readonly string[], { weak, twoDigits }: Notation): string[] {
    if (text === '') return [];
    // One subject may type 4-8-2 where the rest type 482. With a mark between all its items, that is too long to be omissions.
    const between = /^[\p{L}\d]+([-./_])[\p{L}\d]+(?:\1[\p{L}\d]+)+$/u.exec(text.slice(0, 300))?.[1];
    const mark =
      weak ??
      (between &&
      !this.#common.includes(between) &&
      text.length > list.length + 1 &&
      (!list.every(isCharacter) || !/\w\w/.test(text))
        ? between
        : undefined);
    const parts = text.split(SEPARATOR);
    const cut = mark ? parts.flatMap((piece) => splitWeak(piece, mark)) : parts;
    const { vocabulary } = this.shown;
    const pieces: string[] = [];
    for (const padded of cut) {
      const piece = padded.trim();
      const whole =
        !piece.includes(' ') ||
        vocabulary.has(piece) ||
        NOT_GIVEN.test(piece) ||
        (this.#phrases && cut.length > 1);
      if (whole) pieces.push(piece);
      else for (const part of piece.split(/ +/)) pieces.push(part);
    }
    const spell = list.every(isCharacter);
    const isCode = (piece: string): boolean =>
      this.#codes.has(piece) || (pieces.length > 1 && (NOT_GIVEN.test(piece) || isMissing(piece)));
    const isNumber = (piece: string): boolean =>
      /^\d\d$/.test(piece) && (this.#longNumbers || (twoDigits === true && pieces.length > 1));
    const items: string[] = [];
    for (const piece of pieces) {
      if (piece === '') items.push(OMISSION);
      else if (spell && !isCode(piece) && !isNumber(piece))
        for (const character of piece) items.push(character);
      else
        items.push(
          vocabulary.has(piece) ? piece : withoutLeadingZeros(piece.replace(/(?<=\w)(\.0|[.!])$/, '')),
        );
    }
    return items.slice(); // without the spare room that growing has left
  }
}

/** Tells marks for an omission from intrusions, among the things that are in no list. */
function withCodes(
  sheet: Sheet,
  responses: readonly Items[],
  { lists, vocabulary, padding }: Lists,
): readonly Items[] {
  const [omission, intrusion] = [sheet.options.omission, sheet.options.intrusion].map(
    (codes = []) => new Set(codes.map(itemOf)),
  );
  const meaningOf = (item: string): string => {
    if (omission.has(item) || intrusion.has(item)) return omission.has(item) ? OMISSION : FOREIGN;
    if (vocabulary.has(item) || item === OMISSION) return item;
    if (!isMissing(item) && !NOT_GIVEN.test(item) && !padding.has(item) && /[\p{L}\p{N}]/u.test(item))
      return item;
    if (!isMissing(item))
      sheet.log.assume(
        `${quoted(item)} is in no list, and marks an omission. If not, give --intrusion CODE.`,
      );
    return OMISSION;
  };
  const meanings = [...itemsIn(responses)].map((item) => [item, meaningOf(item)] as const);
  const codes = new Map(meanings.filter(([item, meaning]) => item !== meaning));
  const decoded = (items: Items): Items => amended(items, (item) => codes.get(item) ?? item);
  const coded = codes.size === 0 ? responses : amended(responses, decoded);

  // One stranger that comes again and again, and looks like a code, probably is one. Only the lab knows for what.
  const strangers = meanings.filter(([item, meaning]) => item === meaning && !vocabulary.has(item));
  if (strangers.some(([item]) => item !== OMISSION && CODE.test(item))) {
    const unknown = coded.flatMap((items) =>
      items.filter((item) => item !== OMISSION && item !== FOREIGN && !vocabulary.has(item)),
    );
    const [code, uses] = greatest(groupBy(unknown, String), ([, same]) => same.length) as [string, string[]];
    const pads = coded.some(
      (items, at) => items.length > lists[at].length && items[items.length - 1] === code,
    );
    const often =
      uses.length >= 0.02 * sum(lists, ({ length }) => length) && uses.length >= 0.6 * unknown.length;
    if (CODE.test(code) && often && (uses.length > 1 || pads || code.length > 1))
      throw new Refusal(`${quoted(code)} is in no list, but is given ${counted(uses.length, 'time')}.`, [
        { options: { omission: [code] }, when: 'it marks a place that was left empty' },
        { options: { intrusion: [code] }, when: 'it is an item that the subject gave' },
      ]);
  }
  return amended(coded, (items, at) => withoutTrailingGaps(items, lists[at].length));
}

export function withoutTrailingGaps(items: readonly string[], length: number): readonly string[] {
  if (items.length <= length) return items;
  const end = Math.max(length, items.findLastIndex((item) => item !== OMISSION) + 1);
  return end < items.length ? items.slice(0, end) : items;
}
