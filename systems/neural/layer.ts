import * as z from 'zod';
import { fixedMs, type Duration } from '../../engine/duration';
import { InputError } from '../../engine/errors';
import { lesionSystem, makeLesionable } from '../../engine/lesions';
import { exp } from '../../engine/math';
import { aDuration, aFunction, checkOptions, unchecked } from '../../engine/options';
import type { Scope } from '../../engine/world';
import { fire, rest } from './activity';
import { zeros } from './arrays';
import { Layer, Leaky } from './components';
import { propagateActivity } from './propagation';
import { linear, type Rate } from './rates';

export { rest, setActivity, setUnit, switchUnits, wake } from './activity';
export { Layer, type Appearance, type Axis } from './components';

/** The options of `addLayer`. */
export interface LayerOptions
  extends
    Pick<Layer, 'name' | 'shape'>,
    Partial<Pick<Layer, 'about' | 'rate' | 'timing' | 'role' | 'axis' | 'appearance'>> {
  /** Makes the units leaky integrators. Without it, a potential is simply the unit's input. */
  readonly timeConstant?: Duration;
  /** Every unit's drive at the start. */
  readonly bias?: number;
}

const readOptions = checkOptions('option of addLayer', {
  name: z.string(),
  about: z.string().default(''),
  shape: z.array(z.number()),
  rate: aFunction<Rate>().optional(),
  timeConstant: aDuration.optional(),
  timing: z.enum(['on-change', 'when-woken', 'continuous']).default('on-change'),
  role: z.enum(['input', 'decision', 'output']).optional(),
  bias: z.number().default(0),
  axis: unchecked<Layer['axis']>(),
  appearance: unchecked<Layer['appearance']>(),
});

/**
 * Adds a layer, which can then be watched, probed and lesioned by its name. Layers are computed in the order in which
 * they were added.
 *
 * @example
 * const hidden = addLayer(brain, { name: 'hidden', shape: [20], rate: sigmoid });
 */
export function addLayer(brain: Scope, options: LayerOptions): Layer {
  const {
    name,
    about,
    shape,
    rate = linear,
    timeConstant,
    timing,
    role,
    bias,
    axis,
    appearance = {},
  } = readOptions(options);
  if (timeConstant && timing !== 'continuous') {
    throw new InputError(`The layer "${name}" has a time constant, so it needs timing: 'continuous'.`);
  }
  const activity = zeros(brain, shape);
  const input = zeros(brain, shape);
  const layer = brain.spawn(Layer, {
    // The fields that every tick reads come first, so that they share a line of the processor's cache.
    due: false,
    lesioned: false,
    watched: false,
    version: 0,
    activity,
    drive: zeros(brain, shape),
    rewired: true,
    timing,
    name,
    about,
    shape,
    rate,
    role,
    axis,
    appearance,
    size: activity.size,
    input,
    potential: timeConstant ? zeros(brain, shape) : input,
    incoming: [],
    outgoing: [],
    gates: [],
  });
  if (timeConstant) {
    const timeConstantMs = fixedMs(timeConstant);
    // The exact solution of τ du/dt = input − u over one tick, so it is stable at any tick length.
    brain.attach(layer, Leaky, {
      timeConstantMs,
      approach: 1 - exp(-brain.clock.tickMs / timeConstantMs),
    });
  }
  layer.drive.data.fill(bias);
  rest(layer);
  makeLesionable(brain, layer, name);
  brain.use(lesionLayers);
  propagateActivity(brain);
  return layer;
}

const lesionLayers = lesionSystem(Layer, (layer) => {
  if (layer.incoming.length === 0 && layer.potential === layer.input) layer.input.data.set(layer.drive.data);
  fire(layer);
});
