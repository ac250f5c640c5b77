import { ASLEEP, AWAKE } from '../../engine/clock';
import { defineObserver, join } from '../../engine/component';
import { defineSystem } from '../../engine/schedule';
import type { Scope } from '../../engine/world';
import { fire } from './activity';
import { copyTo } from './arrays';
import { Layer, Leaky, type Projection } from './components';
import { fuse } from './fusion';
import { computeInKernels, InKernels, type KernelRow } from './kernel-propagation';

/** A layer's input after its drive, and then after each projection that carried anything. */
export type Sums = { readonly projection?: Projection; readonly sum: Float32Array }[];

/** A layer whose next computation is to be recorded step by step. */
export const Traced = defineObserver<{ sums: Sums | undefined }>('Traced');

/** Sets the input to the drive plus all that the projections bring. */
export function gather({ input: { data: input }, drive, incoming }: Layer, sums?: Sums): void {
  copyTo(input, drive.data);
  sums?.push({ sum: input.slice() });
  for (let p = 0; p < incoming.length; p++) {
    const projection = incoming[p];
    if (!projection.open || projection.lesioned) continue;
    projection.wiring.carry(projection.from.activity.data, projection.weights.data, input);
    sums?.push({ projection, sum: input.slice() });
  }
}

function integrate(
  { input: { data: input }, potential: { data: potential } }: Layer,
  { approach }: Leaky,
): void {
  const kept = 1 - approach;
  for (let i = 0; i < input.length; i++) potential[i] = approach * input[i] + kept * potential[i];
}

interface Row extends KernelRow {
  readonly leaky?: Leaky;
  readonly traced?: { sums: Sums | undefined };
}

/** Computes the layer of the nth row. */
function compute(rows: readonly Row[], n: number): void {
  const { layer, leaky, inKernels, traced } = rows[n];
  const sums = traced && (traced.sums = []);
  if (inKernels && !layer.lesioned) {
    if (sums) gather(layer, sums);
    return computeInKernels(rows, n, inKernels);
  }
  layer.due = layer.timing === 'continuous';
  gather(layer, sums);
  if (leaky) integrate(layer, leaky);
  fire(layer);
}

const Rows = join({ layer: Layer }, { leaky: Leaky, inKernels: InKernels, traced: Traced });

/** All of a brain's layers are computed together, because each must see what the layers before it have just done. */
interface Propagation {
  readonly rows: readonly Row[];
  /** Their computation as one function, with the number of layers that it was made for and the last of them. */
  fused: (() => void) | undefined;
  count: number;
  last: Layer | undefined;
  /** The row that was last found to be due. It is asked first, because it usually still is. */
  busy: number;
}

/** It holds nothing that a snapshot needs. */
export const Propagation = defineObserver<Propagation>('Propagation');

const propagate = defineSystem({
  name: 'propagate activity',
  stage: 'propagate',
  over: Propagation,
  update(propagation) {
    const { rows } = propagation;
    const last = rows[rows.length - 1]?.layer;
    if (propagation.count !== rows.length || propagation.last !== last)
      Object.assign(propagation, { fused: fuse(rows, compute), count: rows.length, last });
    if (propagation.fused) propagation.fused();
    else for (let n = 0; n < rows.length; n++) if (rows[n].layer.due) compute(rows, n);
  },
  wakeAt(propagation) {
    const { rows, busy } = propagation;
    if (busy < rows.length && rows[busy].layer.due) return AWAKE;
    for (let i = 0; i < rows.length; i++) if (rows[i].layer.due) return ((propagation.busy = i), AWAKE);
    return ASLEEP;
  },
});

/** Has a brain compute its layers. Calling it a second time changes nothing. */
export function propagateActivity(brain: Scope): void {
  if (brain.query(Propagation).length > 0) return;
  brain.spawn(Propagation, { rows: brain.query(Rows), fused: undefined, count: 0, last: undefined, busy: 0 });
  brain.use(propagate);
}
