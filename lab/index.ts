// The package's main entry. It uses neither Node nor the DOM.
export * from '../systems/api';
export { simulate, type Simulation, type SimulationOptions } from '../engine/simulation';
export type { EventType, SimulationEvent } from '../engine/events';
export type { SavedAgent } from '../engine/saving';
export { probe, type Sample } from '../systems/neural/probe';
export { environment, type Environment, type Observation } from './environment';
export { trialsCsv } from './results/trials-csv';

export { scp } from '../tasks/scp';
export { scpExpert } from '../tasks/scp-expert';
export { serialRecall } from '../tasks/serial-recall';
export { serialRecallTraining } from '../tasks/serial-recall/training';
export { scpPairs } from '../tasks/scp-pairs';
export { matchToSample } from '../tasks/match-to-sample';
export { spatialSpan } from '../tasks/spatial-span';
export { transitiveInference } from '../tasks/transitive-inference';

export { scp1 } from '../agents/scp1';
export { chaining } from '../agents/chaining';
export { competitiveQueuing } from '../agents/competitive-queuing';
export { acq } from '../agents/acq';
export { reservoir } from '../agents/reservoir';
export { botvinickPlaut } from '../agents/botvinick-plaut';
export { random } from '../agents/random';
