import { Batch, chain } from '#core/engine';
import { useDatabases } from '../../../test/support/database.ts';
import { checkProjections } from './check.ts';
import { acquireWriter } from './election.ts';
import { expireLog } from './expiry/expire.ts';
import { recordExpiry } from './expiry/record.ts';
import { PROJECTION_TABLES } from './layout.ts';
import { packLog } from './packing/pack.ts';
import { rebuildProjections } from './rebuild.ts';
import { commitAll, recordTraffic, rules, startToyOn, tamper, toyRules } from './traffic.fixture.ts';

const freshDatabase = useDatabases();
let traffic;
beforeAll(async () => (traffic = await recordTraffic()));

const filled = async () => commitAll(await freshDatabase(), traffic.batches);
const problems = async (database) =>
  (await checkProjections(database, rules)).differences.map(({ table, problem }) => `${table}: ${problem}`);
const schemas = async ({ sql }) =>
  (await sql`select nspname from pg_namespace where nspname like 'proj%'`.values()).flat();

test('what the writer projects is what a replay gives, in every table', async () => {
  const database = await filled();
  expect(await checkProjections(database, rules)).toEqual({ position: traffic.rows.length, differences: [] });

  // Some tables have rows only once the database has been moved, and rows have been packed and have expired.
  const lease = await acquireWriter(database, { rules });
  const { head } = await lease.store.recover();
  const moved = new Batch(rules.stateVersion);
  const event = { type: 'DatabaseReplaced', database: 'another', fork: { position: head.position } };
  moved.rows.push(
    chain(head.hash, { position: head.position + 1, at: head.at, version: 1, subscriber: 'network', event }),
  );
  await lease.store.commit(moved);
  await lease.release();
  await packLog(database, traffic.rows.length - 40);
  await database.sql`insert into isi_acknowledged select name, seq from projections.cursors where link = 'sent'`;
  const record = (event) => recordExpiry(database, rules, event);
  await expireLog(database, { rules, before: traffic.rows[50].at, by: 'swmi log expire', record });
  expect(await problems(database)).toEqual([]);
  await database.sql.unsafe(`truncate ${PROJECTION_TABLES.map((table) => `projections.${table}`)}`);
  expect(await problems(database)).toEqual(PROJECTION_TABLES.map((table) => `${table}: missing`));
  expect(await schemas(database)).toEqual(['projections']);
});

test.each([
  ['update projections.subscribers set peak = 9', ['subscribers: missing', 'subscribers: unexpected']],
  ['insert into projections.outbox values (1, 1, 1)', ['outbox: unexpected']],
  ['drop table projections.activity', ['activity: no table']],
  ['drop schema projections cascade', PROJECTION_TABLES.map((table) => `${table}: no table`)],
])('after "%s", the check says so and a rebuild mends it', async (damage, expected) => {
  const database = await filled();
  await database.sql.unsafe(damage);
  expect(await problems(database)).toEqual(expected);
  expect(await rebuildProjections(database, rules)).toBe(traffic.rows.length);
  expect(await problems(database)).toEqual([]);
});

test.each([
  'drop schema projections cascade',
  'drop table projections.outbox',
  'truncate projections.progress',
  `update projections.progress set layout = 'older'`,
])('after "%s", the next writer rebuilds by itself', async (damage) => {
  const database = await filled();
  await database.sql.unsafe(damage);
  await commitAll(database, []);
  expect(await problems(database)).toEqual([]);
});

test.each([
  [`update log set body = '{"posi' where position = 40`, 'it is not JSON'],
  [`update log set body = replace(body, '"version":1', '"version":2') where position = 40`, 'its version is 2'],
  [`update log set body = replace(body, '"type":"', '"type":"No') where position = 40`, 'No'],
  [`update log set subscriber = 'other' where position = 40`, 'it says that it is row 40, of 262-2'],
  ['delete from log where position = 40', 'it is missing from the log'],
])('after "%s", the event is named and nothing is replaced', async (statement, reason) => {
  const database = await filled();
  const activity = () => database.sql`select tableoid, * from projections.activity order by subscriber`;
  const before = await activity();
  await tamper(database, statement);
  const message = `The event at position 40 cannot be read: ${reason}`;
  await expect(rebuildProjections(database, rules)).rejects.toThrow(message);
  expect([await activity(), await schemas(database)]).toEqual([before, ['projections']]);
  await database.sql`truncate projections.progress`;
  await expect(acquireWriter(database, { rules })).rejects.toThrow(message);
});

test('under traffic, no commit fails, the check holds, and readers always see whole projections', async () => {
  const database = await freshDatabase();
  const toy = await startToyOn(database);
  const names = Array.from({ length: 300 }, (_, i) => `s${i}`);
  const round = () =>
    Promise.all([toy.say('a', 'take'), ...names.map((name) => toy.say(name, 'count')), toy.say('a', 'give')]);
  for (let i = 0; i < 10; i++) await round();

  let running = true;
  const seen = new Set();
  const repeat = async (work) => {
    while (running) await work();
  };
  const read = async () => {
    const [{ subscribers, counted }] = await database.sql`
      select (select count(*) from projections.subscribers) as subscribers,
        (select sum(count) > 3000 from projections.event_counts) as counted`;
    seen.add(`${subscribers} ${counted}`);
  };
  const write = () => Promise.all([toy.say('a', 'take'), toy.say('s1', 'count'), toy.say('a', 'give')]);
  const background = Promise.all([repeat(write), repeat(read)]);
  const reached = await Promise.all([1, 2, 3].map(() => rebuildProjections(database, toyRules)));
  const { differences } = await checkProjections(database, toyRules);
  running = false;
  await background;
  await toy.lease.release();
  expect(new Set(reached).size).toBe(3);
  expect([differences, [...seen], toy.failures]).toEqual([[], ['300 true'], []]);
});

test('a rebuild keeps the rights of readers, and can be given up', async () => {
  const database = await filled();
  await database.sql`grant select on projections.activity to public`;
  await rebuildProjections(database, rules);
  const [{ kept }] = await database.sql`select has_table_privilege('public', 'projections.activity', 'select') as kept`;
  expect(kept).toBe(true);

  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
  await expect(rebuildProjections(database, rules, options)).rejects.toThrow('enough');
  expect(await problems(database)).toEqual([]);
});
