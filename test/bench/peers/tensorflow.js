// The recurrent network's training in TensorFlow.js, on its WebAssembly back end with its own gradients.
import '@tensorflow/tfjs-backend-wasm';
import * as tf from '@tensorflow/tfjs';
import { shapesOf, split } from '../../support/plain-network.js';

const [UNITS, HIDDEN, LAST] = [27, 200, 26];
await tf.setBackend('wasm');

export function trainTensorFlow(start, lists) {
  const variables = split(start, UNITS, HIDDEN).map((part, i) =>
    tf.variable(tf.tensor(part.slice(), shapesOf(UNITS, HIDDEN)[i])),
  );
  const [input, feedback, recurrent, bias, readout, outputBias] = variables;
  const oneHot = (units) => tf.cast(tf.oneHot(tf.tensor1d(units, 'int32'), UNITS), 'float32');
  const optimiser = tf.train.sgd(0.001);
  const began = performance.now();
  for (const items of lists) {
    const targets = [...items, ...items, LAST];
    optimiser.minimize(
      () => {
        const shown = tf.matMul(oneHot(targets.map((_, t) => items[t] ?? LAST)), input);
        const outside = tf.add(
          tf.add(shown, tf.matMul(oneHot([-1, ...targets.slice(0, -1)]), feedback)),
          bias,
        );
        let state = tf.fill([1, HIDDEN], 0.5);
        const states = tf
          .split(outside, targets.length)
          .map((net) => (state = tf.sigmoid(tf.add(net, tf.matMul(state, recurrent)))));
        const nets = tf.add(tf.matMul(tf.concat(states), readout), outputBias);
        return tf.neg(tf.sum(tf.mul(oneHot(targets), tf.logSoftmax(nets))));
      },
      false,
      variables,
    );
  }
  const ms = performance.now() - began;
  return { ms, weights: Float32Array.from(variables.flatMap((variable) => [...variable.dataSync()])) };
}
