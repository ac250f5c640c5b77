// The parts that the touch-screen models are assembled from.
export { addContextSignal } from './circuits/context-signal';
export { addLastItem } from './circuits/last-item';
export { addListCue } from './circuits/list-cue';
export { addMotorStage } from './circuits/motor-stage';
export { addPriorityMap } from './circuits/priority-map';
export { addItemLayer, addRecognition } from './circuits/recognition';
export { addTemporalMemory } from './circuits/temporal-memory';
export { addVision } from './circuits/vision';
export { learnContexts } from './learning/context-learning';
export { learnGradient } from './learning/gradient-learning';
export { learnInputs } from './learning/input-learning';
export { addReinforcement } from './learning/reinforcement';
export { learnSuccess } from './learning/success-learning';
export { addValues } from './learning/value-learning';
