/** Groups in order of first appearance. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The map's value for a key, which is made first if there is none. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Like `map`, but it gives the list itself if no item changes. */
export function amended<T>(items: readonly T[], amend: (item: T, at: number) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let at = 0; at < items.length; at++) {
    const item = amend(items[at], at);
    if (item !== items[at]) (copy ??= [...items])[at] = item;
  }
  return copy ?? items;
}
