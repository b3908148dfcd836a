import type { ISql, Sql } from 'postgres';
import { connect, reasonOf, withSession } from './connection.ts';
import { Cluster } from './embedded/cluster.ts';
import { createProjections, LIVE } from './layout.ts';
import { Route } from './libpq/route.ts';
import { nameOf, type Server } from './libpq/servers.ts';
import { Log } from './log.ts';
import { migrate, schemaVersion } from './migrate.ts';
import { expectOwnSession } from './pooler.ts';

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
  /** Moves the readers to the server that the writer is elected on. One that it has left may be stale, or silent. */
  follow(server: Server): void;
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

/** Hosts and database, without the credentials. */
function addressOf(url: string): string {
  try {
    const { servers, parameters } = new Route(url);
    return `${servers.map(nameOf).join()}/${parameters.dbname}`;
  } catch (cause) {
    throw new Error(`database: ${reasonOf(cause)}`, { cause });
  }
}

/** It comes first, since behind such a pooler a migration's lock would not hold either. */
async function refuseSharedSessions(url: string): Promise<void> {
  const pools = [connect(url, 'probe', { max: 1 }), connect(url, 'probe', { max: 1 })] as const;
  try {
    await expectOwnSession(...pools);
  } finally {
    await Promise.all(pools.map((pool) => pool.end({ timeout: 0 })));
  }
}

export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const { database, dataDir, name = 'swmi', mustExist = false } = options;
  const where = database === undefined ? `in ${dataDir}` : `at ${addressOf(database)}`;
  const cluster = database === undefined ? await Cluster.open(dataDir, mustExist) : undefined;
  let url = database ?? '';
  try {
    if (cluster) url = await cluster.database(name);
    else await refuseSharedSessions(url);
    await withSession(url, 'migration', (sql) => prepare(sql, mustExist));
  } catch (error) {
    await cluster?.close();
    // eslint-disable-next-line preserve-caught-error -- the driver's error may carry the URL, and so the password
    throw new Error(`The database ${where} cannot be used: ${reasonOf(error)}`);
  }
  const route = new Route(url);
  const sql = connect(route, 'reader', { max: 8, idle_timeout: 60, query_timeout: 30 });
  let closed: Promise<void> | undefined;
  return {
    url,
    sql,
    log: new Log(sql),
    follow: (server) => route.follow(server),
    revive: async () => cluster?.revive(),
    close: () => (closed ??= sql.end({ timeout: 1 }).then(() => cluster?.close())),
  };
}
