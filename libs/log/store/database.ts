import type { ISql, Sql } from 'postgres';
import { connect, reasonOf, withSession } from './connection.ts';
import { Cluster } from './embedded/cluster.ts';
import { createProjections, LIVE } from './layout.ts';
import { Log } from './log.ts';
import { migrate, schemaVersion } from './migrate.ts';

export interface DatabaseOptions {
  /** A PostgreSQL URL. Left out: the embedded PostgreSQL under `dataDir`. */
  database?: string;
  dataDir: string;
  /** Which database of the embedded cluster. */
  name?: string;
  /** For a command that only looks: refuse a database that no server has set up, rather than make an empty one. */
  mustExist?: boolean;
}

/** One deployment's database, migrated. */
export interface Database {
  /** It holds the password: never show it. */
  readonly url: string;
  /** A pool for readers. `bigint` comes as a number, and a query fails after 30 s. */
  readonly sql: Sql;
  readonly log: Log;
  /** Starts an embedded PostgreSQL again if it has died. */
  revive(): Promise<void>;
  /** Also stops an embedded PostgreSQL that no one else uses. */
  close(): Promise<void>;
}

const OLDEST_SERVER = 15;

async function prepare(sql: ISql, mustExist: boolean): Promise<void> {
  const [server] = await sql<{ version: number; encoding: string }[]>`
    select current_setting('server_version_num')::int / 10000 as version, current_setting('server_encoding') as encoding`;
  if (server && server.version < OLDEST_SERVER) {
    throw new Error(`it is PostgreSQL ${server.version}, and ${OLDEST_SERVER} or later is needed`);
  }
  if (server && !['UTF8', 'SQL_ASCII'].includes(server.encoding)) {
    throw new Error(`its encoding is ${server.encoding}, and UTF8 is needed`);
  }
  if (mustExist && (await schemaVersion(sql)) === 0) throw new Error('it has no log, as no server has run on it');
  await migrate(sql, () => createProjections(sql, LIVE));
}

/** Host and database, without the credentials or the options, which may hold them too. */
function addressOf(url: string): string {
  const [, hosts = ':?', path = ''] = /^postgres(?:ql)?:\/\/(?:[^/?]*@)?([^/?@]*)(\/[^?@]*)?(?:\?|$)/.exec(url) ?? [];
  // Anything else after a colon is a password whose / or ? has cut the URL short.
  if (hosts.split(',').every((host) => /^(\[.*\]|[^:]*)(:\d+)?$/.test(host))) return hosts + path;
  throw new Error(
    'database: expected a URL such as postgres://user:password@host:5432/name; percent-encode any / or ? in the password',
  );
}

export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const { database, dataDir, name = 'swmi', mustExist = false } = options;
  const where = database === undefined ? `in ${dataDir}` : `at ${addressOf(database)}`;
  const cluster = database === undefined ? await Cluster.open(dataDir, mustExist) : undefined;
  let url = database ?? '';
  try {
    if (cluster) url = await cluster.database(name);
    await withSession(url, 'migration', (sql) => prepare(sql, mustExist));
  } catch (error) {
    await cluster?.close();
    // eslint-disable-next-line preserve-caught-error -- the driver's error may carry the URL, and so the password
    throw new Error(`The database ${where} cannot be used: ${reasonOf(error)}`);
  }
  const sql = connect(url, 'reader', { max: 8, idle_timeout: 60, query_timeout: 30 });
  let closed: Promise<void> | undefined;
  return {
    url,
    sql,
    log: new Log(sql),
    revive: async () => cluster?.revive(),
    close: () => (closed ??= sql.end({ timeout: 1 }).then(() => cluster?.close())),
  };
}
