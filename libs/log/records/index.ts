// Sorts a log's rows into calls, and makes the record of each. It is pure, and uses the engine's rows and the half-call.
export type { OpenCall, SavedCall } from './open-call.ts';
export type { CallRecord } from './record.ts';
export { CallTracker } from './tracker.ts';
