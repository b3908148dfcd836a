import type { Config } from '#config';
import type { Database } from '#log/store';

/** Runs work on the deployment's database, and closes it, also on Ctrl-C. Else an embedded one would keep running. */
export async function withDatabase<T>(
  { database: url, dataDir }: Config,
  work: (database: Database) => Promise<T>,
  { mustExist = true } = {},
): Promise<T> {
  const { openDatabase } = await import('#log/store');
  const database = await openDatabase({ database: url, dataDir, mustExist });
  const interrupt = (signal: NodeJS.Signals) => void database.close().finally(() => process.kill(process.pid, signal));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work(database);
  } finally {
    await database.close();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
