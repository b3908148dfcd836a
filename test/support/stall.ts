import postgres from 'postgres';
import { until } from './until.ts';

/** Makes a node's commits wait until `end`. `reached` resolves when one does. */
export async function stallCommits({ config }) {
  const sql = postgres(config.database, { max: 1 });
  const session = await sql.reserve();
  await session.unsafe('begin; lock table log in exclusive mode');
  const waiting = () => session`
    select from pg_locks join pg_database on oid = database
    where datname = current_database() and relation = 'log'::regclass and not granted`;
  return {
    reached: () => until(async () => (await waiting()).length > 0),
    end: () => sql.end({ timeout: 0 }),
  };
}
