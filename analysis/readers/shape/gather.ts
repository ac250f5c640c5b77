// The second stage of reading recall: what a row is. It may be a trial, part of one, an item, a key press or an event.
import { min } from 'd3-array';
import { entryOf } from '../../group';
import type { DataTrial } from '../../table/trials';
import type { Remedy } from '../checks/refusal';
import { unwrap } from '../items/cell';
import { isKey } from '../items/keys';
import { areSingleItems, SEPARATOR, type Written } from '../items/lists';
import { LONGEST_SCORED } from '../options';
import { quoted, rowNumbers } from '../reading-log';
import { memberAt, OnDemand, type Sequence } from '../sequence';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { RowEntry, writtenIn, type Entry } from './entry';
import { shareOf, spread, wholeNumber, type Sheet } from './sheet';

export interface Gathered {
  readonly entries: Sequence<Entry>;
  readonly rowIs: 'trial' | 'item' | 'key press' | 'event';
}

/** What a row says about the list and the response. Each is empty, or NaN, where it says nothing. */
export interface Sides {
  list(row: Row): string;
  response(row: Row): string;
  listPosition(row: Row): number;
  responsePosition(row: Row): number;
}

const NO_LIST = 'not a trial, for it has no list';

/** Rows of one trial agree in all of these. */
const TRIAL_ROLES = ['experiment', 'subject', 'session', 'block', 'trial'];

function keyOf(sheet: Sheet, row: Row): string {
  return TRIAL_ROLES.map((role) => sheet.label(row, role)).join('\n');
}

function varies(sheet: Sheet, role: string): boolean {
  const values = sheet.has(role) ? spread(sheet.rows).map((row) => sheet.text(row, role)) : [];
  return role in sheet.given || new Set(values.filter(Boolean)).size > 1;
}

function allHaveLists(sheet: Sheet): boolean {
  return sheet.survey.isComplete(sheet.role('target').columns);
}

/** For a table with a column of lists and one of responses. */
export function gatherRecall(sheet: Sheet): Gathered {
  const side = (name: string): Sides['list'] => {
    const role = sheet.role(name);
    return (row) => {
      const text = role.text(row);
      const empty = role.columns.length === 1 ? isMissing(text) : role.texts(row).every(isMissing);
      return empty && !(text === 'NA' && name === 'response') ? '' : text;
    };
  };
  const [list, response] = [side('target'), side('response')];
  const isResponseRow = (row: Row): boolean => sheet.text(row, 'event').toLowerCase() === 'response';
  if (sheet.has('event') && sheet.rows.some((row) => isResponseRow(row) && list(row)))
    sheet.skip((row) => !isResponseRow(row) && 'not a response');
  if (!allHaveLists(sheet)) sheet.skip((row) => !list(row) && isMissing(response(row)) && NO_LIST);

  const written = (row: Row): string => sheet.text(row, 'position');
  const positioned =
    varies(sheet, 'position') &&
    spread(sheet.rows).every((row) => isMissing(written(row)) || wholeNumber(written(row)) >= 0);
  const listPosition = (row: Row): number => (positioned ? sheet.whole(row, 'position') : NaN);
  const responsePosition = sheet.has('output') ? (row: Row) => sheet.whole(row, 'output') : listPosition;
  const sides = { list, response, listPosition, responsePosition };
  return rowsAreItems(sheet, sides, positioned)
    ? { entries: gatherItems(sheet, sides), rowIs: 'item' }
    : gatherWhole(sheet, sides);
}

