import { randomBytes } from 'node:crypto';
import { useDatabases } from '../../../../test/support/database.ts';
import {
  callRecords,
  decideLogAgain,
  DatabaseLog,
  exportLog,
  holdRecords,
  restoreInto,
  stateOf,
  verify,
} from '../../audit/index.ts';
import { all, opened } from '../../audit/logs.fixture.ts';
import * as queries from '../../projections/index.ts';
import { checkProjections } from '../check.ts';
import { openDatabase } from '../database.ts';
import { packLog } from '../packing/pack.ts';
import { logStatus } from '../packing/status.ts';
import { rebuildProjections } from '../rebuild.ts';
import { collect, commitAll, recordTraffic, rules, startToyOn, tamper, toyRules } from '../traffic.fixture.ts';
import { expireLog } from './expire.ts';
import { whileNothingExpires } from './readers.ts';
import { recordExpiry } from './record.ts';

const freshDatabase = useDatabases();
let traffic;
beforeAll(async () => (traffic = await recordTraffic()));

const acknowledgeAll = ({ sql }) =>
  sql`insert into isi_acknowledged select name, seq from projections.cursors where link = 'sent'`;
async function filled() {
  const database = await commitAll(await freshDatabase(), traffic.batches);
  await acknowledgeAll(database);
  return database;
}
const expire = (database, before, options = {}) =>
  expireLog(database, {
    ...{ rules, before, by: 'swmi log expire', record: (event) => recordExpiry(database, rules, event) },
    ...options,
  });
const audited = (database) => DatabaseLog.open(database, { partSize: 2 });
const exported = async (log) => (await all(exportLog(log).chunks)).join('');
const differences = async (database, kind = rules) => (await checkProjections(database, kind, { room: 2 })).differences;
const after = (position) => traffic.rows[position - 1].at + 1;
const lastAt = () => traffic.rows.at(-1).at;

test('after each of several cuts, through blocks and open calls, all that is left is answered as before', async () => {
  const database = await filled();
  const { sql, log } = database;
  const { rows, b } = traffic;
  const since = lastAt() + 1;
  const present = [...traffic.memory.views].flatMap(([name, view]) => (view.subscription ? name : []));
  const answers = async () => ({
    aggregates: await Promise.all(present.map((name) => log.aggregate(rules, name))),
    settings: await log.configuration(),
    incarnation: (await log.head()).incarnation,
    live: await queries.listCalls(sql, { live: true, limit: 10 }),
    own: await queries.listCalls(sql, { subscriber: b, since, limit: 10 }),
    ownLive: await queries.listCalls(sql, { subscriber: b, live: true, limit: 10 }),
    uses: await Promise.all([1, 2, 3, 4].map((identifier) => queries.identifierAt(sql, identifier, { at: since }))),
    holds: (await all(holdRecords(await audited(database), { since }))).toSorted(
      (x, y) => x.fromPosition - y.fromPosition,
    ),
    // A hold that goes on is counted up to the last row, which each expiry moves.
    calls: (await all(callRecords(await audited(database), { since }))).map(({ secondsHeld, ...record }) => record),
    state: (await stateOf(await audited(database), {})).subscribers,
  });
  const before = await answers();
  expect(before.holds.filter(({ from }) => Date.parse(from) < since).length).toBeGreaterThan(0);
  expect(before.calls).toContainEqual(expect.objectContaining({ priority: 0, holds: 1, answered: expect.any(String) }));
  await packLog(database, 60);
  await packLog(database, 200);
  for (const time of [after(30), after(100), since - 1, since]) {
    const first = rows.filter(({ at }) => at < time).length + 1;
    await expire(database, time, { room: 1 });
    expect(await logStatus(sql)).toMatchObject({ first, since: new Date(time).toISOString() });
    expect(JSON.parse(JSON.stringify(await answers()))).toEqual(JSON.parse(JSON.stringify(before)));
    expect(await differences(database)).toEqual([]);
    expect((await collect(log.rows({ upTo: rows.length }))).map(({ row }) => row)).toEqual(rows.slice(first - 1));
    expect(await verify(await audited(database))).toMatchObject({ whole: true, expired: { position: first - 1 } });
    await decideLogAgain(await audited(database), (difference) => expect(difference).toBeUndefined());

    const refusal = `the log goes back to ${new Date(time).toISOString()}, position ${first}`;
    await expect(log.positionAt(time - 1)).rejects.toThrow(refusal);
    await expect(log.aggregate(rules, b, first - 2)).rejects.toThrow(refusal);
    await expect(collect(log.rows({ after: first - 2 }))).rejects.toThrow(refusal);
    await expect(collect(log.rows({ since: time - 1 }))).rejects.toThrow(refusal);
    await expect(all(holdRecords(await audited(database), { call: rows[20].event.call }))).rejects.toThrow(refusal);
  }

  const text = await exported(await audited(database));
  const copy = await freshDatabase();
  await restoreInto(copy, await opened(text));
  await rebuildProjections(copy, rules);
  expect(await exported(await audited(copy))).toBe(text);
  for (const table of ['cursors', 'activity', 'identifiers', 'call_marks', 'event_counts']) {
    const read = (each) => each.sql.unsafe(`select t::text from projections.${table} as t order by 1`);
    expect([...(await read(copy))]).toEqual([...(await read(database))]);
  }
  expect(await all(holdRecords(await opened(text), { since }))).toEqual(expect.arrayContaining(before.holds));
});

