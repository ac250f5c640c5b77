// Simulation 1's network in plain 64-bit arithmetic, as a check on the kernels.

/** The order in which weights are laid end to end. Each matrix has one row per sender. */
export const PROJECTIONS = [
  'input-weights',
  'feedback-weights',
  'recurrent-weights',
  'hidden-biases',
  'output-weights',
  'output-biases',
];

export function shapesOf(units, hidden) {
  return [
    [units, hidden],
    [units, hidden],
    [hidden, hidden],
    [1, hidden],
    [hidden, units],
    [1, units],
  ];
}

export function split(flat, units, hidden) {
  let at = 0;
  return shapesOf(units, hidden).map(([rows, width]) => flat.subarray(at, (at += rows * width)));
}

export function weightsOf(sim) {
  const { learned } = sim.save();
  const bytes = Buffer.concat(PROJECTIONS.map((name) => Buffer.from(learned[name].base64, 'base64')));
  return new Float32Array(Uint8Array.from(bytes).buffer);
}

/** The divergence error of one taught list, summed over its steps. Each item is a list of its units. */
export function lossOf(flat, units, hidden, items, activate = (net) => 1 / (1 + Math.exp(-net))) {
  const [input, feedback, recurrent, bias, readout, outputBias] = split(flat, units, hidden);
  const last = [units - 1];
  const targets = [...items, ...items, last];
  let state = Array(hidden).fill(0.5);
  let loss = 0;
  targets.forEach((target, step) => {
    const before = state;
    state = before.map((_, j) => {
      let net = bias[j];
      for (const unit of items[step] ?? last) net += input[unit * hidden + j];
      for (const unit of targets[step - 1] ?? []) net += feedback[unit * hidden + j];
      for (let i = 0; i < hidden; i++) net += before[i] * recurrent[i * hidden + j];
      return activate(net);
    });
    const nets = Array.from(outputBias, (own, j) =>
      state.reduce((sum, a, i) => sum + a * readout[i * units + j], own),
    );
    const logTotal = Math.log(nets.reduce((sum, net) => sum + Math.exp(net), 0));
    for (const unit of target) loss += logTotal - nets[unit];
  });
  return loss;
}
