// From a file's bytes to its tables.
import { greatest } from 'd3-array';
import { InputError } from '../../../engine/errors';
import { decodeUnicode } from '../decode';
import { filledCount, type Cells } from './cells';
import { ePrimeTable, isEPrimeLog, isJson, jsonTable } from './records';
import type { Table } from './table';
import { textTable } from './text';

export interface OpenOptions {
  readonly encoding: string | undefined;
  isHeader(cells: Cells): boolean;
  assume(text: string): void;
}

export async function openTables(bytes: Uint8Array, options: OpenOptions): Promise<Table[]> {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0x50, 0x4b, 3, 4))
    return (await import('./workbook')).workbookTables(bytes).map((table) => spread(table, options));
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError(
      'It is an old .xls workbook, an .edat file or a locked workbook. Save it as CSV or .xlsx.',
    );

  const decoded = decodeUnicode(bytes) ?? (await decodeCodePage(bytes, options));
  if (decoded.slice(0, 100).includes('\0'))
    throw new InputError('It is not text, nor an .xlsx workbook. Save it as CSV or .xlsx.');
  // Old programs end a file with Ctrl-Z, and a crash can leave zeros there.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end);
  if (isEPrimeLog(text)) return [ePrimeTable(text)];
  return [isJson(text) ? jsonTable(text) : textTable(text, options.isHeader)];
}

/** A sheet with everything in its first column holds the lines of a text file. */
function spread(table: Table, { isHeader }: OpenOptions): Table {
  if (table.sample.some((cells) => filledCount(cells.slice(1)) > 0)) return table;
  const lines: string[] = [];
  table.each((row) => lines.push(`${row.cell(0)}\n`));
  return { ...textTable(lines.join(''), isHeader), name: table.name };
}

async function decodeCodePage(bytes: Uint8Array, { encoding, assume }: OpenOptions): Promise<string> {
  const name = encoding ?? (await likelyEncoding(bytes));
  if (!encoding)
    assume(`It is not Unicode, so it was read as ${name}. For another code page, give --encoding.`);
  const text = decodeAs(bytes, name);
  if (text !== undefined) return text;
  throw new InputError(`Unknown encoding "${name}". Try a name such as windows-1250 or shift_jis.`);
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

const WESTERN = 'Windows-1252';

/**
 * A data file has too little text to tell one Latin code page from another, so chardet is asked only when the
 * Western one gives nonsense. It is shown just the cells that are not ASCII, which numbers would otherwise drown.
 */
async function likelyEncoding(bytes: Uint8Array): Promise<string> {
  const start = bytes.subarray(0, 1e6);
  const western = decodeAs(start, WESTERN) ?? '';
  const runs = western.match(/\P{ASCII}+/gu) ?? [];
  const odd = runs.filter((run) => !/^[\p{L}’‘“”–—…°µ€£\u00a0]{1,2}$/u.test(run));
  if (odd.length <= runs.length / 3) return WESTERN;

  const cells = [...western.matchAll(/[^\s,;"]+/g)]
    .filter(([cell]) => /\P{ASCII}/u.test(cell))
    .slice(0, 2000);
  const text = Uint8Array.from(
    cells.flatMap(({ 0: cell, index }) => [...start.subarray(index, index + Math.min(cell.length, 200)), 32]),
  );
  const { analyse } = await import('chardet');
  const readings = analyse(text).flatMap(({ name, confidence }) => {
    const decoded = /^(UTF|ASCII|ISO-8859-[129]$|windows-125[02478]$)/i.test(name)
      ? undefined
      : decodeAs(text, name);
    // On a few words chardet cannot choose among the East Asian code pages. Full-width digits can, and so can half-width kana.
    const digits = decoded?.match(/[０-９Ａ-Ｚ]/g)?.length ?? 0;
    return decoded && !/[\uFFFD\uE000-\uF8FF\uFF61-\uFF9F]/.test(decoded)
      ? [{ name, score: confidence + 20 * digits }]
      : [];
  });
  return greatest(readings, ({ score }) => score)?.name ?? WESTERN;
}
