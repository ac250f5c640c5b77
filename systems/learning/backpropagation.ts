import { ASLEEP } from '../../engine/clock';
import { padded, type Address, type Kernels } from '../../engine/kernels/kernels';
import { allocate } from '../../engine/kernels/memory';
import { defineSystem } from '../../engine/schedule';
import { defineComponent, type Scope } from '../../engine/world';
import { isSparse } from '../neural/kernel-layer';
import type { Layer } from '../neural/layer';
import { weightsChanged, type Projection } from '../neural/projection';

export interface BackpropagationOptions {
  readonly kernels: Kernels;
  /** In the order in which they are computed. Each may also project to itself. */
  readonly hidden: readonly { readonly layer: Layer; readonly logistic: boolean }[];
  /** A softmax layer, and the pattern that it should have. */
  readonly output: Layer;
  readonly target: Layer;
  readonly rate: number;
  readonly mostSteps: number;
}

/** A layer's past. Row 0 of `activity` is from before the first step, and `delta` has a row for each step. */
interface History {
  readonly layer: Layer;
  readonly size: number;
  readonly rowBytes: number;
  readonly now: Address;
  readonly activity: Address;
  readonly delta: Address;
}

interface Link {
  readonly projection: Projection;
  readonly weights: Address;
  readonly from: History;
  readonly to: History;
  /** 1 if it carries the sender's activity of the step before, otherwise 0. */
  readonly delay: number;
  readonly sparse: boolean;
}

/** Backpropagation through time, with one update of the weights for each sequence. */
export interface Backpropagation {
  readonly kernels: Kernels;
  readonly rate: number;
  readonly mostSteps: number;
  /** For each layer that is recorded: its activity, its size, its history and the bytes in a row of that. */
  readonly recorded: Int32Array;
  readonly links: readonly Link[];
  /** Last first. */
  readonly hidden: readonly {
    readonly history: History;
    readonly logistic: boolean;
    readonly outgoing: readonly Link[];
  }[];
  readonly output: History;
  readonly target: Address;
  steps: number;
  /** Whether this tick is a step of a sequence to be learned. It is cleared once the step is recorded. */
  due: 'no' | 'step' | 'last-step';
}

const Backpropagation = defineComponent<Backpropagation>('Backpropagation');

/** Trains every projection into the hidden and output layers. Those must be kernel layers. */
export function learnByBackpropagation(brain: Scope, options: BackpropagationOptions): Backpropagation {
  const { kernels, rate, mostSteps } = options;
  const known = new Map<Layer, History>();
  const historyOf = (layer: Layer): History => {
    const { size } = layer;
    const rows = (): Address => allocate(brain, (mostSteps + 1) * padded(size)).byteOffset;
    const history = known.get(layer) ?? {
      layer,
      size,
      rowBytes: 4 * padded(size),
      now: layer.activity.data.byteOffset,
      activity: rows(),
      delta: rows(),
    };
    known.set(layer, history);
    return history;
  };
  const links = [...options.hidden.map(({ layer }) => layer), options.output]
    .flatMap(({ incoming }) => incoming)
    .map((projection) => ({
      projection,
      weights: projection.weights.data.byteOffset,
      from: historyOf(projection.from),
      to: historyOf(projection.to),
      delay: Number(projection.from === projection.to),
      sparse: isSparse(projection.from),
    }));
  const hidden = options.hidden.toReversed().map(({ layer, logistic }) => ({
    history: historyOf(layer),
    logistic,
    outgoing: links.filter(({ from }) => from.layer === layer),
  }));
  const output = historyOf(options.output);
  const recorded = Int32Array.from(
    [...known.values()]
      .filter((history) => history !== output)
      .flatMap(({ now, size, activity, rowBytes }) => [now, size, activity, rowBytes]),
  );
  const target = options.target.activity.data.byteOffset;
  brain.use(backpropagate);
  return brain.spawn(Backpropagation, {
    kernels,
    rate,
    mostSteps,
    recorded,
    links,
    hidden,
    output,
    target,
    steps: 0,
    due: 'no',
  });
}

/** Call this when the hidden layers are in their starting state. */
export function beginSequence(learning: Backpropagation): void {
  learning.steps = 0;
  for (const { history } of learning.hidden)
    learning.kernels.copy(history.now, history.size, history.activity);
}

const backpropagate = defineSystem({
  name: 'backpropagate',
  stage: 'learn',
  over: Backpropagation,
  update(learning) {
    if (learning.due === 'no') return;
    recordStep(learning);
    if (learning.due === 'last-step') {
      passErrorsBack(learning);
      changeWeights(learning);
    }
    learning.due = 'no';
  },
  wakeAt: () => ASLEEP,
});

function recordStep(learning: Backpropagation): void {
  const { kernels, recorded, output, target, rate, mostSteps } = learning;
  const step = learning.steps++;
  if (step === mostSteps) throw new Error(`A sequence to be learned has more than ${mostSteps} steps.`);
  for (let at = 0; at < recorded.length; at += 4)
    kernels.copy(recorded[at], recorded[at + 1], recorded[at + 2] + (step + 1) * recorded[at + 3]);
  // The learning rate goes in here, so every delta is already a step down the gradient.
  kernels.softmaxBack(output.now, target, output.size, rate, output.delta + step * output.rowBytes);
}

function passErrorsBack({ kernels, hidden, steps }: Backpropagation): void {
  for (let step = steps - 1; step >= 0; step--) {
    for (let i = 0; i < hidden.length; i++) {
      const { history, logistic, outgoing } = hidden[i];
      const { size, rowBytes } = history;
      const delta = history.delta + step * rowBytes;
      kernels.clear(delta, size);
      if (history.layer.lesioned) continue;
      for (let j = 0; j < outgoing.length; j++) {
        const { projection, weights, to, delay } = outgoing[j];
        if (step + delay < steps && !projection.lesioned)
          kernels.carryBack(to.delta + (step + delay) * to.rowBytes, size, weights, to.size, delta);
      }
      if (logistic) kernels.logisticBack(history.activity + (step + 1) * rowBytes, size, delta);
    }
  }
}

function changeWeights({ kernels, links, steps }: Backpropagation): void {
  for (let i = 0; i < links.length; i++) {
    const { projection, weights, from, to, delay, sparse } = links[i];
    if (projection.lesioned) continue;
    const sent = from.activity + (1 - delay) * from.rowBytes;
    if (sparse) kernels.updateSparse(sent, from.size, to.delta, to.size, steps, weights);
    else kernels.update(sent, from.size, to.delta, to.size, steps, weights);
    weightsChanged(projection);
  }
}
