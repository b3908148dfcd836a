import { join } from 'node:path';
import { useNodes } from '../support/node.ts';
import { describeWithSystemPostgres } from '../support/prerequisites.ts';
import { bareStation } from '../support/station.ts';
import { runPostgres, useSystemPostgres } from '../support/system-postgres.ts';
import { invoke, newCall, retrieve, retrieveAck, retrieved } from '../support/tetra-pdus.ts';
import { clusterIn, useFolders } from './cluster.ts';
import { expectCleanAudit, startLoad } from './load.ts';
import { logOf } from './log.ts';

jest.setTimeout(180_000);

// A pg_dump reads no server newer than itself, so the source is the system's PostgreSQL. The target is the embedded one.
describeWithSystemPostgres('a pg_dump that is taken under load', () => {
  const serve = useNodes();
  const cleanups = [];
  afterAll(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup();
  });
  const startPostgres = useSystemPostgres();
  const newFolder = useFolders();
  let source, target, load, holder, other;

  beforeAll(async () => {
    target = clusterIn(newFolder());
    cleanups.push(target.stop);
    const [{ url: database }] = await Promise.all([startPostgres(), target.create()]);
    source = await serve({ database });
    load = await startLoad([[source]], { calls: 4 });
    cleanups.push(load.stop);
    const station = await bareStation(source, { as: 'site-2' });
    [holder, other] = await newCall(source, station);
    await station.uplink(holder.id, invoke(holder.callId));
  });

  test.each([
    ['whole', []],
    ['without_projections', ['--exclude-schema=projections*']],
  ])('and restored into a new cluster, %s, serves the held call and verifies', async (name, options) => {
    const file = join(newFolder(), 'swmi.dump');
    await runPostgres('pg_dump', ['--format=custom', ...options, `--file=${file}`, source.config.database]);
    await target.run(`create database ${name}`);
    const database = target.url().replace(/postgres$/, name);
    await runPostgres('pg_restore', ['--no-owner', `--dbname=${database}`, file]);

    await load.flows();
    const [restored, [original]] = [await logOf({ database }), await load.reconcile()];
    expect(restored).toEqual(original.slice(0, restored.length));
    const node = await serve({ database });
    const station = await bareStation(node, { as: 'site-2' });
    expect(await station.uplink(holder.id, retrieve(holder.callId))).toMatchObject([
      // The two rows between say that the database is a copy, and that the station is in step with it.
      { seq: restored.length + 3, ...retrieveAck(holder.callId) },
      retrieved(other.callId),
    ]);
    await expectCleanAudit(node);
  });
});
