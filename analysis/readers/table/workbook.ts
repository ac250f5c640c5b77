// Reads .xlsx files. Only filled cells are kept, and a cell with an error or with no stored value says so.
import { strFromU8, unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { InputError, messageOf } from '../../../engine/errors';
import { entryOf } from '../../group';
import { UNCOMPUTED } from './cells';
import { LARGEST_FILE_MB, sparseTable, type SparseRow, type Table } from './table';

type Attributes = Readonly<Record<string, string | undefined>>;

interface Book {
  readonly strings: readonly string[];
  /** The number format of each style. */
  readonly formats: readonly string[];
  readonly from1904: boolean;
  /** Set by libraries that cannot calculate, and that store 0 for every formula. */
  readonly uncalculated: boolean;
}

/** Each sheet that has anything in it. */
export function workbookTables(bytes: Uint8Array): Table[] {
  try {
    const part = unpack(bytes);
    const paths = new Map<string | undefined, string>();
    walk(part('xl/_rels/workbook.xml.rels'), (tag, { Id, Target = '' }) => {
      if (tag === 'Relationship') paths.set(Id, Target[0] === '/' ? Target.slice(1) : `xl/${Target}`);
    });
    const sheets = new Map<string | undefined, string>();
    let [from1904, uncalculated] = [false, false];
    walk(part('xl/workbook.xml'), (tag, attributes) => {
      const id = Object.keys(attributes).find((name) => name.endsWith(':id')) ?? '';
      if (tag === 'sheet') sheets.set(paths.get(attributes[id]), attributes.name ?? '');
      from1904 ||= /1|true/.test(attributes.date1904 ?? '');
      uncalculated ||= /1|true/.test(attributes.fullCalcOnLoad ?? '');
    });
    if (sheets.size === 0) throw new Error('it has no sheets');

    const strings = sharedStrings(part('xl/sharedStrings.xml'));
    const book = { strings, formats: formatsOf(part('xl/styles.xml')), from1904, uncalculated };
    const filled = [...sheets]
      .map(([path = '', name]) => ({ name, rows: sheetRows(part(path), book) }))
      .filter(({ rows }) => rows.length > 0);
    if (filled.length === 0) throw new InputError('It is empty.');
    return filled.map(({ name, rows }) => sparseTable(rows, { name: filled.length > 1 ? name : undefined }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`It is not an .xlsx workbook, or is damaged (${messageOf(error)}). Save it as CSV.`);
  }
}

/** Gives the text of a part by its path, or no text if it is absent. */
function unpack(bytes: Uint8Array): (path: string) => string {
  let unpacked = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => ((unpacked += originalSize), false) });
  if (unpacked > LARGEST_FILE_MB * 1e6)
    throw new InputError(`It unpacks to more than ${LARGEST_FILE_MB} MB, the limit. Save it as CSV.`);
  const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  return (path) => (Object.hasOwn(parts, path) ? strFromU8(parts[path]) : '');
}

/** Visits each element as it opens, and again with its text as it closes. Names lose their prefixes. */
function walk(
  xml: string,
  open: (tag: string, attributes: Attributes) => void,
  close?: (tag: string, text: string) => void,
): void {
  if (xml === '') return;
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => ((text = ''), open(local(name), attributes())));
  parser.on('text', (more, decode) => (text += decode(more)));
  parser.on('cdata', (more) => (text += more));
  parser.on('closeTag', (name) => close?.(local(name), text));
  parser.parse(xml);
}

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  // A phonetic run says how the text is pronounced, and is no part of it.
  let phonetic = false;
  walk(
    xml,
    (tag) => {
      if (tag === 'si') strings.push('');
      phonetic ||= tag === 'rPh';
    },
    (tag, text) => {
      if (tag === 't' && !phonetic) strings[strings.length - 1] += unescaped(text);
      phonetic &&= tag !== 'rPh';
    },
  );
  return strings;
}

