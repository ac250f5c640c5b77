// Live memory after 100,000 trials over that after 10,000, in one run of SCP1.
import { scp, scp1, simulate } from 'seriatim';
import { liveMegabytes, report } from './measure.js';

const sim = simulate({ task: scp, agent: scp1, params: { task: { blockSize: 3000 } }, keep: false });
let trials = 0;
sim.trials$.subscribe(() => trials++);
const [early, late] = [10_000, 100_000].map((goal) => {
  sim.step('trial', goal - trials);
  if (trials !== goal) throw new Error(`The run ended after ${trials} trials.`);
  return liveMegabytes();
});
const sizes = `${early.toFixed(1)} MB after 10,000 trials and ${late.toFixed(1)} MB after 100,000`;
report(`${sizes}: a ratio of ${(late / early).toFixed(2)}`, 'at most 1.1', late / early <= 1.1);
