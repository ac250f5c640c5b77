import { addKernels } from '../../engine/kernels/memory';
import {
  addLayer,
  choice,
  connect,
  count,
  defineAgent,
  dense,
  InputError,
  keep,
  ms,
  oneToOne,
  range,
  real,
  recallRoom,
} from '../../systems/api';
import { addDecay } from './decay';
import { addPhonologicalCue } from './phonological-cue';
import { addStriatalRecall } from './striatal-recall';
import { learnItems } from './item-learning';
import {
  hasNeighbour,
  neighbours,
  sparseRows,
  steepLogistic,
  vectorised,
} from '../../systems/neural/kernel-wiring';
import { fanOut } from '../../systems/neural/wiring';
import { kernelsParam } from '../shared-params';

const source = 'paper';
const share = { min: 0, max: 1 };

/** The striatal model of serial recall (Shieh & Elman 2006). */
export const shiehElman = defineAgent({
  name: 'shieh-elman',
  about:
    'Spreads each item over a sheet of units that inhibit their neighbours. Earlier items leave less room for later ones, and the strongest is recalled first.',
  paper: 'Shieh & Elman (2006)',
  needs: recallRoom,
  tick: ms(200),
  resumable: true,
  params: {
    sheet: count(60, { min: 4, max: 500, source, about: 'The side of the striatal sheet.' }),
    units: count(400, {
      max: 5000,
      source,
      about: 'The size of the prefrontal layer, and of the motor layer.',
    }),
    winners: choice(['competitive', 'assigned'], {
      source,
      about:
        'Whether units compete for items, as in Simulation 1, or item n is given unit n, as in Simulation 2.',
    }),
    patches: choice(['separate', 'overlapping'], {
      source,
      about:
        'Whether each feature has its own units of the sheet, or draws them with no regard to the others.',
    }),
    passes: count(40, {
      max: 1000,
      source,
      about: 'How often it studies each item alone, before its first list.',
    }),
    competitiveRate: real(0.1, { ...share, source, about: 'η: the rate of competitive learning.' }),
    hebbianRate: real(0.1, {
      ...share,
      source: 'chosen',
      about: 'The rate of Hebbian and anti-Hebbian learning.',
    }),
    threshold: real(0.2, { ...share, source, about: 'Motor units with more input than this compete.' }),
    noise: real(0.05, {
      ...share,
      source,
      about: 'σ: the standard deviation of the noise in that competition.',
    }),
    decay: real(0, {
      ...share,
      source: 'chosen',
      about: 'The share of a held item’s drive to the striatum that leaks away on each step.',
    }),
    cueStrength: real(0, {
      ...share,
      source: 'chosen',
      about:
        'Above 0 it is the cued variant: a phonological cue adds up to this to the items that fit each position.',
    }),
    cueFeatures: count(2, {
      max: 100,
      source: 'chosen',
      about: 'How many of an item’s features, from the first, are in that cue.',
    }),
    kernels: kernelsParam(),
  },
  build({ brain, senses, params }) {
    const { sheet, units } = params;
    const [items, size] = [senses.vocabulary.length, sheet * sheet];
    const features = 1 + senses.vocabulary.flat().reduce((most, feature) => Math.max(most, feature));
    if (units < items) throw new InputError(`Each of the ${items} items needs a unit, so raise agent.units.`);
    if (size < features)
      throw new InputError(`Each of the ${features} features needs striatal units, so raise agent.sheet.`);
    const kernels = addKernels(
      brain,
      (2 * units + 16) * size + (2 * features + units + 32) * (units + 64),
      params.kernels,
    );

    // Each feature has an equal, scattered share of the sheet. What is left over belongs to none.
    const divergence = brain.random('divergence');
    const scattered = divergence.shuffle(range(0, size - 1));
    const each = Math.floor(size / features);
    const patches = range(0, features - 1).map((feature) =>
      params.patches === 'overlapping'
        ? divergence.sample(scattered, each)
        : scattered.slice(feature * each, (feature + 1) * each),
    );
    const motorUnits = senses.vocabulary.map(() => -1);

    const timing = 'when-woken';
    const rate = steepLogistic(kernels, 7, -6);
    const neocortex = addLayer(brain, {
      name: 'neocortex',
      about: 'The features of the item on show.',
      shape: [features],
      timing,
      role: 'input',
      axis: { of: 'features' },
      appearance: { title: 'Neocortex' },
    });
    const prefrontal = addLayer(brain, {
      name: 'prefrontal',
      about:
        'One unit for each item. It stays on by exciting itself until that item is recalled, and knows nothing of order.',
      shape: [units],
      timing,
      rate,
      appearance: { title: 'Prefrontal cortex', prominent: true },
    });
    const fading = params.decay > 0 ? addDecay(brain, prefrontal, params.decay) : [];
    const striatum = addLayer(brain, {
      name: 'striatum',
      about:
        'Each item lights its own scattered units, except those next to a unit that is already on. The colour is the item’s place in the list.',
      shape: [sheet, sheet],
      timing,
      rate,
      axis: { of: 'patches', patches },
      appearance: { title: 'Striatum', prominent: true, large: true },
    });
    const motor = addLayer(brain, {
      name: 'motor',
      about:
        'How much of each item’s share of the sheet is on. Of the items past the line, the strongest is recalled, give or take noise.',
      shape: [units],
      timing,
      role: 'decision',
      axis: { of: 'items', units: motorUnits },
      appearance: { title: 'Gradient over the items held', prominent: true, threshold: params.threshold },
    });
    const response = addLayer(brain, {
      name: 'response',
      about: 'The motor unit that has just fired. It switches its item’s prefrontal unit off.',
      shape: [units],
      timing,
      role: 'output',
      appearance: { title: 'Response' },
    });
    const inhibitor = addLayer(brain, {
      name: 'recall-inhibitor',
      about: 'Holds back all responses while the list is presented, and for five steps after each one.',
      shape: [1],
      timing,
      appearance: { title: 'Recall inhibitor' },
    });

    const random = brain.random('weights');
    const below = (most: number) => (): number => random.uniform(0, most);
    connect(brain, prefrontal, prefrontal, { name: 'self-excitation', wiring: oneToOne(), weights: 2 });
    const recognition = connect(brain, neocortex, prefrontal, {
      name: 'recognition',
      wiring: dense(),
      weights: below(0.1 / features),
    });
    const suppression = connect(brain, response, prefrontal, {
      name: 'suppression',
      wiring: dense(),
      weights: 0,
    });
    connect(brain, neocortex, striatum, { name: 'divergence', wiring: fanOut(patches) });
    const maintenance = connect(brain, fading.at(-1) ?? prefrontal, striatum, {
      name: 'maintenance',
      wiring: sparseRows(brain, kernels, units),
      weights: 0,
    });
    const lateral = connect(brain, striatum, striatum, {
      name: 'lateral-inhibition',
      wiring: neighbours(kernels, sheet),
      weights: (direction, unit) => (hasNeighbour(striatum.shape, direction, unit) ? -2 : 0),
    });
    const reconvergence = connect(brain, striatum, motor, {
      name: 'reconvergence',
      wiring: vectorised(kernels),
      weights: below(1 / size),
    });

    const { cueStrength: strength, cueFeatures: kept } = params;
    const cue =
      strength > 0 ? addPhonologicalCue(brain, senses, { motor, features, kept, strength }) : undefined;
    const learning = learnItems(brain, {
      cue,
      recognition,
      reconvergence,
      maintenance,
      lateral,
      suppression,
      motorUnits,
      competitiveRate: params.competitiveRate,
      hebbianRate: params.hebbianRate,
      assigned: params.winners === 'assigned',
    });
    keep(brain, 'motor-units', motorUnits);
    senses.askToStudyItems(() => (motorUnits.includes(-1) ? params.passes : 0));
    addStriatalRecall(brain, senses, {
      neocortex,
      holders: [prefrontal, ...fading, striatum],
      motor,
      response,
      inhibitor,
      learning,
      threshold: params.threshold,
      noise: params.noise,
    });
  },
});