function rowsAreItems(sheet: Sheet, { list }: Sides, positioned: boolean): boolean {
  const { items } = sheet.options;
  if (sheet.binding.target?.length !== 1 || items === 'characters') return false;
  const counted = varies(sheet, 'trial');
  if (!positioned && !counted) return false;
  const rows = sheet.rows.slice(0, 4000).filter(list);
  const keys = rows.map((row) => keyOf(sheet, row));
  const together = rows.flatMap((row, at) =>
    keys[at - 1] === keys[at] ? [list(row) === list(rows[at - 1])] : [],
  );
  const numbered = counted && together.length >= 0.4 * rows.length;
  if (!(positioned || numbered) || shareOf(together, Boolean) > 0.7) return false;
  const cells = rows.map(list);
  // An item may be a phrase of two words. More than that, or any punctuation, makes a list.
  const unbroken = shareOf(cells, (cell) => /[,;|]/.test(cell) || cell.split(/\s+/).length > 2) < 0.5;
  return (
    areSingleItems(cells) ||
    (unbroken && (items === 'words' || 'position' in sheet.given || (positioned && numbered)))
  );
}

interface Growing {
  readonly rows: Row[];
  readonly list: string[];
  readonly response: string[];
  readonly times: string[];
}

/** Rows that each hold one item of a list, one of a response, or one of both. */
export function gatherItems(sheet: Sheet, sides: Sides): Entry[] {
  const first = Math.min(1, min(sheet.rows, (row) => (sides.list(row) ? sides.listPosition(row) : NaN)) ?? 1);
  const trials: Growing[] = [];
  const latest = new Map<string, Growing>();
  let before: string | undefined;
  for (const row of sheet.rows) {
    const [key, item, given] = [keyOf(sheet, row), sides.list(row), sides.response(row)];
    const [from, to] = [sides.listPosition(row) - first, sides.responsePosition(row) - first];
    if (from >= LONGEST_SCORED || to >= LONGEST_SCORED)
      sheet.refuse(row, `it has a position above ${LONGEST_SCORED}, the limit`);
    let trial = latest.get(key);
    const studiedAgain = trial && !given && !sides.list(trial.rows[trial.rows.length - 1]);
    if (!trial || (item && (from >= 0 ? trial.list[from] !== undefined : key !== before || studiedAgain))) {
      trials.push((trial = { rows: [], list: [], response: [], times: [] }));
      latest.set(key, trial);
    }
    before = key;
    trial.rows.push(row);
    if (item) trial.list[from >= 0 ? from : trial.list.length] = item;
    if (!given) continue;
    // With no positions, a response is beside its own item, or else follows the last.
    const place = to >= 0 ? to : item && !(from >= 0) ? trial.list.length - 1 : trial.response.length;
    if (trial.response[place] !== undefined)
      sheet.refuse(row, `its trial already has a response in position ${place + first}`);
    [trial.response[place], trial.times[place]] = [given, sheet.text(row, 'latency')];
  }

  // The list may have a row for each item while the response is typed whole.
  const distinct = ({ response }: Growing): string[] => [
    ...new Set(response.filter((cell) => !isMissing(cell))),
  ];
  const isWhole = (trial: Growing): boolean =>
    distinct(trial).some(
      (cell) =>
        SEPARATOR.test(cell) || cell.includes(' ') || (trial.list.every(isKey) && !isKey(unwrap(cell))),
    );
  const whole = trials.every((trial) => distinct(trial).length <= 1) && shareOf(trials, isWhole) > 0.4;
  const filled = (cells: readonly string[]): string[] => Array.from(cells, (cell = '') => cell);
  return trials.flatMap((trial) => {
    const { rows, list, response, times } = trial;
    if (list.length === 0) for (const { number } of rows) sheet.log.skip(number, NO_LIST);
    if (list.length === 0) return [];
    const given = whole
      ? { response: distinct(trial)[0] ?? '', times: times.slice(-1) }
      : { response: filled(response), times: filled(times) };
    return [{ rows, row: rows[0], list: filled(list), ...given }];
  });
}

