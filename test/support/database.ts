import { randomBytes } from 'node:crypto';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { type Database, openDatabase } from '#log/store';
import { Cluster } from '../../libs/log/store/embedded/cluster.ts';

/** One embedded cluster serves every suite: the first that needs it starts it, and the last stops it. */
const dataDir = join(tmpdir(), `swmi-test-cluster-${userInfo().uid}`);

/** SWMI_TEST_DATABASE is a superuser's URL, to run the suites on another PostgreSQL. */
async function openServer() {
  const cluster = process.env.SWMI_TEST_DATABASE ? undefined : await Cluster.open(dataDir);
  const url = process.env.SWMI_TEST_DATABASE || (await cluster.database('postgres'));
  return { cluster, url, admin: postgres(url, { onnotice() {} }) };
}

/**
 * Call it at the top of a suite. It returns a function that makes an empty, migrated database, whose `url` a child
 * process can use too. Its `url()` makes one with no tables. They are all dropped when the suite ends.
 */
export function useDatabases() {
  const names: string[] = [];
  const opened: Database[] = [];
  let server: ReturnType<typeof openServer> | undefined;

  afterAll(async () => {
    if (!server) return;
    const { cluster, admin } = await server;
    await Promise.all(opened.map((database) => database.close()));
    await Promise.all(names.map((name) => admin.unsafe(`drop database if exists ${name} with (force)`)));
    await admin.end();
    await cluster?.close();
  });

  async function url(): Promise<string> {
    const { admin, url } = await (server ??= openServer());
    const name = `test_${randomBytes(8).toString('hex')}`;
    await admin.unsafe(`create database ${name}`);
    names.push(name);
    return Object.assign(new URL(url), { pathname: name }).href;
  }

  async function fresh(): Promise<Database> {
    const database = await openDatabase({ database: await url(), dataDir });
    opened.push(database);
    return database;
  }

  return Object.assign(fresh, { url });
}
