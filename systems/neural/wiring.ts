import type { NdArray } from 'ndarray';
import { InputError } from '../../engine/errors';
import { nativeAddRows } from '../../engine/kernels/choice';

/**
 * Which units a projection joins, and how it passes activity on. A built-in wiring describes itself with `kind` and
 * `settings`. One of your own needs only the two functions, which should change nothing but `input`.
 */
export interface Wiring {
  readonly kind?: string;
  readonly settings?: Readonly<Record<string, number | undefined>>;
  /** Whether it adds to the target's input, which is the default, or multiplies it. */
  readonly effect?: 'adds' | 'scales';
  /** The shape of its weights, given the two layers' sizes. It throws if they do not fit. */
  weightShape(from: number, to: number): number[];
  /** Adds what the source sends to the target's input. */
  carry(source: Float32Array, weights: Float32Array, input: Float32Array): void;
  /** @internal What it has worked out from the weights, to be quicker, and how to do so again after a change to one row or all. */
  readonly index?: Float32Array | number[];
  /** @internal */
  reindex?(weights: NdArray<Float32Array>, row?: number): void;
}

/** A wiring's `carry` as code, for fusion.ts. Its factor is its one weight, times the sum of its source if it pools. */
export interface Formula {
  readonly pools: boolean;
  /** What it adds to one unit, given the factor and the source's unit in the same place. */
  term(factor: string, unit: string): string;
}

/** They belong to the function and not to the wiring, so a copy that is given another `carry` loses its formula. */
const FORMULAS = new WeakMap<Wiring['carry'], Formula>();

/** The formula of a wiring, if it has one. */
export function formulaOf({ carry }: Wiring): Formula | undefined {
  return FORMULAS.get(carry);
}

/** With fewer weights than this, calling the native kernel takes longer than it saves. */
const WORTH_A_CALL = 256;

/**
 * Every unit to every unit. Weights are stored with one row per sending unit, so a silent unit costs
 * nothing and a one-hot source is a row look-up.
 */
export function dense(gain = 1): Wiring {
  const addRows = nativeAddRows();
  return {
    kind: 'dense',
    settings: { gain },
    weightShape: (from, to) => [from, to],
    carry(source, weights, input) {
      const width = input.length;
      if (addRows && weights.length >= WORTH_A_CALL && !addRows(source, weights, input, gain)) return;
      for (let from = 0; from < source.length; from++)
        if (source[from] !== 0) addRow(gain * source[from], weights, from * width, input);
    },
  };
}

/**
 * Four units at a time, because the loop's own checks cost more than its arithmetic. Each `| 0` saves a test for overflow.
 */
function addRow(sent: number, weights: Float32Array, start: number, input: Float32Array): void {
  const whole = input.length & ~3;
  let to = 0;
  for (let w = start | 0; to < whole; to = (to + 4) | 0, w = (w + 4) | 0) {
    input[to] += sent * weights[w];
    input[(to + 1) | 0] += sent * weights[(w + 1) | 0];
    input[(to + 2) | 0] += sent * weights[(w + 2) | 0];
    input[(to + 3) | 0] += sent * weights[(w + 3) | 0];
  }
  for (; to < input.length; to++) input[to] += sent * weights[start + to];
}

/** Every unit to every unit, through one shared weight. */
export const pooled: Wiring = {
  kind: 'pooled',
  weightShape: () => [1],
  carry(source, weights, input) {
    let sum = 0;
    for (let i = 0; i < source.length; i++) sum += source[i];
    const sent = weights[0] * sum;
    for (let i = 0; i < input.length; i++) input[i] += sent;
  },
};

FORMULAS.set(pooled.carry, { pools: true, term: (factor) => factor });

/** Each unit to the unit in the same place, through one shared weight. With a threshold, only the excess is sent. */
export function oneToOne(threshold?: number): Wiring {
  return {
    kind: 'one-to-one',
    settings: { threshold },
    weightShape(from, to) {
      if (from !== to)
        throw new InputError(`One-to-one wiring needs layers of one size, not ${from} and ${to}.`);
      return [1];
    },
    carry: threshold === undefined ? carryWhole : carryAbove(Number(threshold)),
  };
}

function carryWhole(source: Float32Array, weights: Float32Array, input: Float32Array): void {
  const weight = weights[0];
  for (let i = 0; i < input.length; i++) input[i] += weight * source[i];
}

FORMULAS.set(carryWhole, { pools: false, term: (weight, unit) => `${weight} * ${unit}` });

function carryAbove(threshold: number): Wiring['carry'] {
  const carry: Wiring['carry'] = (source, weights, input) => {
    for (let i = 0; i < input.length; i++) input[i] += weights[0] * Math.max(0, source[i] - threshold);
  };
  FORMULAS.set(carry, {
    pools: false,
    term: (weight, unit) => `${weight} * (${unit} <= ${threshold} ? 0 : ${unit} - ${threshold})`,
  });
  return carry;
}

/** Multiplies what the earlier projections brought. Each source unit gates one row of the target. */
export const gating: Wiring = {
  kind: 'gating',
  effect: 'scales',
  weightShape(from, to) {
    if (to % from !== 0) throw new InputError(`${from} units cannot each gate an equal share of ${to}.`);
    return [1];
  },
  carry(source, weights, input) {
    const width = (input.length / source.length) | 0;
    for (let row = 0, i = 0; row < source.length; row++) {
      const gain = weights[0] * source[row];
      for (let end = i + width; i < end; i++) input[i] *= gain;
    }
  },
};

/** Each sender to its own few receivers, through one shared weight. */
export function fanOut(receivers: readonly (readonly number[])[]): Wiring {
  return {
    kind: 'fan-out',
    weightShape: () => [1],
    carry(source, weights, input) {
      for (let from = 0; from < source.length; from++)
        if (source[from] !== 0) for (const to of receivers[from]) input[to] += weights[0] * source[from];
    },
  };
}

/** Each unit that is on at all sends the whole weight to the unit in the same place. */
export const excluding: Wiring = {
  kind: 'excluding',
  weightShape: oneToOne().weightShape,
  carry(source, weights, input) {
    for (let i = 0; i < source.length; i++) if (source[i] > 0) input[i] += weights[0];
  },
};
