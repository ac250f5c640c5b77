// Which layout a table has, and where its columns are.
import { InputError } from '../../../engine/errors';
import { showColumns } from '../checks/advice';
import { Refusal } from '../checks/refusal';
import type { Layout } from '../layouts/layout';
import { isCollected, own } from '../layouts/own';
import { PAIR_LAYOUTS } from '../layouts/pairs';
import { marks, positions } from '../layouts/positions';
import { presses } from '../layouts/presses';
import { RECALL_LAYOUTS } from '../layouts/recall';
import { filledCount, isMissing, type Cells } from '../table/cells';
import type { Table } from '../table/table';
import { findColumns, nameKey, series, type Binding, type Given } from './columns';
import type { Plan } from './rows';
import { shareOf, wholeNumber } from './sheet';

/** The first that fits is taken. */
const LAYOUTS: readonly Layout[] = [presses, ...PAIR_LAYOUTS, positions, ...RECALL_LAYOUTS, marks];

export const ROLES = [...new Set(LAYOUTS.flatMap(({ roles }) => Object.keys(roles)))];

const KEYS = new Map([own, ...LAYOUTS].map((layout) => [layout, keysOf(layout)]));
const KNOWN = new Set(LAYOUTS.flatMap((layout) => Object.values(KEYS.get(layout) ?? {}).flat()));
const MOST_RIVALS = 6;

function keysOf({ roles }: Layout): Record<string, string[]> {
  return Object.fromEntries(Object.entries(roles).map(([role, names]) => [role, names.map(nameKey)]));
}

/** Every way of giving the layout's needs a column each. A column that the user named has that role and no other. */
function bindings(
  layout: Layout,
  header: Cells,
  keys: string[],
  given: Given,
  body: readonly Cells[],
): Binding[] {
  const asked: Binding = Object.fromEntries(
    Object.entries(given).map(([role, name]) => [role, findColumns(name, header, keys)]),
  );
  if (Object.entries(asked).some(([role, columns]) => !columns || !(role in layout.roles))) return [];
  const named = KEYS.get(layout) ?? {};
  const choices = (role: string, binding: Binding, taken = Object.values(binding).flat()): number[][] =>
    named[role]
      .map((key) => (key.endsWith('#') ? series(keys, key.slice(0, -1)) : [keys.indexOf(key)]))
      .filter((columns, i) => columns[0] >= 0 && (columns.length > 1 || !named[role][i].endsWith('#')))
      .filter((columns) => !columns.some((column) => taken.includes(column)));
  const filled = ([column]: number[]): boolean => body.some((cells) => !isMissing(cells[column] ?? ''));

  // A column such as the length may well serve as the condition too.
  const exclusive = (binding: Binding): number[] =>
    Object.entries(binding).flatMap(([role, columns]) => (role === 'condition' ? [] : (columns ?? [])));
  let found = [asked];
  for (const role of layout.needs.filter((need) => !asked[need]))
    found = found.flatMap((binding) =>
      choices(role, binding).map((columns) => ({ ...binding, [role]: columns })),
    );
  if (found.length === 0 || layout.admits?.(keys, given) === false) return [];
  return found.slice(0, MOST_RIVALS).map((needed) => {
    const binding = { ...needed };
    for (const role of Object.keys(named).filter((other) => !needed[other])) {
      const possible = choices(role, binding, exclusive(needed)).filter(
        ([column]) => keys[column] !== 'id' || repeats(body, column),
      );
      binding[role] = possible.find(filled) ?? possible[0];
    }
    return binding;
  });
}

/** A column called "id" names subjects only if it does not merely number the rows. */
function repeats(body: readonly Cells[], column: number): boolean {
  return new Set(body.map((cells) => cells[column])).size < body.filter((cells) => cells.length > 1).length;
}

function byHeader(header: Cells, given: Given, body: readonly Cells[] = []): Omit<Plan, 'start'>[] {
  if (header.length < 2 && Object.keys(given).length === 0) return [];
  const keys = header.map((cell) => (/^[\d.\s-]*$/.test(cell) ? '' : nameKey(cell)));
  // A model's file is recognised whatever the user has said about the lab's files beside it.
  const [ours] = bindings(own, header, keys, {}, body);
  if (ours) return [{ layout: own, binding: ours, header }];
  for (const layout of LAYOUTS) {
    // Columns that are all given by number fit any row, so they say nothing of this one.
    const found = isNumbered(layout, given) ? [] : bindings(layout, header, keys, given, body);
    if (found.length > 0) return found.map((binding) => ({ layout, binding, header }));
  }
  return [];
}

function isNumbered(layout: Layout, given: Given): boolean {
  return layout.needs.every((role) => role in given) && bindings(layout, [], [], given, []).length > 0;
}

