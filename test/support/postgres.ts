import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { openDatabase } from '#log/store';
import { ensureRunning } from '../../libs/log/store/embedded/postmaster.ts';
import { initialise, USER } from '../../libs/log/store/embedded/programs.ts';
import { until } from './until.ts';

/** Migrated and empty. Copying it is quicker than migrating. */
export const TEMPLATE = 'migrated';

/** No suite harms this server, and none of its data outlives the run. Those that test durability start their own. */
const SETTINGS = ['fsync = off', 'full_page_writes = off', 'autovacuum = off', 'max_connections = 400'];

export const withDatabase = (url, name) => Object.assign(new URL(url), { pathname: name }).href;

async function start(folder) {
  await initialise(folder);
  appendFileSync(join(folder, 'data/postgresql.conf'), `${SETTINGS.join('\n')}\n`);
  const password = readFileSync(join(folder, 'password'), 'utf8');
  const url = `postgres://${USER}:${password}@127.0.0.1:${await ensureRunning(folder)}/postgres`;
  const admin = postgres(url);
  await admin.unsafe(`create database ${TEMPLATE}`).finally(() => admin.end());
  await (await openDatabase({ database: withDatabase(url, TEMPLATE), dataDir: folder })).close();
  return url;
}

/** The URL of the PostgreSQL that the suites of a run share. The first to ask starts it, and run/sweeper.js stops it. */
export async function sharedPostgres() {
  const [folder, claim, outcome] = ['postgres', 'claim', 'outcome'].map((name) =>
    join(process.env.SWMI_TEST_RUN, name),
  );
  if (isFirstToMake(claim)) {
    const result = await start(folder).then(
      (url) => ({ url }),
      (error) => ({ failure: error.message }),
    );
    writeFileSync(`${outcome}.new`, JSON.stringify(result));
    renameSync(`${outcome}.new`, outcome);
  }
  await until(() => existsSync(outcome), Infinity);
  const { url, failure } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (!url) throw new Error(`The suites' PostgreSQL did not start: ${failure}`);
  return url;
}

function isFirstToMake(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}