test('a cut passes only with the event that names its base, and a seal counts only from the cut on', async () => {
  const database = await filled();
  const seal = (position) => ({ position, hash: traffic.memory.rows[position - 1].hash });
  const { rows: cut } = await expire(database, after(100));
  const lines = (await exported(await audited(database))).split(/(?<=\n)/);
  const verdict = async (content, sealed) => verify(await opened(content), sealed);
  for (const position of [cut, cut + 1]) {
    expect(await verdict(lines, seal(position))).toMatchObject({ whole: true });
    expect(await verdict(lines, { ...seal(1), position })).toMatchObject({ problem: 'rewritten', position });
  }
  await expect(verdict(lines, seal(cut - 1))).rejects.toThrow('has expired, so it vouches for no row that is left');

  const stream = lines.findIndex((line) => line.startsWith('{"baseStream"'));
  const forged = lines.with(stream, lines[stream].replace('"hold":true', '"hold":false'));
  expect(await verdict(forged)).toMatchObject({ problem: 'altered', position: cut });
  expect(await verdict(lines.toSpliced(stream, 1))).toMatchObject({ problem: 'altered', position: cut });
  expect(await verdict(lines.slice(0, -1))).toMatchObject({ problem: 'removed', position: cut });
  expect(await verdict(lines.slice(1))).toMatchObject({ whole: false, position: 1 });
  expect(await verdict(lines.filter((line) => !line.startsWith('{"base')))).toMatchObject({ problem: 'removed' });
  await expect(stateOf(await opened(forged), {})).rejects.toThrow('its base is not the one');
  await expect(restoreInto(database, await opened(forged))).rejects.toThrow('its base is not the one');

  const asOwner = (statement) => database.sql.unsafe(`set local swmi.moving_rows = on; ${statement}`);
  await expect(database.sql`delete from log_base_lines`).rejects.toThrow('append-only');
  for (const [damage, repair] of [
    ['log_base set since = since + 1', 'log_base set since = since - 1'],
    [`log_base_lines set key = key || '0'`, 'log_base_lines set key = left(key, -1)'],
    [`log_base_lines set line = line || ' '`, 'log_base_lines set line = rtrim(line)'],
  ]) {
    await asOwner(`update ${damage}`);
    expect(await verify(await audited(database))).toMatchObject({ problem: 'altered', position: cut });
    await expect(expire(database, after(200))).rejects.toThrow("The log's base is damaged");
    await asOwner(`update ${repair}`);
  }
  await tamper(database, `update log set body = body || ' ' where position = 150`);
  await expect(expire(database, after(200))).rejects.toThrow('position 150 cannot be read');
  expect(await logStatus(database.sql)).toMatchObject({ first: cut + 1, last: traffic.rows.length + 1 });
});

