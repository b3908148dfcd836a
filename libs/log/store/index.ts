// The log in PostgreSQL: commits, reads, the writer's election, migrations and the embedded server.
// It uses the engine and the projections, and knows no protocol.
export { checkProjections, type Difference } from './check.ts';
export { type Database, openDatabase } from './database.ts';
export { acquireWriter, type WriterLease } from './election.ts';
export { type LogEntry, paged, parseEntry } from './entries.ts';
export { rebuildProjections } from './rebuild.ts';
export type { ReplayOptions } from './replay.ts';
export { restoreLog } from './restore.ts';
export type { LogFilter } from './selection.ts';
