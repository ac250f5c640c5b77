// Recall, written with no items: as the input position of each output, or as a flag for each position.
import { max, sum } from 'd3-array';
import { InputError } from '../../../engine/errors';
import { range } from '../../../engine/math';
import { OMISSION } from '../../../engine/trial';
import { entryOf } from '../../group';
import { flagOf } from '../checks/accuracy';
import { checkRecall } from '../checks/recall';
import { Refusal, type Remedy } from '../checks/refusal';
import { BREAK, unwrap } from '../items/cell';
import { FOREIGN, withoutTrailingGaps } from '../items/responses';
import { readTimes } from '../items/times';
import { LONGEST_SCORED } from '../options';
import { quoted } from '../reading-log';
import type { Sequence } from '../sequence';
import { columnsName } from '../shape/columns';
import type { Source } from '../shape/entry';
import { gatherItems } from '../shape/gather';
import { shareOf, spread, wholeNumber, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { COMMON_ROLES, names, type Found, type Layout } from './layout';
import { judge } from './order';
import { RECALL_ROLES } from './recall';

const NUMBERS = range(1, LONGEST_SCORED).map(String);
const LISTS = new Map<number, string[]>();
const listOf = (length: number): string[] => entryOf(LISTS, length, () => NUMBERS.slice(0, length));

interface Coded extends Source {
  readonly cells: readonly string[];
}

/** A row for each trial, with its codes in one cell or in a cell each. */
function codedRows(sheet: Sheet, role: string): Coded[] {
  const single = sheet.binding[role]?.length === 1;
  const split = (row: Row): string[] =>
    unwrap(sheet.text(row, role))
      .replaceAll(BREAK, ',')
      .split(/\s*[,;|]\s*|\s+|(?<=\d)-(?=\d)/);
  const spelled = single && spread(sheet.rows).every((row) => split(row).length === 1);
  const cellsOf = (row: Row): string[] =>
    !single
      ? sheet.texts(row, role)
      : spelled && /^\d+$/.test(split(row)[0])
        ? [...split(row)[0]]
        : split(row);
  // A row with no outputs is an unanswered trial, if it says whose it is or which.
  const isTrial = (row: Row): boolean =>
    ['subject', 'trial', 'length'].some((other) => sheet.text(row, other));
  sheet.skip((row) => cellsOf(row).every(isMissing) && (role === 'marks' || !isTrial(row)) && 'no outputs');
  return sheet.rows.map((row) => ({ rows: [row], row, cells: cellsOf(row) }));
}

function lengthOf(sheet: Sheet, row: Row, otherwise: number): number {
  const length = Number(sheet.options.length ?? (sheet.whole(row, 'length') || otherwise));
  if (length < 1 || length > LONGEST_SCORED)
    sheet.refuse(row, `its length is ${length}, not 1 to ${LONGEST_SCORED}`);
  return length;
}

function finish(
  sheet: Sheet,
  coded: readonly Coded[],
  lengths: readonly number[],
  responses: readonly (readonly string[])[],
  marksOnly?: true,
): Sequence<Found> {
  const timed = ({ rows, row }: Coded, at: number): Parameters<typeof readTimes>[1][number] => ({
    row,
    cells: rows.flatMap((each) => sheet.texts(each, 'latency')),
    count: responses[at].length,
  });
  const times = sheet.has('latency') ? readTimes(sheet, coded.map(timed), 'ms') : undefined;
  const found = judge(sheet, {
    sources: coded,
    lists: lengths.map(listOf),
    responses,
    latenciesMs: times?.map((own, at) => own.slice(0, responses[at].length)),
    marksOnly,
  });
  if (!marksOnly) checkRecall(sheet, found, 'trial');
  return found;
}

export const positions: Layout = {
  roles: { ...RECALL_ROLES, position: [], positions: [], target: [], response: [] },
  needs: ['positions'],
  read(sheet) {
    const { options, log } = sheet;
    const coded = codedRows(sheet, 'positions');
    if (coded.length === 0) return [];
    const named = new Set([...(options.omission ?? []), ...(options.intrusion ?? [])]);
    const cells = spread(coded)
      .flatMap((each) => each.cells)
      .filter((cell) => !isMissing(cell) && !named.has(cell));
    if (
      coded.some((each) => each.cells.filter((cell) => flagOf(cell)).length > 1) &&
      cells.every((cell) => flagOf(cell) !== undefined || wholeNumber(cell) < 0)
    ) {
      log.assume('The columns hold only 0 and 1, so they are right/wrong flags and not input positions.');
      return readMarks(sheet, coded);
    }
    log.layout = 'recall, as input positions';

    const isIn = (codes: readonly string[] = [], cell: string): boolean =>
      codes.some((code) => code.toUpperCase() === cell.toUpperCase() || Number(code) === wholeNumber(cell));
    const numberOf = (row: Row, cell: string): number =>
      isIn(options.intrusion, cell)
        ? Infinity
        : isIn(options.omission, cell) || cell === OMISSION
          ? NaN
          : sheet.whole(row, 'position', cell);
    const written = coded.map(({ row, cells: own }) => own.map((cell) => numberOf(row, cell)));
    const hits = (from: number): number =>
      sum(spread(written), (own) => sum(own, (code, at) => Number(code === at + from)));
    const fromZero =
      hits(0) > 2 * hits(1) &&
      shareOf(written, ([first]) => first === 0) > 0.3 &&
      !written.some((own) => own.includes(own.length));
    if (fromZero) log.assume('Positions count from 0.');
    const codes = fromZero ? written.map((own) => own.map((code) => (code < 0 ? code : code + 1))) : written;

    const lengths = coded.map(({ row }, at) => lengthOf(sheet, row, codes[at].length));
    if (!sheet.has('length') && options.length === undefined) checkLengths(sheet, coded, codes);
    checkRange(sheet, coded);
    const guessed = new Set<number>();
    const responses = codes.map((own, at) => {
      const items = own.map((code) => {
        if (Number.isNaN(code) || code === Infinity) return code > 0 ? FOREIGN : OMISSION;
        if (code < 1 || code > lengths[at]) guessed.add(code > 0 ? Infinity : code);
        return code > 0 ? String(code) : OMISSION;
      });
      return withoutTrailingGaps(items, lengths[at]);
    });
    if (guessed.delete(Infinity)) log.assume('A number above the length of the list is an intrusion.');
    if (guessed.size > 0)
      log.assume(
        `These codes are omissions: ${[...guessed].sort().slice(0, 10).join(', ')}. For one that is not, give --intrusion CODE.`,
      );
    return finish(sheet, coded, lengths, responses);
  },
};

/** With no length given, a list is taken to have as many items as there are outputs. This tests that. */
function checkLengths(sheet: Sheet, coded: readonly Coded[], codes: readonly number[][]): void {
  const sample = codes.slice(0, 1000);
  const width = max(sample, ({ length }) => length) ?? 0;
  const highest = (own: readonly number[]): number => max(own, (code) => (code <= width ? code : 0)) ?? 0;
  const given = (own: readonly number[]): number => own.findLastIndex((code) => code > 0) + 1;
  const reached = max(codes, highest) ?? 0;
  // A subject who stops early has usually given a late item too. The rows of a shorter list never have.
  const short = sample.filter((own) => given(own) < width && given(own) > 0);
  const padded = short.length > 1 && shareOf(short, (own) => highest(own) <= given(own)) > 0.9;
  const uneven = sample.some(({ length }) => length < width);
  const columns = sheet.otherColumns('condition', 'block').filter(({ column, values }) => {
    const lengthAt = (at: number): number => Number(coded[at].row.cell(column));
    return (
      values.length > 1 &&
      values.every((value) => Number(value) >= 2 && Number(value) <= width) &&
      sample.every((own, at) => highest(own) <= lengthAt(at) + 1) &&
      shareOf(sample, (own, at) => given(own) === lengthAt(at)) > 0.6
    );
  });

  if (reached <= 2 && width > 3)
    throw new InputError(
      'No output is above 2, so the columns are not input positions. If they are right/wrong flags, write them as 1 and 0.',
    );
  const cause =
    reached < width
      ? `Lists are taken to have ${width} items, one for each output, but no output is above ${reached}.`
      : (uneven && !(padded || short.length < 2)) ||
          columns.length > 0 ||
          (!uneven && padded && short.length >= 0.3 * sample.length)
        ? 'Rows differ in their number of outputs, so the length of each list is unclear.'
        : undefined;
  if (!cause) return;
  const remedies: Remedy[] = columns.map(({ name }) => ({
    options: { column: [`length=${name}`] },
    when: `column ${quoted(name)} holds the lengths`,
  }));
  if (columns.length === 0)
    remedies.push({
      options: { length: reached || width },
      when: `every list had ${reached || width} items`,
    });
  throw new Refusal(cause, remedies, 'Give --length N, or --column length=NAME.');
}

/** A range that stops short of the last output scores only the easy start of each list. */
function checkRange(sheet: Sheet, coded: readonly Coded[]): void {
  const columns = sheet.binding.positions ?? [];
  if (columns.length < 2 || sheet.has('length') || sheet.options.length !== undefined) return;
  const sample = coded.slice(0, 1000);
  const taken = Object.values(sheet.binding).flat();
  const wider = [...columns];
  const goesOn = (column: number): boolean => {
    const codes = sample.map(({ row }) => wholeNumber(row.cell(column))).filter((code) => code > 0);
    return (
      !taken.includes(column) &&
      shareOf(codes, (code) => code === wider.length + 1) >= 0.2 &&
      shareOf(codes, (code) => code <= 3 * columns.length) > 0.9 &&
      // A count of the items that were right is small too, but it repeats an output in its row.
      shareOf(
        sample,
        ({ row }) =>
          wholeNumber(row.cell(column)) > 0 && wider.some((other) => row.cell(other) === row.cell(column)),
      ) < 0.35
    );
  };
  while (wider.length < LONGEST_SCORED && goesOn(wider[wider.length - 1] + 1))
    wider.push(wider[wider.length - 1] + 1);
  if (wider.length > columns.length)
    throw new Refusal(`The outputs seem to go on past the ${columns.length} columns that were given.`, [
      { options: { column: [`positions=${columnsName(wider, sheet.header)}`] } },
      {
        options: { length: columns.length },
        when: `lists had only ${columns.length} items`,
        lastResort: true,
      },
    ]);
}

function readMarks(sheet: Sheet, coded: readonly Coded[]): Sequence<Found> {
  sheet.log.layout = 'recall, as right/wrong flags by position';
  const isPad = (cell: string): boolean => isMissing(cell) || cell === '.' || wholeNumber(cell) < 0;
  const lengths = coded.map(({ row, cells }) =>
    lengthOf(sheet, row, cells.findLastIndex((cell) => !isPad(cell)) + 1 || cells.length),
  );
  const responses = coded.map(({ row, cells }, at) =>
    listOf(lengths[at]).map((item, place) => {
      const cell = cells[place] ?? '';
      const right =
        flagOf(cell) ?? (isPad(cell) ? false : sheet.refuse(row, `its flag is ${quoted(cell)}, not 0 or 1`));
      return right ? item : FOREIGN;
    }),
  );
  if (lengths.every((length) => length === 1))
    sheet.fail(
      'lengths',
      'Every list has one item.',
      undefined,
      'Give a column for each position, as in --column marks=4-9.',
    );
  const last = max(responses, (response) => response.findLastIndex((item) => item !== FOREIGN) + 1) ?? 0;
  if (
    !sheet.has('length') &&
    sheet.options.length === undefined &&
    coded.length >= 8 &&
    last < (max(lengths) ?? 0)
  )
    throw new Refusal(`No position after ${last} is ever right, so the last columns may be padding.`, [
      ...[last, max(lengths) ?? 0]
        .filter(Boolean)
        .map((length) => ({ options: { length }, when: `every list had ${length} items` })),
    ]);
  return finish(sheet, coded, lengths, responses, true);
}

/** The flags of a trial are in one row, or in a row for each position. */
export const marks: Layout = {
  roles: {
    ...RECALL_ROLES,
    accuracy: [],
    trial: [...COMMON_ROLES.trial, 'list'],
    marks: names('correct# acc# accuracy# correct acc accuracy recalled'),
    target: [],
    response: [],
  },
  needs: ['marks'],
  admits: (keys, given) =>
    'marks' in given ||
    keys.some((key) => /^(serialpos(ition)?|position|(correct|acc|accuracy)2)$/.test(key)),
  read(sheet) {
    if (sheet.binding.marks?.length !== 1 || !sheet.has('position'))
      return readMarks(sheet, codedRows(sheet, 'marks'));
    const list = (row: Row): string => sheet.text(row, 'marks');
    const listPosition = (row: Row): number => sheet.whole(row, 'position');
    sheet.skip((row) => (isMissing(list(row)) || Number.isNaN(listPosition(row))) && 'no flag');
    const entries = gatherItems(sheet, {
      list,
      listPosition,
      response: () => '',
      responsePosition: () => NaN,
    });
    const gap = entries.find((entry) => entry.list.includes(''));
    if (gap) sheet.refuse(gap.row, 'its trial lacks a row for an earlier position');
    return readMarks(
      sheet,
      entries.map(({ rows, row, list: cells }) => ({ rows, row, cells: cells as string[] })),
    );
  },
};
