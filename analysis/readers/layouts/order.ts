// The fourth stage of reading recall: whether it was forward, backward or free.
import { greatest, sum } from 'd3-array';
import { OMISSION } from '../../../engine/trial';
import { groupBy } from '../../group';
import { markRecall } from '../../measures/recall';
import { NO_COLUMNS, type DataTrial } from '../../table/trials';
import type { Order } from '../options';
import { quoted } from '../reading-log';
import { memberAt, OnDemand, type Sequence } from '../sequence';
import { nameKey } from '../shape/columns';
import type { Source } from '../shape/entry';
import { spread, type Sheet } from '../shape/sheet';
import type { Row } from '../table/row';
import { doersIn, requireScorable, type Found } from './layout';

export const PARADIGMS: Readonly<Record<Order, string>> = {
  forward: 'recall',
  backward: 'backward-recall',
  free: 'free-recall',
};

/** The latencies of a trial that has none. */
export const NO_TIMES: readonly number[] = [];

/** A file's trials, not yet judged. Each of these has one member for each trial, and a trial is known by its place. */
export interface Recalled {
  readonly sources: Sequence<Source>;
  readonly lists: readonly (readonly string[])[];
  readonly responses: readonly (readonly string[])[];
  readonly latenciesMs?: readonly (readonly number[])[];
  readonly marksOnly?: boolean;
}

/** How many items are in their own places. */
export function inPlace(list: readonly string[], response: readonly string[]): number {
  let count = 0;
  for (let at = Math.min(list.length, response.length) - 1; at >= 0; at--)
    if (list[at] === response[at]) count++;
  return count;
}

export function judge(sheet: Sheet, recalled: Recalled): Sequence<Found> {
  const { sources, lists, responses, latenciesMs, marksOnly } = recalled;
  const sourceAt = (at: number): Source => memberAt(sources, at);
  const without = (places: number[], reasonOf: (at: number) => string | false | undefined): number[] =>
    places.filter((at) => {
      const reason = reasonOf(at);
      if (reason) for (const { number } of sourceAt(at).rows) sheet.log.skip(number, reason);
      return !reason;
    });
  const all = lists.map((_, at) => at);
  const listed = lists.every(({ length }) => length > 0)
    ? all
    : without(all, (at) => lists[at].length === 0 && 'not a trial, for its list is empty');

  const asked = sheet.options.order as Order | undefined;
  const column = directionColumn(sheet, recalled, listed);
  const labelled = (at: number): Order => column?.orderOf(sourceAt(at).row) ?? 'forward';
  // In a file of several orders, --order picks one. Otherwise it is the user's word against the column's.
  const picks = asked !== undefined && column !== undefined && listed.some((at) => labelled(at) === asked);
  const orderOf = (at: number): Order => (asked && !picks ? asked : labelled(at));
  if (column && (!asked || picks))
    sheet.log.assume(`The column ${quoted(column.name)} gives the order of recall.`);

  const kept =
    !column || (asked && !picks)
      ? listed
      : without(
          listed,
          (at) =>
            column.whyUnknown(sourceAt(at).row) ??
            (picks && labelled(at) !== asked && `${labelled(at)} recall, not --order ${asked}`),
        );
  const backward = !column && asked !== 'backward' ? [] : kept.filter((at) => orderOf(at) === 'backward');
  const reversed = isReversedAlready(sheet, recalled, backward, column);

  const whoDid = doersIn(sheet);
  const trials = kept.map((at): DataTrial => {
    const { row } = sourceAt(at);
    const list = lists[at];
    const response = responses[at];
    requireScorable(sheet, row, list, response);
    const order = orderOf(at);
    const target = order === 'backward' && !reversed && !marksOnly ? list.toReversed() : list;
    const { subject, condition } = whoDid(row);
    return {
      paradigm: PARADIGMS[order],
      subject,
      condition,
      list: '',
      target,
      response,
      right: order === 'free' ? isWhole(target, response) : isExact(target, response),
      latenciesMs: latenciesMs?.[at] ?? NO_TIMES,
      extra: NO_COLUMNS,
      marksOnly,
    };
  });
  return new OnDemand(kept.length, (at) => ({ rows: sourceAt(kept[at]).rows, trial: trials[at] }));
}

function isExact(target: readonly string[], response: readonly string[]): boolean {
  return response.length === target.length
    ? inPlace(target, response) === target.length
    : response.length > target.length && markRecall({ target, response }).every((mark) => mark === 'right');
}

/** Free recall is right when it has every item, in any order. */
export function isWhole(target: readonly string[], response: readonly string[]): boolean {
  const left = [...response];
  return target.every((item) => left.includes(item) && (left[left.indexOf(item)] = OMISSION));
}

/** Whether responses follow their lists as those are written, and not in reverse. */
function followAsWritten({ lists, responses, marksOnly }: Recalled, places: readonly number[]): boolean {
  const sample = marksOnly ? [] : spread(places);
  const forward = sum(sample, (at) => inPlace(lists[at], responses[at]));
  return forward >= 3 + 2 * sum(sample, (at) => inPlace(lists[at].toReversed(), responses[at]));
}