export function isHeader(cells: Cells, given: Given): boolean {
  return byHeader(cells, given).length > 0;
}

/** Whether it is a `trials.csv`. A participant's file counts as a lab's data instead. */
export function isOwn({ sample }: Table): boolean {
  const header = sample.find((cells) => isHeader(cells, {})) ?? [];
  return byHeader(header, {})[0]?.layout === own && !isCollected(header);
}

/** The plans by which the table might be read, the likeliest first. There are none if its layout is unknown. */
export function recognise(table: Table, given: Given): Plan[] {
  const { sample } = table;
  for (const [at, header] of sample.entries()) {
    if (!isHeader(header, given)) continue;
    const body = sample.slice(at + 1).filter((cells) => filledCount(cells) > 0);
    const plans = headersOver(body, header, table).flatMap((each) => byHeader(each, given, body));
    refuseTwins(plans[0], given);
    return plans.map((plan) => ({ ...plan, start: at + 1 }));
  }
  const layout = LAYOUTS.find((candidate) => isNumbered(candidate, given));
  return layout ? [byNumber(layout, table, given)] : [];
}

/** A plan for our own file that has the user's columns in it. */
export function withGiven(plan: Plan, given: Given): Plan {
  const asked = Object.entries(given).map(([role, name]) => {
    const columns = findColumns(name, plan.header);
    if (columns) return [role, columns];
    throw new InputError(`It has no column "${name}". ${showColumns([plan.header])}`);
  });
  return { ...plan, binding: { ...plan.binding, ...Object.fromEntries(asked) } };
}

/** R writes a name at the start of each row, and nothing above it. A last column that has no name looks the same. */
function headersOver(body: readonly Cells[], header: Cells, { separator }: Table): Cells[] {
  const rows = body.filter((cells) => cells.length > 1 && cells.join() !== header.join());
  const longer = rows.filter((cells) => cells.length === header.length + 1);
  const mayBeNamed =
    separator !== '' &&
    longer.length > 0.8 * rows.length &&
    longer.some((cells) => cells[header.length] !== '') &&
    (rows.length < body.length || new Set(longer.map(([name]) => name)).size === longer.length);
  const counted = longer.every(([name], at) => Number(name) > Number(longer[at - 1]?.[0] ?? -1));
  const isCounter = /trial|index|^(id|row|n|no|nr|num|number|item|list)$/.test(nameKey(header[0]));
  return !mayBeNamed ? [header] : counted && !isCounter ? [['', ...header]] : [['', ...header], header];
}

function refuseTwins({ layout, binding, header }: Omit<Plan, 'start'>, given: Given): void {
  const keys = header.map(nameKey);
  for (const role of layout.needs) {
    const [column, ...more] = binding[role] ?? [];
    const twins = [...keys.keys()].filter((other) => keys[other] === keys[column]);
    if (more.length > 0 || role in given || twins.length < 2) continue;
    throw new Refusal(
      `It has two columns called "${header[column]}". Choose one by its number.`,
      twins.map((twin) => ({
        options: { column: [`${role}=${twin + 1}`] },
        when: `column ${twin + 1} is the ${role}`,
      })),
    );
  }
}

function byNumber(layout: Layout, { sample }: Table, given: Given): Plan {
  const [binding] = bindings(layout, [], [], given, []);
  const last = Math.max(...Object.values(binding).flatMap((columns) => columns ?? []));
  const first = sample.findIndex(
    (cells) => cells.length > last && filledCount(cells) > Math.min(1, last) && cells[0][0] !== '#',
  );
  if (first < 0) throw new InputError(`No row has a column ${last + 1}. ${showColumns(sample)}`);

  const [top, body] = [sample[first], sample.slice(first + 1).filter((cells) => filledCount(cells) > 1)];
  const isNumber = (cell = ''): boolean => !Number.isNaN(wholeNumber(cell.trim()));
  const isKnown = (cell = ''): boolean => KNOWN.has(nameKey(cell).replace(/\d+$/, '#'));
  // A header has words above columns of numbers, or names that are not among the values below them.
  const named =
    (!top.some(isNumber) && body.length > 0 && shareOf(body, (cells) => cells.some(isNumber)) > 0.9) ||
    top.filter((cell, at) => isKnown(cell) && !/^\w\d+$/.test(cell) && !body.some((row) => row[at] === cell))
      .length >= (top.some(isNumber) && isNumber(top[0]) ? 2 : 1);
  if (named) {
    const [byName] = bindings(layout, top, top.map(nameKey), given, body);
    return { layout, binding: byName ?? binding, header: top, start: first + 1 };
  }
  // Rows before the first that is long enough may still be data, which the next stage must account for.
  const start = sample.findIndex(
    (cells, at) => at === first || (filledCount(cells) > 2 && cells.every(isNumber)),
  );
  return { layout, binding, header: [], start };
}
