// Simulation 1's training through the engine. Run as a child process, it trains once for each message that it is sent.
import { botvinickPlaut, serialRecallTraining, simulate } from 'seriatim';
import { weightsOf } from '../../support/plain-network.js';
import { cpuTimed } from '../measure.js';

export function training(maxTrials, more = {}) {
  const task = { maxTrials, testLists: 1, ...more };
  return simulate({ task: serialRecallTraining, agent: botvinickPlaut, params: { task } });
}

export function throughEngine(trials) {
  const sim = training(trials);
  return { ms: cpuTimed(() => sim.run()), weights: weightsOf(sim) };
}

if (process.send) process.on('message', (trials) => process.send(throughEngine(trials)));
