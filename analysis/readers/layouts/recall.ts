// Recall, written as the items of each list and of its response.
import { groupBy } from '../../group';
import { checkLists, checkRecall } from '../checks/recall';
import { isSpaced, isWordLike, unwrap } from '../items/cell';
import {
  hasThousands,
  readLists,
  remembering,
  withoutThousands,
  type Column,
  type Lists,
  type Written,
} from '../items/lists';
import { readResponses, type Responses } from '../items/responses';
import { readTimes } from '../items/times';
import { quoted } from '../reading-log';
import { memberAt, type Sequence } from '../sequence';
import { nameKey } from '../shape/columns';
import type { Entry } from '../shape/entry';
import { gatherItems, gatherRecall, type Gathered, type Sides } from '../shape/gather';
import { shareOf, spread, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { COMMON_ROLES, names, type Found, type Layout } from './layout';
import { judge, NO_TIMES } from './order';

export const RECALL_ROLES = {
  ...COMMON_ROLES,
  length: names(
    'length digit_span list_length set_size list_len num_digits n_items span_length sequence_length',
  ),
  position: names('position serial_position serial_pos pos sp item_position item_number'),
  direction: ['direction'],
};

function readRecall(sheet: Sheet, { entries: all, rowIs }: Gathered): Sequence<Found> {
  sheet.log.layout = `recall, with a row for each ${rowIs}${toolOf(sheet)}`;
  const entries = withoutOtherScreens(sheet, all);
  if (entries.length === 0) return [];
  const grouped = hasThousands(spread(entries).map(({ list }) => list));
  const columnOf = (written: (at: number) => Written): Column => ({
    length: entries.length,
    written: grouped ? (at) => withoutThousands(written(at)) : written,
    row: (at) => memberAt(entries, at).row,
  });
  const shown = readLists(
    sheet,
    columnOf((at) => memberAt(entries, at).list),
  );
  const { lists } = shown;
  const responses = readResponses(
    sheet,
    columnOf((at) => memberAt(entries, at).response),
    shown,
  );
  const latenciesMs = sheet.has('latency') ? latenciesOf(sheet, entries, lists, responses) : undefined;
  const found = judge(sheet, { sources: entries, lists, responses: responses.items, latenciesMs });
  checkLists(sheet, found, shown.spelled);
  checkRecall(sheet, found, rowIs);
  return found;
}

function latenciesOf(
  sheet: Sheet,
  entries: Sequence<Entry>,
  lists: Lists['lists'],
  responses: Responses,
): (readonly number[])[] {
  const timed = entries.map(({ row, times }, at) => ({
    row,
    cells: times ?? sheet.texts(row, 'latency'),
    count: responses.typing.get(at)?.keys ?? responses.items[at].length,
  }));
  return readTimes(sheet, timed, 'ms').map((own, at) => {
    const [{ length }, typing] = [responses.items[at], responses.typing.get(at)];
    // A time for each key is a time for each item only once the erased keys are left out.
    if (own.length === typing?.keys && own.length > 1)
      return typing.typedAt?.map((key) => own[key]) ?? NO_TIMES;
    if (own.length <= Math.max(length, lists[at].length) + 1)
      return own.length > 0 ? own.slice(0, length) : NO_TIMES;
    sheet.log.assume('A trial with more times than responses has no latencies.');
    return NO_TIMES;
  });
}

/** A column of lists may also hold instructions, a fixation cross or a picture's name, which no response ever resembles. */
function withoutOtherScreens(sheet: Sheet, entries: Sequence<Entry>): Sequence<Entry> {
  const kindOfText = remembering((cell) => {
    const text = unwrap(cell);
    if (!/\p{L}/u.test(text)) return /\d/.test(text) ? 'digits' : 'marks';
    return /\p{L}{2}.?\s+\p{L}{2}/u.test(text) ? 'words' : 'letters';
  });
  const kindOf = ({ list }: Entry): string =>
    typeof list !== 'string'
      ? 'items'
      : list.charCodeAt(0) > 57 && isSpaced(list)
        ? 'letters'
        : kindOfText(list);
  const usual = entries.length > 0 && kindOf(memberAt(entries, 0));
  if (entries.every((entry) => kindOf(entry) === usual)) return entries;
  const byKind = groupBy(entries, kindOf);
  const pieces = (text: string, kind: string): string[] =>
    unwrap(text).match(kind === 'words' ? /[\p{L}\d]{2,}/gu : /[\p{L}\d]/gu) ?? [];
  const echoes = ({ list, response }: Entry, kind: string): boolean => {
    const [shown, given] = [new Set(pieces(String(list), kind)), pieces(String(response), kind)];
    return given.length > 1 && shareOf(given, (piece) => shown.has(piece)) > 0.5;
  };
  const isListLike = (kind: string, { list }: Entry): boolean =>
    kind === 'digits' || (kind === 'letters' && !isWordLike(unwrap(String(list))));
  const others = [...byKind].filter(
    ([kind, same]) => !isListLike(kind, same[0]) && !same.slice(0, 500).some((entry) => echoes(entry, kind)),
  );
  if (others.length === 0 || others.length === byKind.size) return entries;
  for (const [, same] of others) {
    const reason = `not a list like the others, as in ${quoted(String(same[0].list))}`;
    for (const { rows } of same) for (const { number } of rows) sheet.log.skip(number, reason);
  }
  return entries.filter((entry) => !others.some(([kind]) => kind === kindOf(entry)));
}

/** A tool is named only for columns that it alone writes. */
function toolOf({ header, table }: Sheet): string {
  const keys = header.map(nameKey);
  const has = (...columns: string[]): boolean => columns.every((column) => keys.includes(column));
  const tool =
    table.tool ??
    ((has('psychopyversion') || keys.some((key) => key.endsWith('thistrialn')) ? 'PsychoPy' : undefined) ||
      (has('trialtype', 'trialindex', 'timeelapsed') ? 'jsPsych' : undefined));
  return tool ? `, from ${tool}` : '';
}

/** Each row has a list, or an item of one, beside the response. */
const beside: Layout = {
  roles: {
    ...RECALL_ROLES,
    target: names(
      'digits sequence target presented shown target_sequence stimuli stim stimulus letters words correct_response ' +
        'correct_answer corr_ans correct_sequence item word target# presented# shown# stimulus# stim# item# word# digit# letter# s#',
    ),
    response: names(
      'response recalled typed resp recall responses response_sequence response# resp# recalled# recall# typed# r#',
    ),
    // These names may mean other things, but here the lists themselves can confirm them.
    length: [...RECALL_ROLES.length, ...names('span n len size load')],
    output: ['output_position'],
    event: ['trial_id'],
  },
  needs: ['target', 'response'],
  read: (sheet) => readRecall(sheet, gatherRecall(sheet)),
};

const STUDY = /^(study|studied|encoding|encode|presentation|present|presented|learn|word)$/i;
const RECALL = /^(recall|recalled|retrieval|test|response|rec_word)$/i;

/** psifr's long format: each row is an item that was studied, or one that was recalled. */
const events: Layout = {
  roles: {
    ...RECALL_ROLES,
    trial: ['list', ...COMMON_ROLES.trial],
    item: ['item', 'word'],
    event: names('trial_type event event_type type phase'),
    source: ['source'],
  },
  needs: ['item', 'event'],
  read(sheet) {
    const is = (kind: RegExp) => (row: Row) =>
      kind.test(sheet.text(row, 'event')) ? sheet.text(row, 'item') : '';
    const [list, response] = [is(STUDY), is(RECALL)];
    sheet.skip((row) => !list(row) && !response(row) && 'not an item that was studied or recalled');
    const position = (row: Row): number => sheet.whole(row, 'position');
    const sides = { list, response, listPosition: position, responsePosition: position };
    const entries = gatherItems(
      sheet,
      hasInputPositions(sheet, sides) ? { ...sides, responsePosition: () => NaN } : sides,
    );
    const found = readRecall(sheet, { entries, rowIs: 'event' });
    // The psifr.csv that we write may hold a model's trials beside the data.
    if (!sheet.header.join().startsWith('subject,list,trial_type,position,item,condition,source'))
      return found;
    return found.map(({ rows, trial }) => {
      const source = sheet.text(rows[0], 'source');
      return { rows, trial: source === 'data' ? trial : { ...trial, model: source } };
    });
  },
};

/** Some labs give a recalled item the position at which it was studied. The order of recall is then that of the rows. */
function hasInputPositions({ rows }: Sheet, { list, response, listPosition }: Sides): boolean {
  const falls = (side: Sides['list']): boolean =>
    rows.some(
      (row, at) =>
        at > 0 && side(row) && side(rows[at - 1]) && listPosition(row) < listPosition(rows[at - 1]),
    );
  const studied = new Map<string, number>();
  const matches = rows.every((row) =>
    list(row)
      ? studied.set(list(row), listPosition(row))
      : (studied.get(response(row)) ?? listPosition(row)) === listPosition(row) ||
        Number.isNaN(listPosition(row)),
  );
  return matches && falls(response) && !falls(list);
}

/** psifr's merged format: each row is an item, with the positions at which it was studied and recalled. */
const merged: Layout = {
  roles: {
    ...RECALL_ROLES,
    trial: events.roles.trial,
    item: events.roles.item,
    position: ['input', 'input_position', ...RECALL_ROLES.position],
    output: ['output', 'output_position', 'recall_position', 'recall_order'],
    studied: ['study'],
    experiment: ['experiment'],
  },
  needs: ['item', 'position', 'output'],
  admits: (keys, given) => 'item' in given || !keys.some((key) => /^(response|recalled|typed)$/.test(key)),
  read(sheet) {
    const at = (role: string) => (row: Row) => sheet.whole(row, role);
    const [listPosition, responsePosition] = [at('position'), at('output')];
    const first = Number(sheet.rows.every((row) => listPosition(row) !== 0));
    const item = (row: Row): string => (isMissing(sheet.text(row, 'item')) ? '' : sheet.text(row, 'item'));
    // A repetition has a row of its own, with the input position of the item that it repeats.
    const list = (row: Row): string =>
      listPosition(row) >= first && !/^(false|0)$/i.test(sheet.text(row, 'studied')) ? item(row) : '';
    const response = (row: Row): string => (responsePosition(row) >= first ? item(row) : '');
    const entries = gatherItems(sheet, { list, response, listPosition, responsePosition });
    return readRecall(sheet, { entries, rowIs: 'item' });
  },
};

export const RECALL_LAYOUTS = [merged, beside, events];
