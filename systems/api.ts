// Everything that a task or an agent is written with. Built-in tasks import nothing else.
export { defineTask, type Task, type TrialContext } from '../engine/task';
export { defineAgent, type Agent } from '../engine/agent';
export { InputError } from '../engine/errors';
export { between, exponential, minutes, ms, seconds, type Duration } from '../engine/duration';
export {
  choice,
  count,
  duration,
  flag,
  listOf,
  real,
  text,
  type Param,
  type ParamValues,
} from '../engine/params';
export { wait, type Steps } from '../engine/steps';
export { exp, log, range } from '../engine/math';
export type { Random } from '../engine/random';
export type { Outcome, TrialRecord } from '../engine/trial';

export type { Protocol } from '../engine/protocols/protocol';
export {
  interleave,
  label,
  probes,
  repeat,
  sequence,
  shaping,
  shuffle,
  trial,
  unlogged,
} from '../engine/protocols/order';
export { inBlocks, untilCriterion } from '../engine/protocols/blocks';
export { withCorrection } from '../engine/protocols/correction';
export { assessedTraining } from '../engine/protocols/assessed';
export { staircase } from '../engine/protocols/staircase';

export { ASLEEP, AWAKE } from '../engine/clock';
export { defineSystem, type Stage } from '../engine/schedule';
export { defineComponent, type Scope } from '../engine/world';

export { booth, type BoothControls } from './apparatus/booth';
export { boothTiming } from './apparatus/booth-timing';
export type { BoothSenses } from './apparatus/booth-senses';
export type { Placement, Touch } from './apparatus/screen-controls';
export { chain, listItems } from './apparatus/chain';
export { recallRoom } from './recall/recall-room';
export { ENDINGS, judgeRecall } from './recall/recall-controls';
export type { RecallSenses } from './recall/recall-senses';
export { END_OF_LIST, LONGEST_LIST, NOTHING } from './recall/presenter';
export { MATERIALS, randomOrder, requireLength, type Materials } from './recall/materials';
export { keep } from '../engine/saving';
export { addResponder } from './circuits/responder';
export { addLayer, Layer, rest, wake } from './neural/layer';
export { connect, Projection, weightsChanged } from './neural/projection';
export { sigmoid, winners } from './neural/rates';
export { dense, oneToOne } from './neural/wiring';
