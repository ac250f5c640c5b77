import ndarray from 'ndarray';
import * as z from 'zod';
import { InputError } from '../../engine/errors';
import { lesionSystem, makeLesionable } from '../../engine/lesions';
import { checkOptions } from '../../engine/options';
import type { Scope } from '../../engine/world';
import { disturb } from './activity';
import { Gate, type Layer, type Projection } from './components';

export { Gate } from './components';

/** The options of `addGate`. */
export type GateOptions = Pick<Gate, 'name'> &
  Partial<Pick<Gate, 'about' | 'from' | 'to' | 'responds' | 'adds' | 'steady'>>;

const readOptions = checkOptions('option of addGate', {
  name: z.string(),
  about: z.string().default(''),
  from: z.array(z.custom<Layer>((value) => Boolean((value as Layer)?.activity), 'a layer')).default([]),
  to: z
    .array(
      z.custom<Layer | Projection>((value) => Boolean((value as Layer)?.name), 'a layer or a projection'),
    )
    .default([]),
  responds: z.boolean().default(false),
  adds: z.boolean().default(false),
  steady: z.boolean().default(false),
});

/**
 * Declares a path that a system works by itself, so that it can be drawn, probed and lesioned. The system asks `pass`
 * each time that it would use the path.
 *
 * @example
 * const storage = addGate(brain, { name: 'storage', from: [input], to: [buffer] });
 * if (pass(storage)) setActivity(buffer, (units) => units.set(input.activity.data));
 */
export function addGate(brain: Scope, options: GateOptions): Gate {
  const { name, about, from, to, responds, adds, steady } = readOptions(options);
  if (steady && from.length === 0)
    throw new InputError(`The gate "${name}" is steady, so it needs a layer in "from".`);
  if (adds && !(to[0] && 'activity' in to[0]))
    throw new InputError(`The gate "${name}" adds, so it needs a layer in "to".`);
  const shape = adds ? [...(to[0] as Layer).shape] : [1];
  const signal = steady ? from[0].activity : ndarray(new Float32Array(shape.reduce((a, b) => a * b)), shape);
  const gate = brain.spawn(Gate, {
    // The fields that `pass` reads come first, as a layer's do.
    lesioned: false,
    steady,
    signal,
    version: 0,
    name,
    about,
    from,
    to: [],
    responds,
    adds,
  });
  for (const target of to) leadTo(gate, target);
  makeLesionable(brain, gate, name);
  brain.use(lesionGates);
  return gate;
}

/** Adds a target to a gate that was declared before the target was. */
export function leadTo(gate: Gate, target: Layer | Projection): void {
  if (gate.to.includes(target)) return;
  (gate.to as (Layer | Projection)[]).push(target);
  if ('gates' in target) target.gates.push(gate);
}

/** Whether a gate lets a signal through, which it does unless it is lesioned. A probe of the gate then sees `value`. */
export function pass(gate: Gate, value = 1): boolean {
  if (gate.lesioned) return false;
  if (gate.steady) return true;
  gate.signal.data[0] = value;
  gate.version++;
  return true;
}

/** Like `pass`, for a gate that `adds`. It gives the gate's signal, set to zeros, to be filled in unit by unit. */
export function passUnits(gate: Gate): Float32Array | undefined {
  return pass(gate, 0) ? gate.signal.data.fill(0) : undefined;
}

const lesionGates = lesionSystem(Gate, (gate) => {
  gate.version++;
  if (!gate.steady) gate.signal.data.fill(0);
  else for (const target of gate.to) if ('gates' in target) disturb(target);
});
