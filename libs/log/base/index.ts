// The base from which a log starts once its older rows have expired: its lines, how rows lead to it, and where it is kept.
// It uses the engine, the log's entries, the projections, call records and the Merkle tree.
export { expiredCall, requireWholeCall } from './calls.ts';
export { BaseFold } from './fold.ts';
export * from './format.ts';
export { DamagedBase, readBase } from './stored.ts';
