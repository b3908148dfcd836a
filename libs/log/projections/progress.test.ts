import { useDatabases } from '../../../test/support/database.ts';
import { until } from '../../../test/support/until.ts';
import { progressProjection } from './progress.ts';

const freshDatabase = useDatabases();
const progress = progressProjection('projections');

test('the versions that a long snapshot keeps are not read by later commits, and vacuum gives their room back', async () => {
  const { sql } = await freshDatabase();
  const [writer, dump] = [await sql.reserve(), await sql.reserve()];
  let position = 0;
  const next = (explain = '') => {
    const { text, parameters } = progress(position, (position += 16));
    return writer.unsafe(explain + text, parameters, { prepare: true });
  };
  const commit = (times) => Promise.all(Array.from({ length: times }, () => next()));
  const pages = async () => (await sql`select pg_relation_size('projections.progress') / 8192 as n`)[0].n;
  await writer`set enable_seqscan = off`;
  await dump.unsafe('begin isolation level repeatable read; select from projections.progress');
  await commit(1000);
  const [{ 'QUERY PLAN': plans }] = await next('explain (analyze, buffers, format json) ');
  expect(await pages()).toBeGreaterThan(12);
  expect(plans[0].Plan['Shared Hit Blocks']).toBeLessThan(12);

  await dump`commit`;
  // A transaction that is open in any database of the server holds vacuum back.
  await until(async () => {
    await commit(32);
    await sql`vacuum projections.progress`;
    return (await pages()) <= 2;
  });
  expect(await sql`select position from projections.progress`).toEqual([{ position }]);
  position++;
  await expect(next()).rejects.toThrow('The projections do not stand at position');
  for (const connection of [writer, dump]) connection.release();
});
