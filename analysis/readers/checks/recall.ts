// The last stage of reading recall: whether the trials, as they were understood, could be real.
import { greatest, mean, sum } from 'd3-array';
import { OMISSION } from '../../../engine/trial';
import { groupBy } from '../../group';
import type { DataTrial } from '../../table/trials';
import { isWordLike } from '../items/cell';
import { FOREIGN } from '../items/responses';
import { examplesOf, type Found } from '../layouts/layout';
import { inPlace, PARADIGMS } from '../layouts/order';
import { counted, quoted, rowNumbers } from '../reading-log';
import { memberAt, type Sequence } from '../sequence';
import type { Gathered } from '../shape/gather';
import { shareOf, spread, type Sheet } from '../shape/sheet';
import { checkAccuracy, flagOf } from './accuracy';
import { groupingRemedies, otherColumnRemedies } from './advice';
import { Refusal, type Remedy } from './refusal';

const givenIn = ({ response }: DataTrial): string[] => response.filter((item) => item !== OMISSION);

const NAME_THEM =
  'Say which columns hold the lists and the responses, with --column target=NAME --column response=NAME.';

/** Tests of how cells were split into items. `spelled` says that each character was taken for an item. */
export function checkLists(sheet: Sheet, found: Sequence<Found>, spelled: boolean): void {
  if (found.length === 0) return;
  sheet.log.first = examplesOf(found);
  const trials = spread(found).map(({ trial }) => trial);
  const texts = [...new Set(trials.map(({ target }) => target.join('')))];
  const byItem =
    'If each row is an item, say which rows make a trial, with --column trial=NAME or --column position=NAME.';
  const overflows =
    sheet.header.length > 0 && memberAt(found, 0).rows[0].cells().slice(sheet.header.length).some(Boolean);
  const spellOut = { options: { items: 'characters' }, when: 'each character is an item' };
  if (trials.every(({ target }) => target.length === 1))
    sheet.fail(
      'lengths',
      `Every list has one item.${overflows ? ' Rows have more cells than its header, as when lists hold commas and are not in quotation marks.' : ''}`,
      () => [...groupingRemedies(sheet), ...otherColumnRemedies(sheet)],
      byItem,
    );
  const longest = Math.max(...trials.map(({ target }) => target.length));
  const arePieces = texts.length > 3 && longest <= 2;
  if (
    spelled &&
    !sheet.options.items &&
    (arePieces || (texts.length > 2 && shareOf(texts, isWordLike) >= 0.9))
  )
    throw new Refusal(
      `Each list is one ${arePieces ? 'short' : 'pronounceable'} word or number, such as ${quoted(texts[0])}, so a row may be an item and not a trial.`,
      [...groupingRemedies(sheet), { ...spellOut, lastResort: true }],
      byItem,
    );

  const hasSameText = (trial: DataTrial): boolean => givenIn(trial).join('') === trial.target.join('');
  const joined =
    shareOf(trials, (trial) => !trial.right && hasSameText(trial)) > 0.1 &&
    found.find(
      ({ trial }) =>
        trial.target.length > 1 &&
        !trial.target.every((item) => item.length === 1) &&
        givenIn(trial).length !== trial.target.length &&
        hasSameText(trial),
    );
  if (joined)
    sheet.fail(
      'intrusions',
      `In ${rowNumbers([joined.rows[0]])} the response has the list's characters, but is split into other items.`,
      () => [spellOut],
    );

  const [lists, responses] = [trials.map(({ target }) => target), trials.map(givenIn)];
  const lost = (long: typeof lists, short: typeof lists): number =>
    short.some(([first]) => first === '0')
      ? -1
      : long.findIndex(
          (items, at) =>
            items[0] === '0' && items.length > 2 && items.join('').replace(/^0+/, '') === short[at].join(''),
        );
  const zero = spelled ? Math.max(lost(lists, responses), lost(responses, lists)) : -1;
  if (zero >= 0)
    sheet.fail(
      'zeros',
      `In ${rowNumbers([spread(found)[zero].rows[0]])} the list and the response differ only by a leading zero, which one of their columns never has. A spreadsheet may have dropped it.`,
      undefined,
      'Use the file as it was first saved.',
    );
  checkStrangers(sheet, found, trials);
  checkSizes(sheet, trials);
  checkRelated(sheet, trials);
}

