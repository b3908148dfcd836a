import { randomBytes } from 'node:crypto';
import postgres from 'postgres';
import { chain, GENESIS_HASH } from '#core/engine';
import { useDatabases } from '../../../test/support/database.ts';
import { tamper } from '../store/traffic.fixture.ts';
import { cutTree, keepTreeBase } from './cut.ts';
import { FIRST_SEED, Frontier } from './frontier.ts';
import { NodesExpired, TreeMismatch } from './nodes.ts';
import { StoredTree } from './stored-tree.ts';
import { noteHandedOut } from './tables.ts';

const freshDatabase = useDatabases();

let last = { hash: GENESIS_HASH };
const frontier = new Frontier(FIRST_SEED, []);
/** Each with the tree as it stood after it. */
const log = Array.from({ length: 600 }, (_, index) => {
  last = chain(last.hash, { position: index + 1, text: 'ü'.repeat(index % 7) });
  frontier.add(last.body);
  const entry = { position: index + 1, at: 0, subscriber: 'a', hash: last.hash, body: last.body };
  return { entry, size: index + 1, root: frontier.root };
});

async function append({ sql }, after, upTo) {
  const entries = JSON.stringify(log.slice(after, upTo).map(({ entry }) => entry));
  await sql`insert into log select * from json_populate_recordset(null::log, ${entries}::text::json)`;
}

async function databaseOf(size) {
  const database = await freshDatabase();
  await append(database, 0, size);
  return database;
}

const grown = ({ sql }) => new StoredTree(sql).grow();
const marks = async ({ sql }) => (await sql`select size from log_tree order by size`).map(({ size }) => size);
const from = (first, upTo) => Array.from({ length: upTo - first + 1 }, (_, index) => first + index);

test('it goes on from what is stored, and gives a path for every row and a link to every size', async () => {
  const database = await freshDatabase();
  let tree = await grown(database);
  for (const size of [1, 63, 64, 65, 256, 333]) {
    await append(database, tree.size, size);
    tree = await grown(database);
    expect(tree.root).toBe(log[size - 1].root);
  }
  expect(await marks(database)).toEqual([64, 128, 192, 256, 320]);
  await append(database, 333, 600);
  await grown(database);
  expect(await tree.inclusions(from(1, 333))).toHaveLength(333);
  for (const size of [1, 64, 100, 256, 321, 333]) expect(await tree.extends(log[size - 1])).toBe(true);
  expect(await tree.extends({ size: 100, root: log[100].root })).toBe(false);
});

test('rows may expire up to any position, again and again', async () => {
  const database = await databaseOf(600);
  for (const size of [5, 70, 128, 300]) await noteHandedOut(database.sql, size);
  const before = await grown(database);
  for (const cut of [37, 41, 128, 333, 599]) {
    const base = JSON.parse(JSON.stringify(await cutTree(database.sql, cut)));
    await tamper(database, `delete from log where position <= ${cut}`);
    await keepTreeBase(database.sql, base);
    const tree = await (cut === 333 ? new StoredTree(database.sql).rebuild() : grown(database));
    expect(tree.root).toBe(log[599].root);
    expect(await before.inclusions([cut + 1])).toHaveLength(1);
    expect(await tree.inclusions([cut + 1, 600])).not.toHaveLength(0);
    for (const size of [5, 70, 128, 300, cut, cut + 1]) expect(await tree.extends(log[size - 1])).toBe(true);
    await expect(tree.extends(log[20])).rejects.toThrow(NodesExpired);
  }
  expect(await marks(database)).toEqual([]);
});

test('a changed log or tree gives no path, and a rebuild mends the tree', async () => {
  const database = await databaseOf(200);
  await grown(database);
  await database.sql`update log_tree set nodes = sha256('') where size = 64`;
  await expect((await grown(database)).inclusions([100])).rejects.toThrow(TreeMismatch);
  await new StoredTree(database.sql).rebuild();
  expect(await (await grown(database)).inclusions([100])).toHaveLength(1);
  await tamper(database, `update log set body = '{}' where position in (99, 195)`);
  await expect(grown(database)).rejects.toThrow('The log is broken at position 195');
  await tamper(database, 'delete from log where position > 192');
  await expect((await grown(database)).inclusions([100])).rejects.toThrow('row 100 or one near it is not as it was');
  await tamper(database, `update log set hash = '' where position = 192`);
  await expect(grown(database)).rejects.toThrow('row 192 or an earlier one is not as it was');
  await tamper(database, 'delete from log where position > 150');
  await expect(grown(database)).rejects.toThrow('the log only 150');
});

test('a role that may only read the log keeps the tree in memory', async () => {
  const database = await databaseOf(200);
  const role = `reader_${randomBytes(4).toString('hex')}`;
  await database.sql.unsafe(`create role ${role}; grant select on log to ${role}`);
  const types = { bigint: { to: 20, from: [20], parse: Number, serialize: String } };
  const sql = postgres(database.url, { types, connection: { role } });
  try {
    const stored = new StoredTree(sql);
    await stored.grow();
    await append(database, 200, 300);
    const tree = await stored.grow();
    expect([tree.root, stored.readOnly, await noteHandedOut(sql, 300)]).toEqual([log[299].root, true, false]);
    expect([(await tree.inclusions([1, 130, 300])).length, await marks(database)]).toEqual([3, []]);
  } finally {
    await sql.end();
    await database.sql.unsafe(`drop owned by ${role}; drop role ${role}`);
  }
});
