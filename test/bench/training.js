// Simulation 1's training, through the engine and in its peers, from the same weights on the same lists.
// Each takes its turn in every round. Other work on the machine only ever adds time, so a speed is the best of its rounds.
// A peer is given a file of float32 weights, a file of lists (ten int32 each: the length, then the items) and a file to
// write its weights to. It prints the milliseconds of CPU time that training took.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lossOf, weightsOf } from '../support/plain-network.js';
import { median, report } from './measure.js';
import { kernel, trainBare } from './peers/bare-kernels.js';
import { throughEngine, training } from './peers/engine.js';

const [TRIALS, SLOW_TRIALS, ROUNDS] = [2250, 450, 40];
const folder = mkdtempSync(join(tmpdir(), 'seriatim-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const peerFile = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

const start = weightsOf(training(1));
const taught = training(TRIALS + 45, { logTraining: true })
  .run()
  .trials.filter(({ condition }) => condition === 'training');
const lists = taught.map(({ target }) => target.map((letter) => letter.charCodeAt(0) - 65));
const unseen = lists.splice(TRIALS);
const files = ['start', 'lists', 'end'].map((name) => join(folder, name));
writeFileSync(files[0], start);
writeFileSync(
  files[1],
  Int32Array.from(lists.flatMap((items) => [items.length, ...items, ...Array(9 - items.length).fill(0)])),
);

// Each kernel has a process of its own, as it has in use. Code that is compiled to call either is slower with both.
const webAssembly = fork(peerFile('engine.js'), {
  env: { ...process.env, SERIATIM_KERNEL: 'webassembly' },
  serialization: 'advanced',
});

async function onWebAssembly() {
  webAssembly.send(TRIALS);
  const [result] = await once(webAssembly, 'message');
  return result;
}

function external(command, ...args) {
  const { status, stdout } = spawnSync(command, [...args, ...files], {
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  return status === 0
    ? { ms: Number(stdout), weights: new Float32Array(Uint8Array.from(readFileSync(files[2])).buffer) }
    : undefined;
}

const python = ['/usr/bin/python3', 'python3'].find(
  (command) => spawnSync(command, ['-c', 'import numpy']).status === 0,
);
const program = join(folder, 'train');
spawnSync('cc', [
  '-O3',
  '-march=native',
  '-mprefer-vector-width=512',
  '-ffast-math',
  '-w',
  peerFile('train.c'),
  '-o',
  program,
  '-lm',
]);
const peers = {
  engine: () => throughEngine(TRIALS),
  'bare kernels': () => trainBare(start, lists),
  'engine on WebAssembly': onWebAssembly,
  NumPy: () => python && external(python, peerFile('train.py')),
  C: () => external(program),
};

report(`the kernel is ${kernel}`);
peers.engine();
peers['bare kernels']();
const rounds = Array.from({ length: ROUNDS }, () => ({}));
for (const round of rounds) for (const [name, run] of Object.entries(peers)) round[name] = await run();
webAssembly.disconnect();
const best = (name) => Math.min(...rounds.map((round) => round[name].ms));
const ratio = (slow, fast) => best(slow) / best(fast);
const loss = ({ weights }) =>
  unseen.reduce(
    (sum, items) =>
      sum +
      lossOf(
        weights,
        27,
        200,
        items.map((item) => [item]),
      ),
    0,
  ) / unseen.length;

function describe(name, trials, result, ms, reference) {
  const agrees = Math.abs(loss(result) / loss(reference) - 1) < 1e-4;
  const text = `${name}: ${Math.round((1000 * trials) / ms)} trials a second; loss ${loss(result).toFixed(5)} after ${trials}`;
  report(text, name !== 'engine' && "the engine's loss to 4 digits", agrees);
}

for (const [name, result] of Object.entries(rounds[0])) {
  if (result) describe(name, TRIALS, result, best(name), rounds[0].engine);
  else report(`${name}: absent`);
}
const tensorFlow = await import('./peers/tensorflow.js').catch((error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
});
if (tensorFlow) {
  const [, result] = [1, 2].map(() => tensorFlow.trainTensorFlow(start, lists.slice(0, SLOW_TRIALS)));
  describe('TensorFlow.js', SLOW_TRIALS, result, result.ms, throughEngine(SLOW_TRIALS));
} else report('TensorFlow.js: absent (npm install --no-save @tensorflow/tfjs @tensorflow/tfjs-backend-wasm)');

const cost = ratio('engine', 'bare kernels') - 1;
report(`the engine costs ${(100 * cost).toFixed(1)}% over the bare kernels`, 'at most 15%', cost <= 0.15);
if (rounds[0].NumPy) {
  const times = ratio('NumPy', 'engine');
  report(`the engine runs at ${times.toFixed(2)} times NumPy`, 'at least 3', times >= 3);
  report(`on WebAssembly it runs at ${ratio('NumPy', 'engine on WebAssembly').toFixed(2)} times NumPy`);
  const usual = median(rounds.map(({ NumPy, engine }) => NumPy.ms / engine.ms));
  report(
    `in the median round, with whatever else the machine was doing, it ran at ${usual.toFixed(2)} times NumPy`,
  );
  if (rounds[0].C) report(`C runs at ${ratio('NumPy', 'C').toFixed(2)} times NumPy`);
}