/** Rows that each hold a whole list. Several may belong to one trial. */
function gatherWhole(sheet: Sheet, sides: Sides): Gathered {
  const { list } = sides;
  const response = (row: Row): string => (isMissing(sides.response(row)) ? '' : sides.response(row));
  const sample = sheet.rows.slice(0, 4000);
  const numbered = varies(sheet, 'trial');
  const answered = sample.filter(response);
  const apart = answered.length > 0 && shareOf(answered, list) < 0.1;
  const ofWords =
    shareOf(sample.filter(list), (row) => /[\p{L}\d]{2}[^\p{L}\d]+[\p{L}\d]/u.test(unwrap(list(row)))) > 0.5;
  const isOneItem = (row: Row): boolean =>
    isKey(unwrap(response(row))) || (ofWords && !/[\s,;|]/.test(response(row)));
  const byKey =
    sheet.binding.response?.length === 1 &&
    shareOf(answered, isOneItem) >= 0.8 &&
    shareOf(
      sample,
      (row, at) =>
        at > 0 &&
        response(row) &&
        response(sample[at - 1]) &&
        (!list(row) || list(row) === list(sample[at - 1])),
    ) >= 0.3;

  const { firsts, several } = groupRows(sheet, sides, { numbered, byKey, apart });
  const roles = { list: sheet.role('target'), response: sheet.role('response') };
  if (byKey)
    return {
      rowIs: 'key press',
      entries: firsts.map((first) =>
        keyEntry(sheet, sides, several.get(first) ?? [first], writtenIn(roles.list, first)),
      ),
    };

  const entryFor = (rows: readonly Row[], first: Row): Entry => {
    const row = rows.find(response) ?? rows[0];
    return { rows, row, list: writtenIn(roles.list, first), response: writtenIn(roles.response, row) };
  };
  const torn = new Set(
    [...several.values()].filter((rows) => new Set(rows.map(response).filter(Boolean)).size > 1),
  );
  for (const rows of [...torn].slice(0, 1))
    refuseRepeats(sheet, `One list has several responses, on ${rowNumbers(rows)}.`, firsts.length);
  if (several.size > torn.size)
    sheet.log.assume(
      apart
        ? 'A response belongs to the list in the rows above it.'
        : 'Neighbouring rows with the same list and trial number are one trial.',
    );
  const entries =
    several.size === 0
      ? new OnDemand(firsts.length, (at) => new RowEntry(firsts[at], roles))
      : firsts.flatMap((first): Entry | Entry[] => {
          const rows = several.get(first);
          if (!rows) return new RowEntry(first, roles);
          return torn.has(rows) ? rows.map((row) => entryFor([row], first)) : entryFor(rows, first);
        });
  checkNeighbours(sheet, entries, { ...sides, response }, numbered);
  return { rowIs: 'trial', entries };
}

/** Each trial's first row and, by that row, all the rows of a trial that has several. */
function groupRows(
  sheet: Sheet,
  { list, responsePosition }: Sides,
  { numbered, byKey, apart }: Readonly<Record<'numbered' | 'byKey' | 'apart', boolean>>,
): { firsts: readonly Row[]; several: ReadonlyMap<Row, readonly Row[]> } {
  const several = new Map<Row, Row[]>();
  if (!numbered && !byKey && allHaveLists(sheet)) return { firsts: sheet.rows, several };

  const sameTrial = (a: Row, b: Row): boolean => TRIAL_ROLES.every((role) => sheet.role(role).same(a, b));
  const goesOn = (row: Row, first: Row): boolean =>
    !(responsePosition(row) <= responsePosition(several.get(first)?.at(-1) ?? first));
  const belongs = (row: Row, own: string, first: Row): boolean => {
    if (own) return (numbered || byKey) && own === list(first) && sameTrial(row, first) && goesOn(row, first);
    if (apart || byKey) return sheet.role('subject').same(row, first);
    return numbered && sameTrial(row, first);
  };
  const firsts: Row[] = [];
  for (const row of sheet.rows) {
    const own = list(row);
    const first = firsts.at(-1);
    if (first && belongs(row, own, first)) entryOf(several, first, () => [first]).push(row);
    else if (own) firsts.push(row);
    else sheet.log.skip(row.number, NO_LIST);
  }
  return { firsts, several };
}

