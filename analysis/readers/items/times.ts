// Response times. One that cannot be read costs only itself.
import { median } from 'd3-array';
import { InputError } from '../../../engine/errors';
import { parseNumber } from '../../../engine/params';
import { Refusal } from '../checks/refusal';
import { quoted, rowNumbers } from '../reading-log';
import { shareOf, spread, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';

/** The cells that hold the times of one trial's responses. */
export interface Timed {
  readonly row: Row;
  readonly cells: readonly string[];
  /** How many responses, or key presses, the trial has. */
  readonly count: number;
}

/** Each trial's latencies in milliseconds, with NaN for one that is missing. `usual` is the unit where their size leaves doubt. */
export function readTimes(sheet: Sheet, trials: readonly Timed[], usual: 's' | 'ms'): number[][] {
  const listed = holdsLists(spread(trials));
  const texts = trials.map(({ cells }) => (listed && cells.length === 1 ? pieces(cells[0], listed) : cells));
  const mark = decimalMark(sheet, texts);
  const unread: { number: number; text: string }[] = [];
  let filled = 0;
  const values = texts.map((own, at) =>
    own.map((text) => {
      if (isMissing(text) || /^(\.|-+|\[\s*\])$/.test(text)) return NaN;
      const value = numberOf(text, mark, trials[at].row);
      if (!Number.isFinite(value)) unread.push({ number: trials[at].row.number, text });
      else if (value < 0) sheet.log.assume('Negative latencies are missing ones.');
      filled++;
      return Number.isFinite(value) && value >= 0 ? value : NaN;
    }),
  );
  if (unread.length === filled && filled > 1 && 'latency' in sheet.given)
    throw new InputError(
      `Its latencies are not numbers: row ${unread[0].number} has ${quoted(unread[0].text)}.`,
    );
  if (unread.length > 0)
    sheet.log.assume(
      `A latency that is not a number, such as ${quoted(unread[0].text)}, is a missing one (${rowNumbers(unread)}).`,
    );

  const intervals = isCumulative(sheet, values)
    ? values.map((own) => own.map((value, i) => value - (i > 0 ? own[i - 1] : 0)))
    : values;
  const scale = filled > 0 && unitOf(sheet, intervals, texts, usual) === 's' ? 1e6 : 1e3;
  return intervals.map((own) => own.map((value) => (value >= 0 ? Math.round(value * scale) / 1e3 : NaN)));
}

/** What separates the times in a column that holds a list in each cell. It is undefined for a column of single times. */
function holdsLists(trials: readonly Timed[]): RegExp | undefined {
  const single = trials.filter(({ cells }) => cells.length === 1 && /\d/.test(cells[0]));
  const some = (pattern: RegExp): boolean => shareOf(single, ({ cells }) => pattern.test(cells[0])) >= 0.3;
  if (some(/\d\s*[;|]\s*\d/)) return /[;|]/;
  if (some(/^(c|array)?[[(]/) || some(/\d, \d/)) return /[,\s]+/;
  // "912,430,388" is three times, not one of ten days. "1,250" is a list only where the trial has two responses.
  return [/\s+/, /,/].find((separator) => {
    const counts = single.map(({ cells, count }) => [cells[0].split(separator).length, count]);
    const several = counts.filter(([times]) => times > 1);
    return (
      !some(/\d\s*[a-z]+$/i) &&
      (shareOf(counts, ([times]) => times > 2) >= 0.3 ||
        (several.length > 0 &&
          several.every(([times, count]) => times === count) &&
          counts.every(([times, count]) => count < 2 || times > 1)))
    );
  });
}

function pieces(cell: string, separator: RegExp): string[] {
  const inner = cell.replace(/^(c|array)(?=\()|[[\]()'"]|np\.float\d+/g, '').trim();
  return inner === '' ? [] : inner.split(separator).map((piece) => piece.trim());
}

/** The mark that the user gave, or else the one in latencies that can be read only one way. */
function decimalMark({ options, table }: Sheet, texts: readonly (readonly string[])[]): string | undefined {
  if (options.decimal) return options.decimal === 'comma' ? ',' : '.';
  let grouped: string | undefined;
  const sample = spread(texts).flat();
  for (const text of sample) {
    const found = /\d([.,])(?:\d{1,2}|\d{4,})$|^0([.,])\d+$/.exec(text.slice(0, 40));
    if (found) return found[1] ?? found[2];
    grouped ??= /^[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
  }
  // Beside times such as 950, the mark in 1,250 or 1.250 separates thousands.
  if (
    grouped &&
    sample.some((text) => /^\d{3}$/.test(text)) &&
    shareOf(sample, (text) => /^\d{4}/.test(text)) === 0
  )
    return grouped === ',' ? '.' : ',';
  return grouped === '.' ? '.' : table.separator === ';' ? ',' : undefined;
}

function numberOf(text: string, mark: string | undefined, row: Row): number {
  if (/^\d+$/.test(text)) return Number(text);
  let plain = text
    .slice(0, 40)
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/\s*(m?s|m?secs?)$/i, '');
  // With three digits after it, a comma or a point may mark either decimals or thousands.
  if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(plain)) {
    if (!mark && plain.includes(','))
      throw new Refusal(
        `Row ${row.number}: the comma in "${text}" may mark decimals or thousands. Say which with --decimal.`,
        [
          { options: { decimal: 'comma' }, when: 'it marks decimals' },
          { options: { decimal: 'point' }, when: 'it marks thousands' },
        ],
      );
    plain = plain.replace(/[.,]/, (found) => (found === (mark ?? '.') ? '.' : ''));
  } else if (/^-?\d{1,3}([.,' ])\d{3}(\1\d{3})*(?!\1)([.,]\d+)?$/.test(plain) && !/^-?0/.test(plain)) {
    plain = plain.replaceAll(/[.,' ]/.exec(plain)?.[0] ?? '', '');
  }
  return parseNumber(plain.replace(',', '.'));
}

/** PsychoPy and others time each key from the start of the response, so that their times only ever rise. */
function isCumulative({ options, log }: Sheet, values: readonly number[][]): boolean {
  if (options.times) return options.times === 'cumulative';
  const steps = spread(values)
    .flatMap((own) => own.slice(1).map((value, i) => value - own[i]))
    .filter(Number.isFinite);
  if (
    steps.length < 4 ||
    shareOf(steps, (step) => step >= 0) < 0.98 ||
    shareOf(steps, (step) => step > 0) < 0.8
  )
    return false;
  log.assume(
    "A trial's times always rise, so they are cumulative, and latencies are their differences. If not, give --times intervals.",
  );
  return true;
}

function unitOf(
  sheet: Sheet,
  values: readonly number[][],
  texts: readonly (readonly string[])[],
  usual: string,
): string {
  if (sheet.options.latencyUnit) return sheet.options.latencyUnit;
  const written = `${sheet.header[sheet.binding.latency?.[0] ?? -1] ?? ''} ${texts[0]?.[0] ?? ''}`.slice(
    0,
    200,
  );
  const stated = /[^a-z](m?)(?:s|secs?|seconds)(?![a-z\d])/i.exec(written);
  const typical = median(spread(values).flat()) ?? NaN;
  const unit = stated ? `${stated[1].toLowerCase()}s` : typical >= 100 ? 'ms' : typical < 30 ? 's' : usual;
  sheet.log.assume(
    `Latencies are in ${unit === 's' ? 'seconds' : 'milliseconds'}. If not, give --latency-unit.`,
  );
  return unit;
}
