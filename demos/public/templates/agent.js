import { addLayer, addResponder, booth, defineAgent, keep, ms, real, wake } from 'seriatim';

// It likes the features of pictures that were right, and touches the picture that it likes best.
// That solves a discrimination, but not a list: it has no idea where in the list it is.
export default defineAgent({
  name: 'my-agent',
  about: 'Touches the picture whose features have been right most often.',
  needs: booth,
  params: {
    rate: real(0.1, { min: 0, max: 1, about: 'How fast it learns.' }),
    noise: real(0.2, { min: 0, max: 10, about: 'How much it explores.' }),
  },

  // This runs once for each new subject, so whatever it remembers is made in here.
  build({ brain, senses, params }) {
    // A layer shows up in the viewer, and can be probed and lesioned.
    const liking = addLayer(brain, {
      name: 'liking',
      about: 'How much it likes each of the 16 features.',
      shape: [16],
      appearance: { range: [-0.5, 0.5] },
    });
    keep(brain, 'liking', liking.drive, () => wake(liking)); // for --save and --load
    const features = (cell = 0) => senses.pictureAt(cell)?.features ?? [];
    const worth = (seen = features()) => seen.reduce((sum, on, i) => sum + on * liking.activity.data[i], 0);

    addResponder(brain, senses, {
      latency: ms(700),
      choose(cells) {
        const random = brain.random('noise');
        const scores = cells.map((cell) => worth(features(cell)) + random.normal(0, params.noise));
        return cells[scores.indexOf(Math.max(...scores))];
      },
    });

    let touched = features();
    const learn = (outcome = 0) => {
      const error = outcome - worth(touched);
      touched.forEach((on, i) => (liking.drive.data[i] += (params.rate * error * on) / 7));
      wake(liking);
    };
    senses.selections$.subscribe(({ cell }) => (touched = features(cell)));
    senses.highlights$.subscribe(() => learn(1));
    senses.timeOuts$.subscribe(() => learn(-1));
  },
});
