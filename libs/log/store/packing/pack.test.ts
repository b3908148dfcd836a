import { useDatabases } from '../../../../test/support/database.ts';
import { DatabaseLog, verify } from '../../audit/index.ts';
import * as queries from '../../projections/index.ts';
import { checkProjections } from '../check.ts';
import { collect, commitAll, recordTraffic, rules, startToyOn, tamper, toyRules } from '../traffic.fixture.ts';
import { compactTables } from './compact.ts';
import { packLog } from './pack.ts';
import { logStatus } from './status.ts';

const freshDatabase = useDatabases();
let traffic;
beforeAll(async () => (traffic = await recordTraffic()));

const filled = async () => commitAll(await freshDatabase(), traffic.batches);
const verdict = async (database) => verify(await DatabaseLog.open(database));
const asOwner = ({ sql }, statement) => sql.unsafe(`set local swmi.moving_rows = on; ${statement}`);

test("the operators' questions get the same answers, and a replay gives the same projections", async () => {
  const database = await filled();
  const { sql } = database;
  const { rows, b } = traffic;
  const settings = await database.log.settings();
  const times = [...new Set(rows.map(({ at }) => at))].filter((_, index, all) => index < 2 || index > all.length - 6);
  const identifiers = await sql`select distinct identifier from projections.identifiers limit 4`;
  const answers = () =>
    Promise.all([
      ...[
        {},
        { live: true },
        { live: false },
        { subscriber: b },
        { subscriber: b, live: false },
        { after: 300 },
      ].flatMap((filter) => [1, 10].map((limit) => queries.listCalls(sql, { ...filter, limit }))),
      ...times.flatMap((at) => identifiers.map(({ identifier }) => queries.identifierAt(sql, identifier, { at }))),
      ...[0, 100, rows.length].map((position) => queries.eventsAround(sql, b, position)),
      queries.listIdentifiers(sql, { limit: 10 }),
      queries.holdersOf(sql, settings, rows.findLast(({ event }) => event.type === 'HeldByOtherParty').subscriber),
    ]);
  const before = await answers();
  expect(before[1].items).toHaveLength(4);
  expect(before.flat().filter(({ until }) => until).length).toBeGreaterThan(3);
  for (const end of [20, rows.length - 30, rows.length]) {
    await packLog(database, end);
    expect(await answers()).toEqual(before);
  }
  expect(await logStatus(sql)).toMatchObject({ first: 1, packed: { rows: rows.length - 1 }, unpacked: { rows: 1 } });
  expect((await checkProjections(database, rules, { room: 2 })).differences).toEqual([]);
  expect(await verdict(database)).toMatchObject({ whole: true, position: rows.length });
});

test('a broken log is not packed past the break, and a block must be of the rows that are next', async () => {
  const database = await filled();
  await packLog(database, 10);
  for (const [damage, repair, reason] of [
    [`body = body || ' '`, 'body = rtrim(body)', 'it does not follow from the row before'],
    ['at = at + 1', 'at = at - 1', 'the column "at" was altered'],
  ]) {
    await tamper(database, `update log set ${damage} where position = 40`);
    await expect(packLog(database, 100)).rejects.toThrow(`position 40 cannot be read: ${reason}`);
    await tamper(database, `update log set ${repair} where position = 40`);
  }
  const forge = (first, last) => database.sql`
    insert into log_blocks select ${first}, ${last}, 0, old.hash, (select hash from log where position = ${last}), 1, 0, '{}', null, ''
    from log_blocks as old`;
  await expect(forge(12, 20)).rejects.toThrow('Rows 12 to 20 are not the next to be packed');
  await expect(forge(11, traffic.rows.length)).rejects.toThrow('not the next');
  for (const statement of ['delete from log_blocks', `update log_blocks set rows = ''`, 'truncate log_blocks']) {
    await expect(database.sql.unsafe(statement)).rejects.toThrow('The log is append-only');
  }
  expect(await logStatus(database.sql)).toMatchObject({ packed: { rows: 10 } });
  expect(await verdict(database)).toMatchObject({ whole: true });
});

