import { once } from 'node:events';
import { createServer } from 'node:net';
import postgres from 'postgres';
import { useDatabases } from '../../../test/support/database.ts';
import { checkProjections } from './check.ts';
import { openDatabase } from './database.ts';
import { compactTables } from './packing/compact.ts';
import { packLog } from './packing/pack.ts';
import { rebuildProjections } from './rebuild.ts';
import { startToyOn, toyRules } from './traffic.fixture.ts';

const freshDatabase = useDatabases();
const open = (database, options) => openDatabase({ database, dataDir: 'unused', ...options });

test('nodes that start together migrate once', async () => {
  const url = await freshDatabase.url();
  const nodes = await Promise.all([1, 2, 3, 4].map(() => open(url)));
  expect(await nodes[0].sql`select position from projections.progress`).toEqual([{ position: 0 }]);
  await Promise.all(nodes.map((node) => node.close()));
});

test('a database of a newer release is refused', async () => {
  const { sql, url } = await freshDatabase();
  await sql`insert into schema_version (version) values (999)`;
  await expect(open(url)).rejects.toThrow(/a newer release has set it to schema 999.*upgrade swmi/);
});

test('a command that only looks makes no log', async () => {
  await expect(open(await freshDatabase.url(), { mustExist: true })).rejects.toThrow('it has no log');
});

test('errors name the cause, and never the password', async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const { host, username } = new URL(await freshDatabase.url());
  for (const [url, cause] of [
    [`postgres://me:s3cret@127.0.0.1:${port}/x`, `at 127.0.0.1:${port}/x cannot be used: connect ECONNREFUSED`],
    [`postgres://127.0.0.1:${port}/x?password=a@s3cret`, 'ECONNREFUSED'],
    [`postgres://${username}:s3cret@${host}/x`, 'password authentication failed'],
    [`postgres://127.0.0.1:s3cret/x@127.0.0.1:${port}/x`, 'percent-encode'],
    ['host=db password=s3cret', 'expected a URL'],
  ]) {
    const error = await open(url).catch((error) => error);
    expect(error.message).toContain(cause);
    expect(error.stack).not.toContain('s3cret');
  }
});

test('the least rights are enough to write, and an administrator can rebuild for the owner', async () => {
  const url = new URL(await freshDatabase.url());
  const name = url.pathname.slice(1);
  const [owner, node] = [`${name}_owner`, `${name}_node`];
  const as = (username) => open(Object.assign(new URL(url), { username, password: 'test' }).href);
  const admin = postgres(url.href, { onnotice() {} });
  await admin.unsafe(`create role ${owner} login password 'test'; create role ${node} login password 'test';
    alter database ${name} owner to ${owner}`);
  const opened = [await as(owner)];
  try {
    await opened[0].sql.unsafe(`
      grant select on schema_version to ${node};
      grant select, insert on log to ${node};
      grant usage on schema projections to ${node};
      grant select, insert, update, delete on all tables in schema projections to ${node}`);
    opened.push(await as(node), await open(url.href));
    const toy = await startToyOn(opened[1]);
    await toy.say('a', 'take');
    await rebuildProjections(opened[2], toyRules);
    expect(await toy.say('a', 'give')).toMatchObject({ status: 'stored' });
    await expect(packLog(opened[1], 2)).rejects.toThrow('permission denied for table log_blocks');
    await opened[0].sql.unsafe(`grant insert on log_blocks to ${node}`);
    expect(await packLog(opened[1], 2)).toBe(2);
    expect(await compactTables(opened[1])).toEqual(["only the tables' owner can give their room back"]);
    expect((await opened[1].log.aggregate(toyRules, 'a')).length).toBe(2);
    for (const table of ['log', 'log_blocks', 'readable_log_blocks']) {
      const deleting = opened[1].sql.unsafe(`set local swmi.moving_rows = on; delete from ${table}`);
      await expect(deleting).rejects.toThrow('permission denied');
    }
    await toy.lease.release();
    // An administrator sees more of the database's identity, and must not take it for a copy.
    await (await startToyOn(opened[2])).lease.release();
    expect(await opened[0].sql`select from log where log::text like '%DatabaseReplaced%'`).toHaveLength(0);
    expect((await checkProjections(opened[0], toyRules)).differences).toEqual([]);
    await expect(opened[1].sql`alter table log disable trigger append_only`).rejects.toThrow('must be owner');
    await opened[0].sql.unsafe(`revoke select on log from ${node}`);
    await expect(opened[1].sql`select from readable_log_blocks`).rejects.toThrow('permission denied for table log');
  } finally {
    await Promise.all(opened.map((database) => database.close()));
    await admin.unsafe(
      `alter database ${name} owner to current_user; drop owned by ${owner}, ${node}; drop role ${owner}, ${node}`,
    );
    await admin.end();
  }
});
