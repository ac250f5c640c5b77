import { addResponder, booth, defineAgent, duration, ms } from '../../systems/api';

export const random = defineAgent({
  name: 'random',
  about: 'Touches any picture on the screen with equal chance, and learns nothing.',
  needs: booth,
  params: {
    latency: duration(ms(800), { source: 'chosen', about: 'The time that each touch takes.' }),
  },
  build({ brain, senses, params }) {
    addResponder(brain, senses, {
      latency: params.latency,
      choose: (cells) => brain.random('choices').pick(cells),
    });
  },
});