test('unacknowledged messages hold expiry back, and a role deletes only with the right and an event', async () => {
  const owner = await commitAll(await freshDatabase(), traffic.batches);
  const role = `node_${randomBytes(4).toString('hex')}`;
  await owner.sql.unsafe(`
    create role ${role} login password '${role}'; grant select on schema_version to ${role}; grant select, insert on log to ${role};
    grant usage on schema projections to ${role}; grant select, insert, update, delete on all tables in schema projections to ${role};
    grant select, insert, update, delete on writer, isi_acknowledged, isi_parked_frames to ${role}`);
  const url = Object.assign(new URL(owner.url), { username: role, password: role }).href;
  const node = await openDatabase({ database: url, dataDir: 'unused' });
  try {
    await expect(expire(node, lastAt())).rejects.toThrow('may not expire rows');
    await owner.sql.unsafe(`grant execute on function expire_rows to ${role};
      grant select, insert, update, delete on log_base_changes, log_tree, log_tree_base, log_checkpoints to ${role}`);
    await expect(node.sql`select expire_rows(9, row(true, 5, '', 0, 0, '')::log_base, null)`).rejects.toThrow(
      'Row 9 does not say that the rows up to 5 expire',
    );
    await expect(node.sql.unsafe('set local swmi.moving_rows = on; delete from log')).rejects.toThrow('permission');
    await owner.sql`insert into log_keep_at_least (age) values ('100 years')`;
    await expect(expire(node, lastAt())).rejects.toThrow('does not let this role delete rows so young');
    await owner.sql`delete from log_keep_at_least`;

    const sent = traffic.rows.find(({ mail }) => mail?.some(({ seq }) => seq));
    const peer = sent.mail.find(({ seq }) => seq).to.network;
    const messages = await node.log.outgoing(peer, 1, 100);
    expect(await expire(node, lastAt())).toMatchObject({ heldBack: { peer, position: sent.position } });
    expect((await logStatus(node.sql)).first).toBe(traffic.rows.find(({ at }) => at === sent.at).position);
    expect(await node.log.outgoing(peer, 1, 100)).toEqual(messages);
    await acknowledgeAll(node);
    expect(await expire(node, lastAt() + 1)).toMatchObject({ heldBack: undefined, parked: 1 });
    expect(await node.log.outgoing(peer, 1, 100)).toEqual([]);
  } finally {
    await node.close();
    await owner.sql.unsafe(`drop owned by ${role}; drop role ${role}`);
  }
  expect(await differences(owner)).toEqual([]);
});

test('the writer forgets whom the base leaves out, also if they come back during the expiry', async () => {
  const database = await freshDatabase();
  const blank = { ...toyRules.view(toyRules.initial), area: undefined };
  // After two counts a subscriber is dormant, but its state is not blank.
  const kind = { ...toyRules, view: (state) => (state.count === 2 ? blank : toyRules.view(state)) };
  const toy = await startToyOn(database, { rules: kind });
  await toy.restart({ rules: kind });
  const names = ['gone', 'early', 'racing', 'late'];
  for (const name of [...names, ...names]) await toy.say(name, 'count');
  await toy.wait(1000);
  const before = toy.clock.now();
  await toy.say('early', 'count');
  let events = 0;
  const record = async (event) => {
    if (++events === 1) await toy.say('racing', 'count');
    await toy.engine.note(event);
    if (events === 2) await toy.say('late', 'count');
  };
  let expiry;
  await whileNothingExpires(database, async () => {
    await new Promise((recorded, failed) => {
      const then = (event) => record(event).then(() => events === 2 && recorded());
      expiry = expire(database, before, { rules: kind, record: then });
      expiry.then(failed, failed);
    });
    expect(await collect(database.log.rows({ after: 0, upTo: 9 }))).toHaveLength(9);
  });
  await expiry;
  const kept = await database.sql`select key from log_base_lines order by key`;
  expect(kept.map(({ key }) => key)).toEqual(['Stream early', 'Stream racing']);
  await toy.say('gone', 'count');
  const count = async (name) => (await database.log.aggregate(kind, name)).state.count;
  expect(await Promise.all(names.map(count))).toEqual([1, 3, 3, 1]);
  await toy.lease.release();
  expect(await differences(database, kind)).toEqual([]);

  const later = { ...kind, stateVersion: kind.stateVersion + 1 };
  await expect(database.log.aggregate(later, 'early')).rejects.toThrow('which this release cannot read');
  later.upgrade = (state) => ({ ...state, count: state.count + 100 });
  expect((await database.log.aggregate(later, 'early')).state.count).toBe(103);
});
