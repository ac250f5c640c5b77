import { InputError, listItems, range, type Random } from '../../systems/api';

export const TESTS = ['simultaneous', 'conserved', 'scrambled', 'wildcard'] as const;
export type Test = (typeof TESTS)[number];

export interface List {
  readonly condition: 'shaped' | Test;
  readonly items: readonly string[];
}

/** The shaped lists, then one list for each test. */
export function makeLists(
  design: { length: number; shapedLists: number; tests: readonly Test[] },
  random: Random,
): List[] {
  const { length, shapedLists, tests } = design;
  const shaped = range(1, shapedLists).map((list): List => ({
    condition: 'shaped',
    items: listItems(list, length),
  }));
  const lists = [...shaped];
  const sources = random.shuffle(shaped);
  let derived = 0;

  /** One item for each position, from each shaped list in turn. Each call starts one list further on, so it takes other items. */
  function recombine(test: Test): string[] {
    if (shapedLists < 2) throw refusal(test, 'at least two shaped lists', 'task.shapedLists');
    const first = derived++;
    return range(0, length - 1).map((position) => sources[(first + position) % shapedLists].items[position]);
  }

  const build: Record<Test, (list: number) => readonly string[]> = {
    simultaneous: (list) => listItems(list, length),
    conserved: () => recombine('conserved'),
    scrambled: () => derange(recombine('scrambled'), random),
    wildcard(list) {
      const learned = lists.findLast(({ condition }) => condition === 'simultaneous') ?? shaped.at(-1);
      if (!learned) throw refusal('wildcard', 'a shaped or simultaneous list before it', 'task.shapedLists');
      // The paper replaces the third item.
      return learned.items.with(Math.min(2, length - 1), `X${list}`);
    },
  };
  const possible = tests.filter((test) => test !== 'scrambled' || length > 1);
  for (const test of possible) lists.push({ condition: test, items: build[test](lists.length + 1) });
  if (lists.length === 0)
    throw new InputError('There is no list to learn. Raise task.shapedLists, or name some task.tests.');
  return lists;
}

/** A shuffle that leaves no item where it was. */
function derange(items: readonly string[], random: Random): string[] {
  for (;;) {
    const shuffled = random.shuffle(items);
    if (shuffled.every((item, position) => item !== items[position])) return shuffled;
  }
}

function refusal(test: Test, need: string, param: string): InputError {
  return new InputError(
    `A ${test} list needs ${need}. Raise ${param}, or leave it out, as in task.tests=simultaneous.`,
  );
}