function checkStrangers(sheet: Sheet, found: Sequence<Found>, trials: readonly DataTrial[]): void {
  const known = new Set<string>([FOREIGN]);
  const given = trials.flatMap(givenIn);
  // The search of the lists ends once it has found every item that was given.
  const sought = new Set(given);
  sought.delete(FOREIGN);
  for (const { trial } of found) {
    for (const item of trial.target) {
      known.add(item);
      sought.delete(item);
    }
    if (sought.size === 0) break;
  }
  const strangers = trials.map((trial) => givenIn(trial).filter((item) => !known.has(item)));
  const answered = trials.filter((trial) => givenIn(trial).length > 0).length;
  const junk = strangers.filter(({ length }, at) => length > 0 && length === givenIn(trials[at]).length);
  const [common, uses = []] =
    greatest(
      groupBy(
        strangers.flatMap((own) => [...new Set(own)]),
        String,
      ),
      ([, same]) => same.length,
    ) ?? [];

  const cause =
    given.length === 0 && trials.length > 1
      ? 'No trial has a response.'
      : strangers.flat().length > 0.5 * given.length
        ? `Most responses are in no list, such as ${quoted(common ?? '')}.`
        : junk.length > 1 && junk.length >= 0.25 * answered
          ? `In ${counted(junk.length, 'trial')} nothing in the response is in any list, as in ${quoted(junk[0].join(' '))}.`
          : uses.length > 2 && uses.length >= 0.6 * answered
            ? `${quoted(common ?? '')} is in most responses, but in no list.`
            : undefined;
  if (!cause) return;
  const remedies = (): Remedy[] => [
    ...(given.length > 0 && given.every((item) => flagOf(item) !== undefined)
      ? [
          {
            options: { column: [`marks=${sheet.name('response')}`] },
            when: 'the responses are right/wrong flags',
          },
        ]
      : given.length > 0 &&
          given.every((item) => /^\d\d?$/.test(item)) &&
          ![...known].some((item) => /\d/.test(item))
        ? [
            {
              options: { column: [`positions=${sheet.name('response')}`] },
              when: 'the responses are input positions',
            },
          ]
        : []),
    ...otherColumnRemedies(sheet),
    ...(sheet.options.items
      ? []
      : [{ options: { items: 'characters' }, when: 'each character is an item', fits: areOftenRight }]),
    ...(common && uses.length >= 0.6 * answered
      ? [{ options: { omission: [common] }, when: `${quoted(common)} is no item`, fits: areOftenRight }]
      : []),
  ];
  sheet.fail('intrusions', cause, remedies, NAME_THEM);
}

function areOftenRight(trials: readonly DataTrial[]): boolean {
  return shareOf(trials, ({ right }) => right) >= 0.2;
}

function checkSizes(sheet: Sheet, trials: readonly DataTrial[]): void {
  const answered = trials.filter((trial) => givenIn(trial).length > 0);
  const most = (test: (given: number, shown: number) => boolean): boolean =>
    answered.length > 1 &&
    shareOf(answered, (trial) => test(givenIn(trial).length, trial.target.length)) > 0.75;
  const remedies = (): Remedy[] => [...otherColumnRemedies(sheet), ...groupingRemedies(sheet)];
  if (most((given, shown) => given === 1 && shown > 2))
    sheet.fail('lengths', 'Most responses have one item, although lists have several.', remedies, NAME_THEM);
  if (answered.length > 2 && most((given, shown) => given > shown))
    sheet.fail('lengths', 'Most responses are longer than their lists.', remedies, NAME_THEM);
}

/** Tests of the order of recall, and of our verdicts. */
export function checkRecall(sheet: Sheet, found: Sequence<Found>, rowIs: Gathered['rowIs']): void {
  if (found.length === 0) return;
  sheet.log.first = examplesOf(found);
  const sample = spread(found);
  const stated = sheet.options.order !== undefined;
  const orders = (): Remedy[] =>
    stated
      ? []
      : (['backward', 'free'] as const).map((order) => ({ options: { order }, when: `recall was ${order}` }));

  const forward = sample.filter(({ trial }) => trial.paradigm === PARADIGMS.forward);
  if (!stated) checkReversals(sheet, forward);
  const serial = sample.map(({ trial }) => trial).filter(({ paradigm }) => paradigm === PARADIGMS.forward);
  const conditions = [...groupBy(serial, ({ condition }) => condition)];
  const loose =
    conditions.length > 12
      ? []
      : conditions.filter(([, trials]) => looksFree(trials, conditions.length > 1 ? 30 : 8));
  // Files of study and recall events are mostly of free recall, so they need better evidence of order.
  const placed = sum(serial, ({ target, response }) => inPlace(target, response));
  const unordered = rowIs === 'event' && placed < 0.45 * sum(serial, (trial) => givenIn(trial).length);
  if (!stated && (loose.length > 0 || unordered || looksFree(serial, 8))) {
    const some = loose.length > 0 && loose.length < conditions.length;
    const where = some ? { where: [`condition=${loose.map(([name]) => name).join(',')}`] } : {};
    throw new Refusal(
      `Few of the recalled items are in their own positions${some ? ` in the condition ${quoted(loose[0][0])}` : ''}, so recall may not have been in order.`,
      [
        { options: { ...where, order: 'free' }, when: 'recall was free' },
        { options: { order: 'forward' }, when: 'it was serial', vouches: true },
      ],
      'Say how it was with --order.',
    );
  }
  // A flag beside a key press says only whether that key was right.
  if (rowIs !== 'key press') checkAccuracy(sheet, found, () => [...orders(), ...otherColumnRemedies(sheet)]);
}

