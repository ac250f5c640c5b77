// The two loops over a world's systems that every tick makes.
import { ASLEEP } from './clock';
import { SimulationError } from './errors';
import { generated } from './generated';

/** A system, bound to the values that it advances and the scope that they are in. */
export interface Entry {
  readonly name: string;
  readonly scope: object;
  readonly values: readonly object[];
  readonly joined: boolean;
  readonly onlyWhenAwake: boolean;
  update(value: object, scope: object): void;
  wakeAt(value: object, scope: object): number;
}

/** What a world does with its systems. */
export interface TickLoops {
  /** Updates every value of every system. */
  run(tick: number): void;
  /** The first tick after `tick` that some system needs. */
  nextTick(tick: number): number;
}

/** Updates a system's values, from the one at `first` on. */
function updateFrom(first: number, entry: Entry, tick: number): void {
  const { scope, values, joined, update, wakeAt, onlyWhenAwake } = entry;
  for (let i = first; i < values.length;) {
    const value = values[i];
    const count = values.length;
    if (!onlyWhenAwake || wakeAt(value, scope) <= tick) update(value, scope);
    // If it despawned itself, the next has moved up. A row of a join may be replaced without moving.
    if (values[i] === value || (joined && values.length === count)) i++;
  }
}

/** The loops as they are written here, which cost nothing to make. */
export function plainLoops(entries: readonly Entry[]): TickLoops {
  return {
    run(tick) {
      for (const entry of entries) {
        try {
          updateFrom(0, entry, tick);
        } catch (error) {
          throw new SimulationError(tick, entry.name, error);
        }
      }
    },
    nextTick(tick) {
      let next = ASLEEP;
      for (const { name, scope, values, wakeAt } of entries) {
        try {
          for (let i = 0; i < values.length; i++) {
            const wanted = wakeAt(values[i], scope);
            if (!(wanted > tick + 1)) return tick + 1;
            if (wanted < next) next = wanted;
          }
        } catch (error) {
          throw new SimulationError(tick, name, error);
        }
      }
      return Math.ceil(next);
    },
  };
}

type Unrolled = (...values: [readonly Entry[], typeof SimulationError, typeof updateFrom]) => TickLoops;

/** The code that updates the values of the nth system. Most systems have one value, and need no loop while that lasts. */
function updates({ joined, onlyWhenAwake }: Entry, n: number, single: boolean): string {
  const update = `${onlyWhenAwake ? `if (w${n}(value, s${n}) <= tick)` : ''} u${n}(value, s${n});`;
  const stayed = `${joined ? `v${n}.length === count || ` : ''}v${n}[i] === value`;
  if (!single)
    return `for (at = ${n}, i = 0; i < (count = v${n}.length);) {
      value = v${n}[i];
      ${update}
      if (${stayed}) i++;
    }`;
  return `at = ${n}, i = 0;
    if ((count = v${n}.length) === 1) {
      value = v${n}[0];
      ${update}
      if (${stayed}) i++;
    }
    if (i < v${n}.length) updateFrom(i, entries[${n}], tick);`;
}

/**
 * The same loops with a line of their own for each system. A call that always goes to one function can be inlined, so
 * a system with nothing to do costs almost nothing. Those that are not among `varied` are expected to have one value.
 */
export function unrolledLoops(entries: readonly Entry[], varied: ReadonlySet<Entry> = new Set()): TickLoops {
  const each = (line: (n: number) => string): string => entries.map((_, n) => line(n)).join('\n');
  // The value that last wanted the very next tick is asked first, because it usually wants the one after too.
  const body = `
    ${each((n) => `var { scope: s${n}, values: v${n}, update: u${n}, wakeAt: w${n} } = entries[${n}];`)}
    var busy = -1, place = 0;
    return {
      run(tick) {
        var at, i, value, count;
        try {
          ${each((n) => updates(entries[n], n, !varied.has(entries[n])))}
        } catch (error) {
          throw new Failure(tick, entries[at].name, error);
        }
      },
      nextTick(tick) {
        var at = busy, i, wanted, next = Infinity;
        try {
          switch (at) {
            ${each(
              (n) => `case ${n}:
                if (place < v${n}.length && !(w${n}(v${n}[place], s${n}) > tick + 1)) return tick + 1;
                break;`,
            )}
          }
          busy = -1;
          ${each(
            (n) => `for (at = ${n}, i = 0; i < v${n}.length; i++) {
              if (!((wanted = w${n}(v${n}[i], s${n})) > tick + 1)) return (busy = at), (place = i), tick + 1;
              if (wanted < next) next = wanted;
            }`,
          )}
        } catch (error) {
          throw new Failure(tick, entries[at].name, error);
        }
        return Math.ceil(next);
      },
    };`;
  const unrolled = generated<Unrolled>(
    entries.map(({ name }) => name).join('\n'),
    ['entries', 'Failure', 'updateFrom'],
    body,
  );
  return unrolled ? unrolled(entries, SimulationError, updateFrom) : plainLoops(entries);
}