/** Some files hold the right answer to a backward trial, and not the list as it was shown. */
function isReversedAlready(
  sheet: Sheet,
  recalled: Recalled,
  backward: readonly number[],
  column?: Directions,
): boolean {
  if (!followAsWritten(recalled, backward)) return false;
  const holdsAnswers = /target|corr|answer|expect|cresp|solution/i.test(sheet.name('target'));
  if (holdsAnswers) {
    sheet.log.assume('In backward trials the file holds the right answer, which is already reversed.');
    return true;
  }
  const labels = column && [
    ...new Set(backward.map((at) => column.labelOf(memberAt(recalled.sources, at).row))),
  ];
  const where = labels ? { where: [`${column.name}=${labels.join()}`] } : {};
  sheet.fail(
    'chance',
    'Recall is said to be backward, but the responses follow their lists forward. If the subjects misunderstood, --accept chance scores them as wrong.',
    () => [
      { options: { ...where, order: 'forward' }, when: 'the file holds the right answers, already reversed' },
    ],
  );
  return false;
}

const NAMES_A_DIRECTION = /direction|order|^dir$/;

/** The order that a label such as "digit_span_backward" names. Abbreviations count only under a name such as "direction". */
function orderNamed(label: string, columnKey: string): Order | undefined {
  if (label.length > 40) return undefined;
  if (/^(is)?(backwards?|reversed?)$/.test(columnKey) && /^(1|0|true|false|yes|no)$/i.test(label))
    return /^[1ty]/i.test(label) ? 'backward' : 'forward';
  const words = label
    .normalize('NFKC')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const initials = words.length === 1 && (NAMES_A_DIRECTION.test(columnKey) || /recall/.test(columnKey));
  if (has(/^(backwards?|bwd|bkwd|reversed?|rückwärts|dsb|bds)$/) || (initials && has(/^(b|bw|back|rev)$/)))
    return 'backward';
  if (has(/^(forwards?|fwd|serial|vorwärts|dsf|fds)$/) || (initials && has(/^(f|fw)$/))) return 'forward';
  return /^free( recall)?$/.test(words.join(' ')) ? 'free' : undefined;
}

interface Directions {
  readonly name: string;
  labelOf(row: Row): string;
  orderOf(row: Row): Order | undefined;
  /** Why a row cannot be scored, when its label stands among the orders and is none of them. */
  whyUnknown(row: Row): string | undefined;
}

/** The column, if there is one, that says which trials were forward, backward or free. */
function directionColumn(
  sheet: Sheet,
  recalled: Recalled,
  places: readonly number[],
): Directions | undefined {
  const given = 'direction' in sheet.given;
  const candidates = sheet
    .otherColumns('direction', 'condition', 'block', 'session', 'experiment', 'event')
    .flatMap(({ column, name, values }) => {
      const abbreviated =
        values.some((value) => /^(f|fw|fwd|forwards?)$/i.test(value)) &&
        values.some((value) => /^(b|bw|back|rev)$/i.test(value));
      const key = given || (abbreviated && values.length <= 3) ? 'direction' : nameKey(name);
      if (given ? column !== sheet.binding.direction?.[0] : values.length > 24) return [];
      if (!given && !values.some((value) => orderNamed(value, key))) return [];
      const labelOf = (row: Row): string => row.cell(column).trim();
      const labels = [...groupBy(places, (at) => labelOf(memberAt(recalled.sources, at).row))].map(
        ([label, own]) => ({
          label,
          order: orderNamed(label, key),
          asWritten: followAsWritten(recalled, own),
        }),
      );
      const isPlain = (label: string): boolean => /^[a-z]+$/i.test(label);
      const sure = NAMES_A_DIRECTION.test(key);
      // "Reversed" may describe something else, such as the speech that played during a list.
      const isOther = labels.some(
        ({ label, order, asWritten }) =>
          order === 'backward' &&
          asWritten &&
          !sure &&
          !(isPlain(label) && labels.some((other) => other.order === 'forward')) &&
          !/^back[a-z]*$/i.test(label),
      );
      const orders = new Set(labels.map(({ order }) => order).filter(Boolean));
      return isOther || (orders.size === 0 && !given) ? [] : [{ name, labelOf, labels, orders, sure }];
    });
  const best = greatest(candidates, ({ sure, orders }) => 10 * Number(sure) + orders.size);
  if (!best) return undefined;

  const { name, labelOf, labels, orders } = best;
  // Beside "backward" alone, "control" is forward recall. Beside "forward", "sequencing" is some third thing.
  const unknown = labels.filter(
    ({ label, order, asWritten }) =>
      !order &&
      label !== '' &&
      (given || orders.has('forward')) &&
      (!asWritten || /practi[cs]e/i.test(label)),
  );
  const reasons = new Map(
    unknown.map(({ label }, at) => [
      label,
      `${name} is ${at < 5 ? quoted(label) : 'something else'}, not forward, backward or free`,
    ]),
  );
  const orderByLabel = new Map(labels.map(({ label, order }) => [label, order]));
  return {
    name,
    labelOf,
    orderOf: (row) => orderByLabel.get(labelOf(row)),
    whyUnknown: (row) => reasons.get(labelOf(row)),
  };
}
