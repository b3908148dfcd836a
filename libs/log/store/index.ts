// The log in PostgreSQL: commits, reads, the writer's election, migrations and the embedded server.
// It uses the engine, the log's entries and the projections, and knows no protocol.
export { checkProjections, type Difference } from './check.ts';
export { type Database, openDatabase } from './database.ts';
export { acquireWriter, type WriterLease } from './election.ts';
export { expireLog, type Expiry } from './expiry/expire.ts';
export { describeUnacknowledged, overdue } from './expiry/reach.ts';
export { whileNothingExpires } from './expiry/readers.ts';
export { recordExpiry } from './expiry/record.ts';
export { compactTables } from './packing/compact.ts';
export { checkBlockHead, strayRow } from './packing/inspect.ts';
export { packLog } from './packing/pack.ts';
export { type LogStatus, logStatus } from './packing/status.ts';
export { rebuildProjections } from './rebuild.ts';
export type { ReplayOptions } from './replay.ts';
export { restoreLog } from './restore.ts';
export type { LogFilter } from './selection.ts';
