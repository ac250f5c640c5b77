// Choices between two items from an order, as in transitive inference.
import { NO_COLUMNS } from '../../table/trials';
import { checkAccuracy, flagOf } from '../checks/accuracy';
import { Refusal, type Remedy } from '../checks/refusal';
import { BREAK, itemOf, unwrap } from '../items/cell';
import { momentsOf } from '../items/moments';
import { readTimes } from '../items/times';
import { quoted } from '../reading-log';
import { shareOf, type Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { COMMON_ROLES, examplesOf, names, doersIn, type Found, type Layout } from './layout';

const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const SIDES = [
  /^(L|LEFT|ARROWLEFT|LEFTARROW|LEFT[ _]ARROW)$/,
  /^(R|RIGHT|ARROWRIGHT|RIGHTARROW|RIGHT[ _]ARROW)$/,
];
const UNANSWERED = /^(-|\.|TIME[ _-]?OUT|NO[ _-]?(RESPONSE|CHOICE)|MISS(ED)?|OMISSION)$/;

interface Pair {
  readonly row: Row;
  /** In the order in which they are written. */
  readonly named: readonly string[];
  /** The right item, and then the other. */
  readonly target: readonly string[];
  readonly distance: number;
}

function readPairs(sheet: Sheet): Found[] {
  const { options, log } = sheet;
  log.layout = 'pairs';
  sheet.skip((row) => isMissing(sheet.text(row, sheet.has('pair') ? 'pair' : 'left')) && 'no pair');
  if (sheet.rows.length === 0) return [];
  const lists = options.lists?.split(',').map((list) => list.split('-').map((item) => itemOf(item.trim())));
  const order = lists ? [...new Set(lists.flat())] : ALPHABET;
  const pairs = sheet.rows.map((row) => pairOf(sheet, row, order));
  const choices = choicesOf(sheet, pairs);
  const times = readTimes(
    sheet,
    pairs.map(({ row }) => ({ row, cells: sheet.texts(row, 'latency'), count: 1 })),
    's',
  );

  const whoDid = doersIn(sheet);
  const found = pairs.map(({ row, named, target, distance }, at): Found => {
    const { subject, condition } = whoDid(row);
    const within = lists?.some((list) => named.every((item) => list.includes(item)));
    const byLists = distance === 1 ? 'trained' : within ? 'new-within' : 'new-between';
    const choice = choices[at];
    const trial = {
      paradigm: 'pairs',
      subject,
      condition: lists ? byLists : condition,
      list: '',
      target,
      distance,
      response: choice === undefined ? [] : [choice],
      right: choice === target[0],
      latenciesMs: choice === undefined ? [] : [times[at][0] ?? NaN],
      extra: NO_COLUMNS,
    };
    return { trial, rows: [row] };
  });
  log.first = examplesOf(found);
  const confirmed = checkAccuracy(sheet, found, () => orderRemedies(sheet));
  const answered = found.filter(({ trial }) => trial.response.length > 0);
  const right = shareOf(answered, ({ trial }) => trial.right);
  if (answered.length === 0 && found.length > 1) sheet.fail('chance', 'No trial has a choice.');
  if (!confirmed && !lists && right < 0.5 - 1.5 / Math.sqrt(answered.length)) {
    const reversed = ALPHABET.filter((item) => pairs.some(({ named }) => named.includes(item))).reverse();
    sheet.fail(
      'chance',
      `Only ${Math.round(100 * right)}% of choices are right, which is far below chance.`,
      () =>
        reversed.length > 1
          ? [{ options: { lists: reversed.join('-') }, when: 'the later letter is the right one' }]
          : [],
    );
  }
  return options.first === undefined ? found : firstOfEach(sheet, found);
}

function itemsOf(sheet: Sheet, row: Row): string[] {
  if (!sheet.has('pair')) return ['left', 'right'].map((role) => itemOf(sheet.text(row, role)));
  const text = unwrap(sheet.text(row, 'pair')).replaceAll(BREAK, ',');
  return /^[A-Z]{2}$/.test(text)
    ? [...text]
    : text.split(/[\s<>,;/|_-]+/).filter((item, at) => at !== 1 || !/^VS\.?$/.test(item));
}

function pairOf(sheet: Sheet, row: Row, order: readonly string[]): Pair {
  const named = itemsOf(sheet, row);
  const text = sheet.text(row, 'pair') || named.join(' ');
  if (named.length !== 2 || named[0] === named[1] || named.includes(''))
    sheet.refuse(row, `its pair is ${quoted(text)}, not two items as in B>D`);
  const ranks = named.map((item) => order.indexOf(item));
  const given = Math.abs(sheet.whole(row, 'distance'));
  const ranked = !ranks.includes(-1);
  if (!ranked && (Number.isNaN(given) || !sheet.has('pair')))
    throw new Refusal(
      `Row ${row.number}: the order of ${named.map(quoted).join(' and ')} is unknown.`,
      orderRemedies(sheet),
      'Give it with --lists, as in --lists red-green-blue.',
    );
  if (!sheet.options.lists)
    sheet.log.assume(
      ranked
        ? 'The order of items is alphabetical. For another, give --lists.'
        : 'The item named first is the right one.',
    );
  const target = ranked && ranks[0] > ranks[1] ? named.toReversed() : named;
  if (text.includes('>') && target !== named)
    throw new Refusal(
      `Row ${row.number}: its pair is ${quoted(text)}, but ${named[1]} comes earlier.`,
      orderRemedies(sheet),
      'Give the true order with --lists.',
    );
  return { row, named, target, distance: Number.isNaN(given) ? Math.abs(ranks[0] - ranks[1]) : given };
}

/** The item that was chosen in each pair, or undefined. The column holds items, or else sides. */
function choicesOf(sheet: Sheet, pairs: readonly Pair[]): (string | undefined)[] {
  if (!sheet.has('choice'))
    return pairs.map(({ row, target }) => {
      const text = sheet.text(row, 'accuracy');
      const right = flagOf(text);
      if (right === undefined && !isMissing(text))
        sheet.refuse(row, `its accuracy is ${quoted(text)}, not 0 or 1`);
      return right === undefined ? undefined : target[right ? 0 : 1];
    });
  const texts = pairs.map(({ row }) => itemOf(sheet.text(row, 'choice')));
  const omitted = (sheet.options.omission ?? []).map(itemOf);
  const isAnswer = (text: string): boolean =>
    !isMissing(text) && !UNANSWERED.test(text) && !omitted.includes(text);
  const stranger = texts.findIndex((text, at) => isAnswer(text) && !pairs[at].named.includes(text));
  const codes = sheet.options.sides?.split(',').map((code) => itemOf(code.trim()));
  if (stranger < 0 && !codes) return texts.map((text) => (isAnswer(text) ? text : undefined));

  const sideOf = (text: string): number =>
    codes?.includes(text) ? codes.indexOf(text) : SIDES.findIndex((side) => side.test(text));
  const unknown = texts.findIndex((text) => isAnswer(text) && sideOf(text) < 0);
  if (unknown >= 0) {
    const values = [...new Set(texts.filter(isAnswer))].sort();
    const { row, named } =
      pairs[stranger < 0 || values.some((text) => sideOf(text) >= 0) ? unknown : stranger];
    const text = itemOf(sheet.text(row, 'choice'));
    throw new Refusal(
      `Row ${row.number}: its choice is ${quoted(text)}, which is not in the pair ${named.join(' ')}.`,
      values.length === 2
        ? [values, values.toReversed()].map((sides) => ({
            options: { sides: sides.join() },
            when: `${sides[0]} is the left item and ${sides[1]} the right`,
          }))
        : [{ options: { omission: [text] }, when: 'it marks an unanswered trial' }],
      'If choices are sides, give their codes with --sides LEFT,RIGHT.',
    );
  }
  const shown = displaysOf(sheet, pairs, sideOf);
  return texts.map((text, at) => (isAnswer(text) ? shown[at][sideOf(text)] : undefined));
}

/** Each pair from left to right. */
function displaysOf(
  sheet: Sheet,
  pairs: readonly Pair[],
  sideOf: (text: string) => number,
): (readonly string[])[] {
  const fromColumns = pairs.map(({ row, target }) => {
    const [left, right, side] = ['left', 'right', 'side'].map((role) => itemOf(sheet.text(row, role)));
    const at = target.includes(left)
      ? target.indexOf(left)
      : target.includes(right)
        ? 1 - target.indexOf(right)
        : sideOf(side);
    return at < 0 ? undefined : at === 0 ? target : target.toReversed();
  });
  if (fromColumns.every((shown) => shown !== undefined)) return fromColumns;
  // A lab that names every pair by rank, whichever way round it was shown, has not recorded the sides.
  if (!sheet.options.sides && pairs.every(({ named, target }) => named === target))
    throw new Refusal(
      'Its choices are sides, but every pair is written with the right item first, which may not be how it was shown.',
      [{ options: { sides: 'left,right' }, when: 'the first item was always on the left', lastResort: true }],
      "Name the column of the left item with --column left=NAME, or that of the right answer's side with --column side=NAME.",
    );
  sheet.log.assume('Choices are sides, and each pair is written from left to right.');
  return pairs.map(({ named }) => named);
}

/** The order that the file itself implies, by which item it counts as right in each pair. */
function orderRemedies(sheet: Sheet): Remedy[] {
  const beaten = new Map<string, Set<string>>();
  for (const row of sheet.rows.slice(0, 5000)) {
    const named = itemsOf(sheet, row);
    const choice = itemOf(sheet.text(row, 'choice'));
    const chosen = named.includes(choice)
      ? named.indexOf(choice)
      : SIDES.findIndex((side) => side.test(choice));
    const right = flagOf(sheet.text(row, 'accuracy'));
    const winner = sheet.text(row, 'pair').includes('>')
      ? 0
      : chosen < 0 || right === undefined
        ? -1
        : right
          ? chosen
          : 1 - chosen;
    if (winner < 0 || named.length !== 2) continue;
    for (const item of named) if (!beaten.has(item)) beaten.set(item, new Set());
    beaten.get(named[winner])?.add(named[1 - winner]);
  }
  const order: string[] = [];
  while (beaten.size > 0 && beaten.size <= 30) {
    const unbeaten = [...beaten.keys()].filter(
      (item) => ![...beaten.values()].some((losers) => losers.has(item)),
    );
    if (unbeaten.length !== 1) return [];
    order.push(unbeaten[0]);
    beaten.delete(unbeaten[0]);
  }
  return order.length > 1
    ? [{ options: { lists: order.join('-') }, when: 'that is the order of the items' }]
    : [];
}

function firstOfEach(sheet: Sheet, found: readonly Found[]): Found[] {
  const { options, log } = sheet;
  log.assume(
    'Neighbours in the order were trained, and all other pairs are new. Trials are in order of date and time.',
  );
  const moments = momentsOf(
    found.map(({ rows: [row] }) => ({
      row: row.number,
      date: sheet.text(row, 'date'),
      time: sheet.text(row, 'time'),
    })),
    options.dates,
  );
  const counts = new Map<string, number>();
  const late = new Set<Found>();
  for (const at of [...found.keys()].sort((a, b) => moments[a] - moments[b])) {
    const { subject, target, distance } = found[at].trial;
    const key = `${subject} ${target}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (distance !== 1 && (counts.get(key) as number) > Number(options.first)) late.add(found[at]);
  }
  for (const each of found)
    if (late.has(each))
      log.skip(each.rows[0].number, `later than a subject's first ${options.first} of that pair`);
  return found.filter((each) => !late.has(each));
}

const ROLES = {
  ...COMMON_ROLES,
  condition: ['trained_or_novel', ...COMMON_ROLES.condition],
  pair: ['pair'],
  choice: names('first_choice choice chosen selected chosen_side response_side response resp'),
  left: names('left left_item item_left left_stim stim_left left_stimulus stimulus_left'),
  right: names('right right_item item_right right_stim stim_right right_stimulus stimulus_right'),
  side: names('correct_side target_side'),
  distance: names('distance symbolic_distance'),
  latency: ['rt_first', 'rt'],
  date: ['date'],
  time: ['time'],
};

const pairsBy = (needs: string[], roles = {}): Layout => ({
  roles: { ...ROLES, ...roles },
  needs,
  read: readPairs,
});

export const PAIR_LAYOUTS = [
  pairsBy(['pair', 'choice']),
  pairsBy(['left', 'right', 'choice']),
  // jsPsych has a trial_type and a response too, so this name needs the plainer name for a choice.
  pairsBy(['pair', 'choice'], { pair: ['trial_type'], choice: ['first_choice', 'choice'] }),
  pairsBy(['pair', 'accuracy']),
];
