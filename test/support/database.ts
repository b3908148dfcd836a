import { randomBytes } from 'node:crypto';
import postgres from 'postgres';
import { type Database, openDatabase } from '#log/store';
import { sharedPostgres, TEMPLATE, withDatabase } from './postgres.ts';

/** A superuser's URL, to run the suites on another PostgreSQL. */
const OTHER = process.env.SWMI_TEST_DATABASE;

async function openServer() {
  const url = OTHER || (await sharedPostgres());
  return { url, admin: postgres(url, { onnotice() {} }) };
}

/**
 * Call it at the top of a suite. It returns a function that makes an empty, migrated database, whose `url` a child
 * process can use too. Its `url()` makes one with no tables, and its `forNode()` one that it does not open.
 */
export function useDatabases() {
  const names: string[] = [];
  const opened: Database[] = [];
  let server: ReturnType<typeof openServer> | undefined;

  afterAll(async () => {
    if (!server) return;
    const { admin } = await server;
    await Promise.all(opened.map((database) => database.close()));
    // The shared server's go with its folder. A drop there would wait for the checkpoints and sessions of other suites.
    if (OTHER) await Promise.all(names.map((name) => admin.unsafe(`drop database if exists ${name} with (force)`)));
    await admin.end();
  });

  async function create(options = ''): Promise<string> {
    const { admin, url } = await (server ??= openServer());
    const name = `test_${randomBytes(8).toString('hex')}`;
    await admin.unsafe(`create database ${name} ${options}`);
    names.push(name);
    return withDatabase(url, name);
  }

  const forNode = () => create(OTHER ? '' : `template ${TEMPLATE}`);

  async function fresh(): Promise<Database> {
    const database = await openDatabase({ database: await forNode(), dataDir: 'unused' });
    opened.push(database);
    return database;
  }

  return Object.assign(fresh, { url: () => create(), forNode });
}
