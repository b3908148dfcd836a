// The tables that follow from the log, and the queries that read them.
// It uses the log's entries, the engine's view of a subscriber and the half-call's names, and no network's rules.
export { baseProjections, type Carried, type ExpiredMark } from './base.ts';
export { callMarksIn } from './call-marks.ts';
export { countsIn } from './event-counts.ts';
export { DOWNLINK_BLOCK, latestMarks, linksIn } from './links.ts';
export type { Level } from './live-calls.ts';
export { loadAround, STEPS } from './load-steps.ts';
export type { SubscriberCalls } from './load.ts';
export { PACKED_TABLES, packProjections } from './packing.ts';
export { type Projector, projector } from './projector.ts';
export { downlinkBlockEnd, pruneLinks, pruneProjections } from './pruning.ts';
export * from './queries/index.ts';
export { involvedSubscribers, recoverCalls, recoverProjections } from './recovery.ts';
export { insert, key, type Statement, upsert } from './statement.ts';
