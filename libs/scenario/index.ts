// The story language: reads a story, and plays it on a virtual clock or against running deployments.
// It may use every other library but the SDK.
export { inline } from './language/inline.ts';
export { jsonSchema } from './language/json-schema.ts';
export { castFrom, parseScenario, readScenario, type Scenario, stepSchemaFor } from './language/read.ts';
export type { LiveDeployment } from './live/live-network.ts';
export { liveStage } from './live/live-stage.ts';
export { refuseWhatCannotBeLive } from './live/suitability.ts';
export { Unmet } from './play/stage.ts';
export { play, type Result } from './play/play.ts';
export { explainFailure, junitReport } from './report.ts';
export { attempt, improvise } from './play/improvise.ts';
export { VirtualWorld } from './world/world.ts';
