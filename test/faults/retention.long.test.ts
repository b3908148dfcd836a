import { setTimeout as sleep } from 'node:timers/promises';
import { logStatus, openDatabase, whileNothingExpires } from '#log/store';
import { launch, until, useNodes } from '../support/node.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';
import { KILLS, report } from './rounds.ts';

jest.setTimeout(240_000 + KILLS * 60_000);
const serve = useNodes();
let load, database;
afterEach(async () => {
  load?.stop();
  await database?.close();
});

/** A copy of every row, for the load to be held against; and a pause in the transactions that pack and that delete. */
const WITNESS = `
  create schema witness;
  create table witness.rows as select position, body from log;
  alter table witness.rows add primary key (position);
  create function witness.copy() returns trigger language plpgsql as $$
    begin insert into witness.rows select position, body from added on conflict do nothing; return null; end $$;
  create trigger copy after insert on log referencing new table as added for each statement execute function witness.copy();
  create function witness.pause() returns trigger language plpgsql as $$
    begin perform pg_advisory_xact_lock(tg_argv[0]::int); perform pg_sleep(0.2); return null; end $$;
  create trigger pause after insert on log_blocks for each statement execute function witness.pause(1);
  create trigger pause after insert on log_base for each statement execute function witness.pause(2)`;

test('kill -9 while rows are packed and expire loses nothing that is to be kept, and repeats nothing', async () => {
  let node = await serve();
  database = await openDatabase({ database: node.config.database, dataDir: 'unused' });
  const { sql } = database;
  await sql.unsafe(WITNESS);
  const witnessed = async () => (await sql`select body from witness.rows order by position`).map(({ body }) => body);
  load = await startLoad([[node]], {
    calls: 4,
    readLog: async () => (await witnessed()).map((body) => JSON.parse(body)),
  });
  const within = (lock) => () =>
    until(async () => {
      const found = await sql`
        select from pg_locks join pg_database on database = oid
        where locktype = 'advisory' and classid = 0 and objid = ${lock} and datname = current_database()`;
      return found.length > 0;
    }, PATIENCE);
  const [packing, deleting, anyTime] = [within(1), within(2), () => sleep(Math.random() * 1500)];

  // Only rows that the station has had: it would be refused the others.
  const before = new Date().toISOString();
  await load.flows();
  const command = launch(['log', 'expire', '--before', before, '--config', node.configFile]);
  await deleting();
  await command.stop('SIGKILL');

  const config = { ...node.config, log: { packAfter: '0s', keep: '3s' } };
  const moments = [async () => {}, deleting, packing, ...Array(KILLS - 1).fill(anyTime)];
  for (const moment of moments) {
    await moment();
    await node.stop('SIGKILL');
    await whileNothingExpires(database, async () => {
      node = await serve(config);
      await load.flows();
    });
  }
  const { last } = await logStatus(sql);
  await until(async () => (await logStatus(sql)).first > last, PATIENCE);
  await load.reconcile();
  report('Requests answered while rows expired', [load.answers]);
  await expectCleanAudit(node);
  load.stop();

  await node.stop();
  const kept = [];
  for await (const page of database.log.entries()) kept.push(...page.map(({ body }) => body));
  expect(kept).toEqual((await witnessed()).slice((await database.log.cut()).position));
});
