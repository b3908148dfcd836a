import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import postgres from 'postgres';
import { useDatabases } from '../support/database.ts';
import { swmi, useNodes } from '../support/node.ts';
import { describeWithCommit } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';
import { buildRelease, RELEASED } from './checkout.ts';

describeWithCommit(RELEASED)('a database that release 0.1.0 wrote', () => {
  const serve = useNodes();
  const freshDatabase = useDatabases();
  let release, air;
  afterEach(() => air?.close());
  beforeAll(async () => (release = await buildRelease()));
  afterAll(() => release?.remove());

  test('opens with its log untouched, and packs with its export and its seal unchanged', async () => {
    const old = await serve({ database: await freshDatabase.url() }, { main: release.main });
    const file = (name) => join(dirname(old.configFile), name);
    async function run(main, ...args) {
      const { status, stdout, stderr } = await swmi([...args, '--config', old.configFile], { main });
      expect({ status, stderr: status === 0 ? '' : stderr }).toEqual({ status: 0, stderr: '' });
      return stdout;
    }
    air = await onTheAir(old);
    const [a, b] = [await air.radio('204-1337-1'), await air.radio('204-1337-2')];
    const call = await a.calls(b);
    await a.holds();
    await air.links[0].settled();
    await run(release.main, 'audit', 'export', '--out', file('before.jsonl'));
    await swmi(['audit', 'keygen', '--out', file('seal.key')], { main: release.main });
    await run(release.main, 'audit', 'seal', '--key', file('seal.key'), '--out', file('seal'));
    const sql = postgres(old.config.database);
    const storage = () =>
      sql`select pg_relation_filenode('log') as file, array_agg(ctid::text order by position) as places from log`;
    const before = await storage();

    await expect(run(undefined, 'log', 'pack', '--before', 'now')).rejects.toThrow('may be of an older release');
    await old.stop();
    await run(undefined, 'projections', 'rebuild');
    expect([...(await storage())]).toEqual([...before]);
    await sql.end();

    expect(JSON.parse(await run(undefined, 'log', 'pack', '--before', 'now', '--json')).unpacked.rows).toBe(1);
    await run(undefined, 'audit', 'export', '--out', file('after.jsonl'));
    expect(readFileSync(file('after.jsonl'))).toEqual(readFileSync(file('before.jsonl')));
    await run(undefined, 'audit', 'verify', '--seal', file('seal'), '--public-key', file('seal.key.pub'));

    await serve(old.config);
    expect(await a.retrieves(call)).toMatchObject({ success: true });
    await run(undefined, 'projections', 'check');
  });
});