function keyEntry(sheet: Sheet, sides: Sides, rows: readonly Row[], list: Written): Entry {
  // With positions, an empty cell is a place left empty. Without, it is a row that holds something else.
  const pressed = rows.filter((row) => sides.response(row) || sides.responsePosition(row) >= 0);
  const times = pressed.map((row) => sheet.text(row, 'latency'));
  return { rows, row: rows[0], list, response: pressed.map(sides.response), times };
}

/** Many programs write a row for each screen of a trial, with the trial's list on every one. */
function checkNeighbours(sheet: Sheet, entries: Sequence<Entry>, sides: Sides, numbered: boolean): void {
  const runs: Entry[][] = [];
  const [subjects, conditions, directions] = ['subject', 'condition', 'direction'].map((name) =>
    sheet.role(name),
  );
  const alike = (a: Row, b: Row): boolean =>
    subjects.same(a, b) && conditions.same(a, b) && directions.same(a, b);
  const repeats = new Set<number>();
  let listBefore: string | undefined;
  entries.forEach((entry, at) => {
    const list = String(entry.list);
    if (list === listBefore && alike(memberAt(entries, at - 1).row, entry.row)) repeats.add(at);
    listBefore = list;
  });
  if (repeats.size === 0) return;
  entries.forEach((entry, at) => (repeats.has(at) ? runs[runs.length - 1].push(entry) : runs.push([entry])));
  const repeated = runs.filter(({ length }) => length > 1);

  const answers = (run: Entry[]): string[] => run.map(({ row }) => sides.response(row)).filter(Boolean);
  const padded = repeated.filter((run) => answers(run).length <= 1);
  // A lab may give every list the same stand-in, such as 1 2 3 4.
  const fixed =
    runs.every((run) => String(run[0].list) === String(runs[0][0].list)) ||
    (entries.length >= 6 * runs.length && shareOf(entries, ({ row }) => sides.response(row)) > 0.9);
  const suspect = numbered
    ? (padded.length > 1 && padded.length >= 0.3 * runs.length) ||
      (runs.length > 2 &&
        !fixed &&
        shareOf(runs, (run) => run.length > 1 && new Set(answers(run)).size <= 1) > 0.9)
    : (padded.length > 0 && !(fixed && padded.length < repeated.length / 2)) ||
      (!fixed && repeated.length >= 0.25 * runs.length);
  const [run] = padded.length > 0 ? padded : repeated;
  if (suspect)
    refuseRepeats(
      sheet,
      `The same list is on consecutive rows, as ${quoted(String(run[0].list))} is on ${rowNumbers(run.map(({ row }) => row))}.`,
      runs.length,
    );
}

function refuseRepeats(sheet: Sheet, cause: string, lists: number): void {
  // A filter that loses a trial, such as one that has only the row of its time-out, is no remedy.
  const fits = ({ length }: readonly DataTrial[]): boolean => length === lists;
  const remedies = (): Remedy[] => {
    const columns = sheet.otherColumns('event', 'condition');
    const counters = columns.filter(
      ({ values }) =>
        values.length > 1 && values.length <= lists && values.every((value) => /^\d+$/.test(value)),
    );
    const kinds = columns.filter(({ values }) => values.length > 1 && values.length <= 8);
    return [
      ...kinds.flatMap(({ name, values }) =>
        [
          ...values.map((value) => `=${value}`),
          ...(values.length > 2 ? values.map((value) => `!=${value}`) : []),
        ].map((test) => ({
          options: { where: [name + test] },
          when: 'those are the rows of the responses',
          fits: (trials: readonly DataTrial[]) =>
            fits(trials) && shareOf(trials, ({ response }) => response.length) > 0.5,
        })),
      ),
      ...counters.map(({ name }) => ({
        options: { column: [`trial=${name}`] },
        when: `${quoted(name)} numbers the trials`,
        fits,
      })),
    ];
  };
  sheet.fail(
    'repeats',
    `${cause} A trial may have several rows.`,
    remedies,
    'Keep one row for each trial with --where, or say which column numbers the trials with --column trial=NAME.',
  );
}
