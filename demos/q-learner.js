// An agent that lives outside the engine, and knows only reset and step. Run it with: node demos/q-learner.js
import { environment, scp } from 'seriatim';

const [RATE, DISCOUNT, OPTIMISM] = [0.5, 0.9, 1];
const env = environment({ task: scp, seed: 1, params: { shapedLists: 1, tests: ['simultaneous'] } });

// A state is the pictures on the screen and the last one touched. An action is a picture, wherever it is.
// Values start high, so whatever has not been tried gets its turn.
const values = new Map();
const key = (screen, last, picture) => `${idsOn(screen)} after ${last}: ${picture}`;
const idsOn = (screen) => screen.flatMap((picture) => picture?.id ?? []).sort();
const valueOf = (screen, last, picture) => values.get(key(screen, last, picture)) ?? OPTIMISM;
const best = (screen, last) =>
  idsOn(screen).reduce((a, b) => (valueOf(screen, last, b) > valueOf(screen, last, a) ? b : a));

env.simulation.on('criterion').subscribe(({ target, reached, trials }) => {
  console.log(`${target.join(' ')}: ${reached ? 'learned in' : 'not learned in'} ${trials} trials`);
});

for (let runEnded = false; !runEnded;) {
  let { screen } = env.reset().observation;
  for (let last = null, over = false; !over;) {
    const picture = best(screen, last);
    const { observation, reward, terminated, truncated, info } = env.step(
      screen.findIndex((shown) => shown?.id === picture),
    );
    const next = observation.screen;
    const goal = reward + (terminated ? 0 : DISCOUNT * valueOf(next, picture, best(next, picture)));
    const old = valueOf(screen, last, picture);
    values.set(key(screen, last, picture), old + RATE * (goal - old));
    [screen, last, over, runEnded] = [next, picture, terminated || truncated, info.runEnded];
  }
}
