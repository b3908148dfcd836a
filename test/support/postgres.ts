import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { openDatabase } from '#log/store';
import { ensureRunning } from '../../libs/log/store/embedded/postmaster.ts';
import { initialise, USER } from '../../libs/log/store/embedded/programs.ts';
import { oncePerRun } from './once.ts';

/** Migrated and empty. Copying it is quicker than migrating. */
export const TEMPLATE = 'migrated';

/** No suite harms this server, and none of its data outlives the run. Those that test durability start their own. */
const SETTINGS = `
  fsync = off
  full_page_writes = off
  wal_level = minimal
  max_wal_senders = 0
  wal_init_zero = off
  autovacuum = off
  max_connections = 400
`;

export const withDatabase = (url, name) => Object.assign(new URL(url), { pathname: name }).href;

async function start(folder) {
  await initialise(folder);
  appendFileSync(join(folder, 'data/postgresql.conf'), SETTINGS);
  const password = readFileSync(join(folder, 'password'), 'utf8');
  const url = `postgres://${USER}:${password}@127.0.0.1:${await ensureRunning(folder)}/postgres?sslmode=disable`;
  const admin = postgres(url);
  await admin.unsafe(`create database ${TEMPLATE}`).finally(() => admin.end());
  await (await openDatabase({ database: withDatabase(url, TEMPLATE), dataDir: folder })).close();
  return url;
}

/** The URL of the PostgreSQL that the suites of a run share. The first to ask starts it, and run/sweeper.js stops it. */
export const sharedPostgres = () => oncePerRun('database', (folder) => start(join(folder, 'postgres')));
