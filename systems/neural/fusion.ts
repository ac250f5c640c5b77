// A layer of leaky integrators is computed on every tick, and is usually so small that calling a function or starting a
// loop costs more than its arithmetic. So a brain's layers are fused into one function, in which a small leaky layer is
// written out unit by unit. The arithmetic and its rounding are those of propagation.ts, and a test compares them.
import type { NdArray } from 'ndarray';
import { generated } from '../../engine/generated';
import { announce, requireFinite } from './activity';
import type { Layer, Leaky } from './components';
import { formulaOfRate } from './rates';
import { formulaOf } from './wiring';

/** A layer, with the components that decide whether its computation can be written out. */
interface Fusible {
  readonly layer: Layer;
  readonly leaky?: Leaky;
  readonly traced?: object;
}

/** A larger layer gets a loop. */
const MOST_WRITTEN_OUT = 16;

/**
 * A function that computes every layer that is due, in order, and leaves to `compute` those that it has no code for.
 * `rows` is a held query, and the function serves until a layer joins or leaves it. It is undefined where code cannot be made.
 */
export function fuse<Row extends Fusible>(
  rows: readonly Row[],
  compute: (rows: readonly Row[], n: number) => void,
): (() => void) | undefined {
  const arrays = rows.map(() => new Arrays());
  const steps = rows.map(({ layer, leaky }, n) =>
    leaky ? stepsFor(layer, leaky, n, arrays[n]) : `compute(rows, ${n});`,
  );
  const body = `
    ${rows.map((_, n) => `var layer${n} = rows[${n}].layer;`).join(' ')}
    ${arrays.flatMap(({ all }, n) => all.map((_, k) => `var array${n}_${k} = arrays[${n}].all[${k}];`)).join(' ')}
    return () => {
      var sum, total, i;
      ${steps.map((own, n) => `if (layer${n}.due === true) { ${own} }`).join('\n')}
    };`;
  const make = generated<(...values: unknown[]) => () => void>(
    rows.map(({ layer }) => layer.name).join('\n'),
    ['rows', 'arrays', 'compute', 'announce', 'requireFinite'],
    body,
  );
  return make?.(rows, arrays, compute, announce, requireFinite);
}

/** The arrays that one layer's code names. They become local constants, which need not be checked again after each call. */
class Arrays {
  readonly all: Float32Array[] = [];

  /** The code for one number of an array. `unit` is a number or a variable. */
  at({ data }: NdArray<Float32Array>, unit: string): string {
    if (!this.all.includes(data)) this.all.push(data);
    return `a${this.all.indexOf(data)}[${unit}]`;
  }
}

/** The statement for each of so many units. */
function each(size: number, statement: (unit: string) => string): string {
  if (size > MOST_WRITTEN_OUT) return `for (i = 0; i < ${size}; i++) { ${statement('i')} }`;
  return Array.from({ length: size }, (_, unit) => statement(String(unit))).join('\n');
}

/** Takes the nth layer from its drive to its activity. */
function stepsFor(own: Layer, { approach }: Leaky, n: number, arrays: Arrays): string {
  const { size, incoming, rate, drive, input, potential, activity } = own;
  const [layer, steps] = [`layer${n}`, [] as string[]];
  let [start, terms] = [drive, [] as ((unit: string) => string)[]];
  const sumUp = (end: (unit: string) => string): void => {
    const added = (i: string): string =>
      terms.map((term) => `sum = Math.fround(sum + ${term(i)});`).join(' ');
    steps.push(
      each(size, (i) => `sum = ${arrays.at(start, i)}; ${added(i)} ${arrays.at(input, i)} = sum; ${end(i)}`),
    );
    [start, terms] = [input, []];
  };

  incoming.forEach(({ wiring, from, weights }, k) => {
    const [p, formula] = [`p${n}_${k}`, formulaOf(wiring)];
    if (!formula) {
      if (start !== input || terms.length > 0) sumUp(() => '');
      steps.push(`var ${p} = ${layer}.incoming[${k}];`);
      return steps.push(
        `${p}.wiring.carry(${p}.from.activity.data, ${p}.weights.data, ${layer}.input.data);`,
      );
    }
    const sent = (i: string): string => arrays.at(from.activity, i);
    if (formula.pools)
      steps.push(
        'total = 0;',
        each(from.size, (i) => `total += ${sent(i)};`),
      );
    steps.push(`var ${p} = ${arrays.at(weights, '0')} ${formula.pools ? '* total' : ''};`);
    terms.push((i) => formula.term(p, sent(i)));
  });
  const fired = formulaOfRate(rate);
  steps.push('total = 0;');
  sumUp((i) => {
    const old = arrays.at(potential, i);
    const move = `${old} = sum = Math.fround(${Number(approach)} * sum + ${1 - approach} * ${old});`;
    return fired ? `${move} total += sum; ${arrays.at(activity, i)} = ${fired('sum')};` : move;
  });

  const finish = fired
    ? `if (total - total !== 0) requireFinite(${layer}, total);`
    : `requireFinite(${layer}, ${layer}.rate(${layer}.potential.data, ${layer}.activity.data));`;
  const asWritten = [
    `${layer}.incoming.length === ${incoming.length}`,
    ...incoming.map((_, k) => `${layer}.incoming[${k}].open && !${layer}.incoming[${k}].lesioned`),
  ];
  return `
    if (${layer}.rewired === true) ${layer}.rewired = !(${asWritten.join(' && ')});
    if (${layer}.rewired === false && ${layer}.lesioned === false && rows[${n}].traced === undefined) {
      ${arrays.all.map((_, k) => `const a${k} = array${n}_${k};`).join(' ')}
      ${steps.join('\n')}
      ${finish}
      if (${layer}.watched === false) ${layer}.version++;
      else announce(${layer});
    } else compute(rows, ${n});`;
}
