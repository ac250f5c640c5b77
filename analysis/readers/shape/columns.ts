// Finding columns by role, name or number.
import { InputError, unknownName } from '../../../engine/errors';
import { range } from '../../../engine/math';
import type { Cells } from '../table/cells';

/** For each role, its columns from 0. */
export type Binding = Readonly<Record<string, readonly number[] | undefined>>;

/** The columns that the user named, by role. */
export type Given = Readonly<Record<string, string>>;

/** Names match whatever their case, spaces and punctuation, and whatever follows in brackets. */
export function nameKey(name: string): string {
  return name
    .slice(0, 200)
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/(?<=.)\s*[([][^([]*[)\]]$/, '')
    .replace(/[\s_.-]+(?=[^\s_.-])/g, '');
}

/** A name such as `word3`, as its stem and its number. */
export function numbered(key: string): [string, number] | undefined {
  const [, stem, number] = /^(.*\D)(\d{1,3})$/.exec(key) ?? [];
  return stem ? [stem, Number(number)] : undefined;
}

const WIDEST_RANGE = 1000;

/** The columns of `4`, `4-9`, `rt`, `out1..out6` or several of those with commas, or undefined if one is not there. */
export function findColumns(text: string, header: Cells, keys = header.map(nameKey)): number[] | undefined {
  const one = (padded: string): number => {
    const name = padded.trim();
    if (/^\d+$/.test(name)) return Number(name) - 1;
    const exact = header.indexOf(name);
    return name === '' ? -1 : exact >= 0 ? exact : keys.indexOf(nameKey(name));
  };
  if (one(text) >= 0) return [one(text)];
  const parts = text.split(',').map((part) => {
    if (one(part) >= 0) return [one(part)];
    const ends = part.split(part.includes('..') ? '..' : '-');
    const [first, last] = ends.map(one);
    if (ends.length !== 2 || first < 0 || last < 0) return undefined;
    // Numbered columns are taken by their numbers, since those of lists and of responses may alternate.
    const [from, to] = ends.map((end) => numbered(nameKey(end)));
    if (from && to && from[0] === to[0] && from[1] < to[1]) return series(keys, from[0], from[1], to[1]);
    return last >= first && last - first < WIDEST_RANGE ? range(first, last) : undefined;
  });
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** The columns that have this stem and a number, in the order of their numbers. */
export function series(keys: readonly string[], stem: string, from = 0, to = Infinity): number[] {
  return keys
    .flatMap((key, column) => {
      const [own, number = -1] = (key.startsWith(stem) && numbered(key)) || [];
      return own === stem && number >= from && number <= to ? [{ column, number }] : [];
    })
    .sort((a, b) => a.number - b.number)
    .map(({ column }) => column);
}

/** How the user would name some columns: by name where that is unambiguous, and otherwise by number. */
export function columnsName(columns: readonly number[], header: Cells): string {
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const name = (column: number): string => (header[column] ?? '').trim().slice(0, 60);
  const byName = first === last ? name(first) : `${name(first)}..${name(last)}`;
  if (!/[=!\r\n]/.test(byName) && String(findColumns(byName, header)) === String(columns)) return byName;
  return first !== last && String(range(first, last)) === String(columns)
    ? `${first + 1}-${last + 1}`
    : columns.map((column) => column + 1).join(',');
}

/** The user's `ROLE=COLUMN` pairs. */
export function readRoles(texts: readonly string[], roles: readonly string[]): Given {
  return Object.fromEntries(
    texts.map((text) => {
      const [, role, column] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
      if (!role) throw new InputError(`--column takes ROLE=COLUMN, as in --column subject=1, not "${text}".`);
      if (!roles.includes(role.trim().toLowerCase())) throw unknownName('role', role.trim(), roles);
      return [role.trim().toLowerCase(), column.trim()];
    }),
  );
}
