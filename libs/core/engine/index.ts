// Runs any network's rules: loads an aggregate, has the rules decide, commits in batches, and then delivers.
// It knows no protocol and no database, and uses no other library.
export {
  type Aggregate,
  basisOf,
  type History,
  isDormant,
  replayRow,
  restore,
  snapshotOf,
  type Snapshot,
} from './aggregate.ts';
export { Batch, type IdentifierChange, SNAPSHOT_EVERY, type Transition } from './batch.ts';
export { type Clock, SystemClock, VirtualClock } from './clock.ts';
export { decideAgain } from './decide-again.ts';
export { decider } from './decider.ts';
export { Decision } from './decision.ts';
export { Engine, type EngineOptions, EngineStopped } from './engine.ts';
export { DEFAULT_FLOOD_LIMITS, type FloodLimits } from './flood-guard.ts';
export * from './input.ts';
export { type Mark, markOf } from './lineage.ts';
export type { Forgotten, Numbering } from './lineage-events.ts';
export { MemoryStore } from './memory-store.ts';
export type { Registration, Speech } from './notice.ts';
export * from './row.ts';
export type * from './rules.ts';
export type * from './settings.ts';
export type * from './store.ts';
export * from './view.ts';
export type { Outcome, Task } from './writer.ts';
