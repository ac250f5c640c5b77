// Memory over a million training trials, with the usual tests between them.
import { botvinickPlaut, serialRecallTraining, simulate } from 'seriatim';
import { liveMegabytes, report } from './measure.js';

const task = { maxTrials: 1_000_000, criterion: 1 };
const sim = simulate({ task: serialRecallTraining, agent: botvinickPlaut, params: { task }, keep: false });
const [early, late] = [100_000, 1_000_000].map((trials) => {
  sim.runUntil((event) => event.type === 'assessment' && event.trials === trials);
  return liveMegabytes();
});
const peak = process.resourceUsage().maxRSS / 1000;
report(
  `live memory after a million trials is ${(late / early).toFixed(2)} of that after 100,000`,
  'at most 1.1',
  late / early <= 1.1,
);
report(`the process peaked at ${Math.round(peak)} MB`, 'under 300', peak < 300);
