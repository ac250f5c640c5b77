// Simultaneous chains with a row for each press, as the Terrace lab saves them.
import { range } from '../../../engine/math';
import { NO_COLUMNS } from '../../table/trials';
import { checkAccuracy } from '../checks/accuracy';
import { itemOf } from '../items/cell';
import { readTimes } from '../items/times';
import { quoted } from '../reading-log';
import type { Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { COMMON_ROLES, examplesOf, requireScorable, doersIn, type Found, type Layout } from './layout';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

interface Pressing {
  readonly subject: string;
  readonly condition: string;
  readonly list: string;
  readonly session: string;
  readonly number: number;
  readonly length: number;
  readonly rows: Row[];
  readonly response: string[];
  readonly times: string[];
  readonly cells: number[];
  /** Whether it ended in an error, or the file marks it as over. */
  closed: boolean;
}

export const presses: Layout = {
  roles: {
    ...COMMON_ROLES,
    pressed: ['ItemPressed'],
    due: ['CorrectItem'],
    trial: ['Trial'],
    date: ['Date'],
    list: [],
    length: ['ItemsInList'],
    latency: ['RT'],
    accuracy: [],
    verdict: ['TrialAccuracy'],
    place: ['PortPressed'],
    'due-place': ['CorrectPort'],
    places: ['Ports Used'],
  },
  needs: ['pressed', 'due', 'trial'],
  read(sheet) {
    const { log } = sheet;
    log.layout = 'chains, press by press';
    sheet.skip(
      (row) => isMissing(sheet.text(row, 'pressed')) && isMissing(sheet.text(row, 'due')) && 'no press',
    );
    const { trials, longest } = gatherPresses(sheet);
    const timed = trials.map(({ rows, times }) => ({ row: rows[0], cells: times, count: times.length }));
    const times = readTimes(sheet, timed, 's');
    log.assume('A new list starts when the date changes or the trial number falls.');
    const targets = range(0, LETTERS.length).map((length) => LETTERS.slice(0, length));

    const found = trials.flatMap(
      ({ subject, condition, list, length, rows, response, cells, closed }, at): Found[] => {
        if (Number.isNaN(length))
          log.assume(`Lists have ${longest} items, the furthest that any press reaches.`);
        const target = targets[length || longest];
        const steps = response.filter((item, i) => item !== response[i - 1]);
        const right = steps.length === target.length && steps.every((item, i) => item === target[i]);
        if (!closed && !right) {
          for (const { number } of rows) log.skip(number, 'the trial breaks off with no error and no end');
          return [];
        }
        const places = { side: 4, cells: target.map((_, i) => cells[i] ?? -1) };
        const trial = { subject, condition, list, target, response, right, latenciesMs: times[at], places };
        return [{ rows, trial: { paradigm: 'chains', ...trial, extra: NO_COLUMNS } }];
      },
    );
    log.first = examplesOf(found);
    const verdicts = found.map(({ trial, rows }) => ({ trial, rows: rows.slice(-1) }));
    checkAccuracy(sheet, verdicts, () => [], sheet.binding.accuracy?.[0] ?? sheet.binding.verdict?.[0]);
    return found;
  },
};

function gatherPresses(sheet: Sheet): { trials: Pressing[]; longest: number } {
  const trials: Pressing[] = [];
  const latest = new Map<string, Pressing>();
  const whoDid = doersIn(sheet);
  let [lists, longest] = [0, 0];

  function trialOf(row: Row): Pressing {
    const who = whoDid(row);
    const number = sheet.whole(row, 'trial');
    if (Number.isNaN(number)) sheet.refuse(row, 'it has a press but no trial number');
    const session = `${sheet.text(row, 'date')} ${sheet.text(row, 'list')}`;
    const before = latest.get(who.subject);
    const sameList = before?.session === session && number >= before.number;
    if (sameList && number === before.number && !before.closed) return before;
    const length = sheet.whole(row, 'length');
    if (length < 1 || length > LETTERS.length)
      sheet.refuse(row, `its list has ${length} items, not 1 to ${LETTERS.length}`);
    const list = sameList ? before.list : `${sheet.context.file} ${++lists}`;
    const cells = allPlaces(sheet, row, length);
    const trial = {
      ...who,
      list,
      session,
      number,
      length,
      rows: [],
      response: [],
      times: [],
      cells,
      closed: false,
    };
    latest.set(who.subject, trial);
    trials.push(trial);
    return trial;
  }

  for (const row of sheet.rows) {
    const trial = trialOf(row);
    const due = positionOf(sheet, row, 'due');
    if (due !== new Set(trial.response).size)
      sheet.refuse(
        row,
        `${LETTERS[due]} is due after ${trial.response.join(' ') || 'no press'} in trial ${trial.number}. A row is missing, doubled or out of order`,
      );
    longest = Math.max(longest, due + 1);
    trial.rows.push(row);
    if (sheet.has('due-place')) trial.cells[due] = placeIn(sheet.text(row, 'due-place'));
    trial.closed = isMissing(sheet.text(row, 'pressed'));
    if (trial.closed) continue;

    const pressed = positionOf(sheet, row, 'pressed');
    const repeated = LETTERS[pressed] === trial.response.at(-1);
    const over = /^\d/.test(sheet.text(row, 'verdict'));
    trial.closed = over || (pressed !== due && !repeated) || pressed + 1 === trial.length;
    trial.response.push(LETTERS[pressed]);
    requireScorable(sheet, row, trial.response);
    trial.times.push(sheet.text(row, 'latency'));
    trial.cells[pressed] = placeIn(sheet.text(row, 'place'));
    longest = Math.max(longest, pressed + 1);
  }
  return { trials, longest };
}

/** From 0. An item is a letter from A, or a number from 1. */
function positionOf(sheet: Sheet, row: Row, role: string): number {
  const text = itemOf(sheet.text(row, role));
  const position = /^\d+$/.test(text) ? Number(text) - 1 : LETTERS.indexOf(text);
  return position in LETTERS
    ? position
    : sheet.refuse(
        row,
        `the item ${role} is ${quoted(sheet.text(row, role))}, not a letter from A or a number from 1`,
      );
}

/** Places are only for the replay, so one that makes no sense is just unknown. */
function placeIn(text: string): number {
  return /^(\d|1[0-5])$/.test(text) ? Number(text) : -1;
}

/** The column is named only above the first item's place, and the others follow it. */
function allPlaces({ binding }: Sheet, row: Row, length: number): number[] {
  const first = binding.places?.[0];
  return first === undefined
    ? []
    : row
        .cells()
        .slice(first, first + length)
        .map((cell) => placeIn(cell.trim()));
}