test('a damaged block is named, and the rest stays readable', async () => {
  const database = await filled();
  const { rows, b } = traffic;
  for (const end of [30, 60, 200]) await packLog(database, end);
  await database.sql`create table original as select * from log_blocks where last = 60`;
  const restore = () =>
    asOwner(database, 'delete from log_blocks where last = 60').then(() =>
      database.sql.unsafe(`
    set local session_replication_role = replica; insert into log_blocks table original`),
    );
  for (const [damage, reason] of [
    [`keys = keys[2:]`, 'what it says of its rows (keys) was altered'],
    [`previous = hash`, 'its rows do not lead to its hash'],
    [`checksum = 0`, 'its checksum is wrong'],
    [`rows = substr(rows, 1, 200)`, 'it cannot be decompressed'],
  ]) {
    await restore();
    await asOwner(database, `update log_blocks set ${damage} where last = 60`);
    const message = `The log is broken at position 31: the block of rows 31 to 60 is damaged: ${reason}`;
    expect(await verdict(database)).toMatchObject({ whole: false, position: 31, message });
  }
  expect(await collect(database.log.rows({ upTo: 30 }))).toHaveLength(30);
  expect(await collect(database.log.rows({ after: 60 }))).toHaveLength(rows.length - 60);
  await expect(database.log.aggregate(rules, b, 70)).rejects.toThrow('rows 31 to 60 is damaged');
  expect((await database.log.aggregate(rules, b)).view).toEqual(traffic.memory.views.get(b));

  await restore();
  await database.sql`insert into log values (7, 0, 'network', '', '{}')`;
  expect(await verdict(database)).toMatchObject({ whole: false, problem: 'inserted', position: 7 });
});

test('while the writer works and rows are read, packing hides no row, repeats none, and gives the disk back', async () => {
  const database = await freshDatabase();
  const toy = await startToyOn(database);
  const round = (count) => Promise.all(Array.from({ length: count }, (_, i) => toy.say(`s${i % 20}`, 'count')));
  await round(3000);
  const before = await logStatus(database.sql);
  let packing = true;
  const meanwhile = async (work) => {
    do await work();
    while (packing);
  };
  const read = (filter, count) => async () => {
    const found = (await collect(database.log.entries({ ...filter, upTo: 3001 }))).map(({ position }) => position);
    expect([found.length, new Set(found).size]).toEqual([count, count]);
  };
  const background = Promise.all(
    [() => toy.say('a', 'count'), read({}, 3001), read({ subscriber: 's3', newestFirst: true }, 150)].map(meanwhile),
  );
  const counts = await Promise.all([packLog(database, 2900), packLog(database, 2900)]).finally(() => (packing = false));
  await background;
  expect(counts.toSorted()).toEqual([0, 2900]);
  await packLog(database, Infinity);
  await round(100);
  expect(await compactTables(database)).toEqual([]);
  const after = await logStatus(database.sql);
  expect(after.packed.bytes + after.unpacked.bytes).toBeLessThan(before.unpacked.bytes / 3);

  await round(20);
  await toy.lease.release();
  expect(toy.failures).toEqual([]);
  expect(await verdict(database)).toMatchObject({ whole: true });
  expect((await checkProjections(database, toyRules)).differences).toEqual([]);
});

test('a table with a generated column is compacted too', async () => {
  const database = await freshDatabase();
  await database.sql.unsafe(`
    insert into projections.progress (position, layout) select 512 * n, 'x' from generate_series(1, 2000) as n;
    delete from projections.progress where position < 512 * 2000`);
  expect(await compactTables(database)).toEqual([]);
  const [table] = await database.sql`select stretch, pg_relation_size(tableoid) as bytes from projections.progress`;
  expect(table).toEqual({ stretch: 2000, bytes: 8192 });
});