function formatsOf(xml: string): string[] {
  const codes = new Map<string | undefined, string>();
  const formats: string[] = [];
  let ofCells = false;
  walk(
    xml,
    (tag, { numFmtId, formatCode = '' }) => {
      const builtInDate = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(numFmtId ?? '');
      if (tag === 'numFmt') codes.set(numFmtId, formatCode.slice(0, 255));
      if (tag === 'xf' && ofCells) formats.push(codes.get(numFmtId) ?? (builtInDate ? 'date' : ''));
      ofCells ||= tag === 'cellXfs';
    },
    (tag) => (ofCells &&= tag !== 'cellXfs'),
  );
  return formats.map((code) =>
    /[dmyhs]/i.test(code.replace(/&quot;.*?&quot;|"[^"]*"|\[[^\]]*\]|\\./g, '')) ? 'date' : code,
  );
}

/** A reference such as `C7`, as its column from 0 and its row from 1. */
function placeOf(reference = ''): [number, number] | undefined {
  const [, letters, row] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (!row) return undefined;
  return [[...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1, +row];
}

function sheetRows(xml: string, book: Book): SparseRow[] {
  const rows = new Map<number, SparseRow>();
  const merged: string[] = [];
  let [column, number] = [-1, 0];
  let cell: Stored = { attributes: {} };
  walk(
    xml,
    (tag, attributes) => {
      if (tag === 'row') [column, number] = [-1, Number(attributes.r) || number + 1];
      else if (tag === 'mergeCell') merged.push(attributes.ref ?? '');
      else if (tag === 'f') cell.formula = true;
      else if (tag === 'c') [column, cell] = [placeOf(attributes.r)?.[0] ?? column + 1, { attributes }];
    },
    (tag, text) => {
      if (tag === 'v' || tag === 't') cell.value = (cell.value ?? '') + text;
      const shown = tag === 'c' ? textOf(cell, book) : '';
      if (shown === '') return;
      const row = entryOf(rows, number, () => ({ number, columns: [], texts: [] }));
      row.columns.push(column);
      row.texts.push(shown);
    },
  );
  fillMerged(rows, merged);
  return [...rows.values()].sort((a, b) => a.number - b.number);
}

/** A cell that is merged downwards, such as a subject's name beside their trials, belongs to each of its rows. */
function fillMerged(rows: ReadonlyMap<number, SparseRow>, ranges: readonly string[]): void {
  let allowed = 20 * rows.size;
  for (const range of ranges) {
    const [[column, top] = [0, 0], [, bottom] = [0, 0]] = range.split(':').map(placeOf);
    const text = rows.get(top)?.texts[rows.get(top)?.columns.indexOf(column) ?? -1];
    for (let number = top + 1; text && number <= bottom && allowed-- > 0; number++) {
      rows.get(number)?.columns.push(column);
      rows.get(number)?.texts.push(text);
    }
  }
}

interface Stored {
  readonly attributes: Attributes;
  formula?: boolean;
  value?: string;
}

function textOf({ attributes: { t: type, s: style }, formula, value }: Stored, book: Book): string {
  const absent = value === undefined || (value === '' && type !== 'str');
  if (formula && (absent || (book.uncalculated && value === '0'))) return UNCOMPUTED;
  if (absent) return '';
  if (type === 's') return book.strings[Number(value)] ?? '#REF!';
  if (type === 'b') return String(value === '1');
  if (type === 'e') return /^#/.test(value) ? value : '#VALUE!';
  if (type === 'd') return value.replace('T', ' ');
  const number = Number(value);
  if ((type !== undefined && type !== 'n') || !Number.isFinite(number)) return unescaped(value);

  const format = book.formats[Number(style ?? 0)] ?? '';
  if (format === 'date' && number >= 0 && number < 1e6) return dateText(number, book.from1904);
  // A spreadsheet keeps 15 digits. Writing more as an exponent shows that the rest were lost.
  if (Math.abs(number) >= 1e15) return number.toExponential();
  return /^0+$/.test(format) ? String(number).padStart(format.length, '0') : String(number);
}

/** A date is stored as a count of days, and a time of day as a fraction of one. */
function dateText(days: number, from1904: boolean): string {
  const origin = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const [day, time] = new Date(origin + Math.round(days * 86_400) * 1000).toISOString().split(/[T.]/);
  return days < 2 ? time : time === '00:00:00' ? day : `${day} ${time}`;
}