/** An item in the wrong list, such as the row's above, is in its place only by chance. */
function checkRelated(sheet: Sheet, trials: readonly DataTrial[]): void {
  const others = trials.map((_, at) => trials[(at + Math.ceil(trials.length / 2)) % trials.length].target);
  const count = (measure: (list: readonly string[], trial: DataTrial) => number): number[] => [
    sum(trials, (trial) => measure(trial.target, trial)),
    sum(trials, (trial, at) => measure(others[at], trial)),
  ];
  const [inOwn, inOther] = count(
    (list, trial) => givenIn(trial).filter((item) => list.includes(item)).length,
  );
  const [placedOwn, placedOther] = count((list, { response }) =>
    Math.max(inPlace(list, response), inPlace(list.toReversed(), response)),
  );
  const given = sum(trials, (trial) => givenIn(trial).length);
  const differ = shareOf(trials, ({ target }, at) => String(target) !== String(others[at])) > 0.5;
  if (
    differ &&
    given >= 10 &&
    placedOwn < 0.35 * given &&
    placedOwn - placedOther < 0.12 * given &&
    inOwn - inOther < 0.15 * given &&
    inOwn < 0.97 * given
  )
    sheet.fail(
      'chance',
      "Responses match their own lists no better than they match other trials' lists.",
      () => otherColumnRemedies(sheet),
      NAME_THEM,
    );
}

/** Whether the items that were recalled are in their own positions too seldom for serial recall. */
function looksFree(trials: readonly DataTrial[], fewest: number): boolean {
  const fromList = trials.map((trial) => givenIn(trial).filter((item) => trial.target.includes(item)).length);
  const byChance = sum(trials, ({ target }, at) => fromList[at] / target.length);
  const placed = sum(trials, ({ target, response }) => inPlace(target, response));
  const long = (mean(trials, ({ target }) => target.length) ?? 0) >= 8;
  const clearlyAbove = placed > byChance + 3 * Math.sqrt(byChance) && placed > 1.5 * byChance;
  return (
    sum(fromList) >= fewest &&
    (placed < 0.35 * sum(fromList)
      ? long || !clearlyAbove
      : placed <= 1.15 * byChance && sum(fromList) >= 2 * fewest)
  );
}

/** Forward recall seldom gives a whole list in reverse. Where it often does, some of it was backward. */
function checkReversals(sheet: Sheet, found: readonly Found[]): void {
  const isReversed = ({ trial: { target, response } }: Found): boolean => {
    const backward = inPlace(target.toReversed(), response);
    return (
      target.length > 2 &&
      (backward > target.length / 2 || backward >= target.length - 2) &&
      (target.length > 3 || backward === 3) &&
      backward > inPlace(target, response) + 1
    );
  };
  const reversed = found.filter(isReversed);
  const wrong = found.filter(({ trial }) => !trial.right);
  // Roughly the chance that an error looks so: one order in five for three items, and far fewer for more.
  const byChance = sum(wrong, ({ trial: { target } }) => [0, 0, 0, 0.15, 0.03, 0.03][target.length] ?? 0.01);
  const many =
    reversed.length > 1
      ? reversed.length >= 0.04 * found.length
      : reversed.some(({ trial }) => trial.target.length > 3) && found.length < 5;
  const suggested =
    reversed.length > 0 &&
    sheet
      .otherColumns('direction')
      .some(
        ({ name, values }) =>
          /^dir(ection)?$/i.test(name) && values.length === 2 && values.every((value) => /^\d$/.test(value)),
      );
  if (!suggested && (!many || reversed.length < 3 * byChance)) return;

  const valueOf = ({ rows }: Found, column: number): string => rows[0].cell(column).trim();
  const right = found.filter(
    ({ trial }) => trial.right && String(trial.target) !== String(trial.target.toReversed()),
  );
  const splits = sheet
    .otherColumns('condition', 'block', 'session', 'experiment')
    .flatMap(({ column, name, values }): Remedy[] => {
      const backward = [...new Set(reversed.map((each) => valueOf(each, column)))];
      if (
        values.length > 6 ||
        right.length === 0 ||
        shareOf(right, (each) => backward.includes(valueOf(each, column))) > 0.1
      )
        return [];
      return [
        { options: { where: [`${name}!=${backward.join(',')}`] }, when: 'you want the forward trials' },
        {
          options: { where: [`${name}=${backward.join(',')}`], order: 'backward' },
          when: 'you want the backward trials',
        },
      ];
    });
  throw new Refusal(
    `In ${counted(reversed.length, 'trial')} the response is the list in reverse (${rowNumbers(reversed.map(({ rows }) => rows[0]))}), so some or all of it may be backward recall.`,
    [
      ...splits.slice(0, 2),
      ...(right.length <= reversed.length / 4
        ? [{ options: { order: 'backward' }, when: 'all recall was backward' }]
        : []),
      { options: { order: 'forward' }, when: 'all recall was forward', lastResort: true },
    ],
    'Add a column "direction" that says forward or backward, or score each apart with --where and --order.',
  );
}
