import { ASLEEP } from '../../engine/clock';
import { padded, type Address, type Kernels } from '../../engine/kernels/kernels';
import { allocate } from '../../engine/kernels/memory';
import { Program, type Call, type Stepped } from '../../engine/kernels/program';
import { defineSystem } from '../../engine/schedule';
import { defineComponent, type Scope } from '../../engine/world';
import { addGate, pass, type Gate } from './gate';
import { isSparse } from './kernel-propagation';
import type { Layer } from './layer';
import { Plastic, weightsChanged, type Projection } from './projection';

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

/** Backpropagation through time, with one update of the weights for each sequence. */
export interface Backpropagation extends BackpropagationOptions {
  readonly projections: readonly Projection[];
  /** The path by which the error reaches the weights. */
  readonly error: Gate;
  /** For each step of the sequence, the activity of each sending layer and the deltas of each receiving one. */
  readonly activities: Histories;
  readonly deltas: Histories;
  /** The learning rate, where the kernels can read it. */
  readonly rateCell: Float32Array;
  readonly programs: Readonly<Record<ProgramName, Program>>;
  /** Which hidden layers and projections were lesioned when the programs were written. */
  writtenFor: boolean[];
  steps: number;
  /** Whether this tick is a step of a sequence to be learned. It is cleared once the step is recorded. */
  due: 'no' | 'step' | 'last-step';
}

type Histories = ReadonlyMap<Layer, Float32Array>;

const PROGRAMS = ['begin', 'record', 'backFromEnd', 'back', 'update'] as const;
type ProgramName = (typeof PROGRAMS)[number];

const Backpropagation = defineComponent<Backpropagation>('Backpropagation', { state: ['steps', 'due'] });

/** Trains every projection into the hidden and output layers. Those must be kernel layers. */
export function learnByBackpropagation(brain: Scope, options: BackpropagationOptions): Backpropagation {
  const { kernels, output, target, rate, mostSteps } = options;
  const receivers = [...options.hidden.map(({ layer }) => layer), output];
  const projections = receivers.flatMap(({ incoming }) => incoming);
  for (const projection of projections)
    brain.attach(projection, Plastic, { rule: 'backpropagation through time', rate });
  const histories = (layers: readonly Layer[]): Histories =>
    new Map(
      [...new Set(layers)].map((layer) => [layer, allocate(brain, (mostSteps + 1) * padded(layer.size))]),
    );

  brain.use(backpropagate);
  const learning = brain.spawn(Backpropagation, {
    projections,
    ...options,
    error: addGate(brain, {
      name: 'error',
      about:
        'Carries the difference between the output and the right response back to every weight, once for each list.',
      from: [output, target],
      to: projections,
    }),
    activities: histories(projections.map(({ from }) => from)),
    deltas: histories(receivers),
    rateCell: allocate(brain, 1).fill(rate),
    programs: Object.fromEntries(
      PROGRAMS.map((name) => [name, new Program(brain, kernels)]),
    ) as Backpropagation['programs'],
    writtenFor: [],
    steps: 0,
    due: 'no',
  });
  writePrograms(learning);
  return learning;
}

/** Writes the programs, unless no lesion has begun or ended since they were last written. */
function writePrograms(learning: Backpropagation): void {
  const { hidden, projections, writtenFor } = learning;
  let changed = false;
  for (let i = 0; i < projections.length; i++) changed ||= projections[i].lesioned !== writtenFor[i];
  for (let i = 0; i < hidden.length; i++)
    changed ||= hidden[i].layer.lesioned !== writtenFor[projections.length + i];
  if (!changed) return;
  learning.writtenFor = [...projections, ...hidden.map(({ layer }) => layer)].map(({ lesioned }) => lesioned);
  const calls = callsOf(learning);
  for (const name of PROGRAMS) learning.programs[name].write(calls[name]);
}

function callsOf(learning: Backpropagation): Record<ProgramName, Call[]> {
  const { hidden, output, target, projections } = learning;
  const rowOf =
    (histories: Histories) =>
    (layer: Layer, offset: number): Stepped => ({
      base: (histories.get(layer) as Float32Array).byteOffset + 4 * padded(layer.size) * offset,
      stride: 4 * padded(layer.size),
    });
  // A layer's activity on a step is one row on, because row 0 is from before the first step.
  const [activity, delta] = [rowOf(learning.activities), rowOf(learning.deltas)];
  const senders = [...learning.activities.keys()];
  const now = (layer: Layer): Address => layer.activity.data.byteOffset;
  const delay = ({ from, to }: Projection): number => Number(from === to);
  const rateAt = learning.rateCell.byteOffset;

  const back = (live: readonly Projection[]): Call[] =>
    hidden.toReversed().flatMap(({ layer, logistic }): Call[] => {
      const own = delta(layer, 0);
      const returning = live
        .filter(({ from }) => from === layer && !layer.lesioned)
        .map((projection): Call => [
          'carryBack',
          delta(projection.to, delay(projection)),
          layer.size,
          projection.weights.data.byteOffset,
          projection.to.size,
          own,
        ]);
      const slope: Call[] = logistic ? [['logisticBack', activity(layer, 1), layer.size, own]] : [];
      return [['clear', own, layer.size], ...returning, ...slope];
    });

  const live = projections.filter(({ lesioned }) => !lesioned);
  return {
    begin: hidden.map(({ layer }) => ['copy', now(layer), layer.size, activity(layer, 0)]),
    record: [
      ...senders.map((layer): Call => ['copy', now(layer), layer.size, activity(layer, 1)]),
      // The learning rate goes in here, so every delta is already a step down the gradient.
      ['softmaxBack', now(output), now(target), output.size, rateAt, delta(output, 0)],
    ],
    backFromEnd: back(live.filter((projection) => delay(projection) === 0)),
    back: back(live),
    // This one is run with the number of steps as its step.
    update: live.map((projection) => {
      const { from, to, weights } = projection;
      const [sent, received] = [activity(from, 1 - delay(projection)).base, delta(to, 0).base];
      return [
        isSparse(from) ? 'updateSparse' : 'update',
        sent,
        from.size,
        received,
        to.size,
        { base: 0, stride: 1 },
        weights.data.byteOffset,
      ];
    }),
  };
}

/** Call this when the hidden layers are in their starting state. */
export function beginSequence(learning: Backpropagation): void {
  learning.steps = 0;
  learning.programs.begin.run(0);
}

const backpropagate = defineSystem({
  name: 'backpropagate',
  stage: 'learn',
  over: Backpropagation,
  update(learning) {
    const { due, programs, mostSteps } = learning;
    if (due === 'no') return;
    learning.due = 'no';
    if (learning.steps === mostSteps)
      throw new Error(`A sequence to be learned has more than ${mostSteps} steps.`);
    programs.record.run(learning.steps++);
    if (due !== 'last-step') return;

    const { steps, projections } = learning;
    if (!pass(learning.error)) return;
    writePrograms(learning);
    programs.backFromEnd.run(steps - 1);
    programs.back.runDown(steps - 1);
    programs.update.run(steps);
    for (const projection of projections) if (!projection.lesioned) weightsChanged(projection);
  },
  wakeAt: () => ASLEEP,
});
