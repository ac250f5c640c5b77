import { booth, defineAgent, real } from '../../systems/api';
import {
  addContextSignal,
  addMotorStage,
  addPriorityMap,
  addRecognition,
  addReinforcement,
  addTemporalMemory,
  addValues,
  addVision,
  learnContexts,
  learnInputs,
} from '../../systems/parts';
import {
  choiceParams,
  contextParams,
  PRIMARY_FEEDBACK,
  rate,
  reservoirParams,
  valueParams,
} from '../shared-params';

export const scp1 = defineAgent({
  name: 'scp1',
  about:
    'Learns to start every list from the same state of temporal memory, so that a picture is tied to its position in any list.',
  paper: 'Gasser & Arbib (2017), reconstructed from its prose',
  needs: booth,
  params: {
    inputRate: rate(0.15, 'αf: how fast the input weights of temporal memory learn.'),
    ...contextParams({ contextRate: 0.03, rivalry: 1, initialContext: 0.1 }),
    ...valueParams(0.3, 0.8),
    valueWeight: real(0.5, {
      min: 0,
      max: 10,
      source: 'chosen',
      about: 'w: the weight of value, beside context, in a priority.',
    }),
    ...reservoirParams(64, 5),
    ...choiceParams({ noise: 0.15, returnInhibition: 0.85, returnPersistence: 0.78 }),
  },

  build({ brain, senses, params }) {
    const reinforcement = addReinforcement(brain, senses, PRIMARY_FEEDBACK);
    const vision = addVision(brain, senses);
    const recognition = addRecognition(brain, vision, params.capacity);

    const memory = addTemporalMemory(brain, senses, { ...params, cue: vision.workingMemory });
    learnInputs(brain, memory.inputWeights, { reinforcement, rate: params.inputRate });

    const context = addContextSignal(brain, {
      from: memory.state,
      gain: 1 / params.activeUnits,
      initialWeights: [0, params.initialContext],
      recognition,
    });
    learnContexts(brain, context.weights, {
      recognition,
      reinforcement,
      rate: params.contextRate,
      rivalry: params.rivalry,
    });
    const value = addValues(brain, {
      recognition,
      reinforcement,
      rate: params.valueRate,
      discount: params.discount,
    });

    const signals = [
      [context.signal, 1],
      [value, params.valueWeight],
    ] as const;
    const priority = addPriorityMap(brain, senses, { ...params, vision, recognition, signals });
    addMotorStage(brain, senses, { ...params, priority, occupied: vision.dorsal });
  },
});
