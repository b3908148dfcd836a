import { lastPacked } from '#log/entries';
import { agree, attached, inCalls, toggling } from '../crowd.ts';
import { type Figure, number, percentile } from '../figure.ts';
import { each, onSchedule, range } from '../load.ts';
import { TETRA } from '../pairs.ts';
import { record } from '../recording.ts';
import type { Part, Rig } from '../rig.ts';
import type { Server } from '../server.ts';
import { MB } from '../swmi.ts';
import { AREAS, wholeCall } from './calls.ts';

/** The sizing's busy hour: calls a second, and the rows of each. */
const BUSY_HOUR = 417 * 14;

/** `swmi log pack` of all that there is. */
export async function* packAll(server: Server): AsyncGenerator<Figure> {
  const { stdout, seconds, peak } = await server.command('log', 'pack', '--before', 'now', '--json');
  const { newlyPacked, unpacked } = JSON.parse(stdout) as { newlyPacked: number; unpacked: { rows: number } };
  agree('rows left unpacked', 1, unpacked.rows);
  yield { measure: 'swmi log pack, with giving the disk back', value: newlyPacked / seconds, unit: 'rows/s' };
  yield { measure: 'swmi log pack: peak memory', value: peak / MB, unit: 'MB', target: { under: 300 } };
}

/** `swmi log expire` of all that there is. */
export async function* expireAll(server: Server): AsyncGenerator<Figure> {
  const { stdout, seconds, peak } = await server.command('log', 'expire', '--before', 'now', '--json');
  const { expired, first, last } = JSON.parse(stdout) as { expired: number; first: number; last: number };
  agree('rows left', 1, last - first + 1);
  yield { measure: 'swmi log expire, with giving the disk back', value: expired / seconds, unit: 'rows/s' };
  yield { measure: 'swmi log expire: peak memory', value: peak / MB, unit: 'MB', target: { under: 300 } };
}

/** Every table of the database, with its indexes, in bytes. */
async function sizes({ database }: Server): Promise<Map<string, number>> {
  const tables = await database.sql<{ name: string; bytes: number }[]>`
    select relname as name, pg_total_relation_size(relid) as bytes from pg_stat_user_tables`;
  return new Map(tables.map(({ name, bytes }) => [name, bytes]));
}

async function* bytesOfACall(rig: Rig): AsyncGenerator<Figure> {
  const { server, air, pairs } = await attached(rig, { ...TETRA, config: { ...TETRA.config, areas: AREAS } });
  await server.command('log', 'pack', '--before', 'now');
  const [before, rowsBefore] = [await sizes(server), await server.rows()];
  const rounds = Math.ceil(rig.sizes.calls / pairs.length);
  await each(
    range(rounds).flatMap(() => pairs),
    Math.min(rig.sizes.inFlight, Math.ceil(pairs.length / 4)),
    wholeCall,
  );
  await air.stored();
  const calls = rounds * pairs.length;
  yield* packAll(server);
  const shares = [...(await sizes(server))].map(([name, bytes]) => ({
    measure: `  of which ${name}`,
    value: (bytes - (before.get(name) ?? 0)) / calls,
    unit: 'bytes',
  }));
  const value = shares.reduce((sum, share) => sum + share.value, 0);
  yield { measure: 'Rows of a whole TETRA call', value: ((await server.rows()) - rowsBefore) / calls, unit: 'rows' };
  yield { measure: `Each of ${number(calls)} calls, packed`, value, unit: 'bytes', target: { under: 2000 } };
  yield* shares.filter((share) => share.value >= 20).sort((a, b) => b.value - a.value);
  yield* expireAll(server);
  air.close();
  await server.stop();
}

/** The latency part's measure, twice, each time in a new process: without packing, and while it clears a backlog. */
async function* latencyWhilePacking(rig: Rig): AsyncGenerator<Figure> {
  const { server, air, pairs } = await inCalls(rig);
  const recorded = await record(air, pairs, rig.sizes.inFlight);
  await toggling(server, recorded, { ...rig.sizes, seconds: 2 * rig.sizes.seconds });
  async function measure(log: object) {
    await server.stop();
    await server.configure({ log });
    await server.resume();
    await each(recorded, rig.sizes.inFlight, (pair) => pair.toggle());
    const [start, packed] = [performance.now(), await lastPacked(server.database.sql)];
    const times = await onSchedule(recorded, rig.sizes, (pair) => pair.toggle());
    const rate = (1000 * ((await lastPacked(server.database.sql)) - packed)) / (performance.now() - start);
    return { p99: percentile(times, 99), rate };
  }
  const [without, during] = [await measure({}), await measure({ packAfter: '1s' })];
  const name = `99th percentile at ${number(rig.sizes.rate)} a second`;
  yield { measure: `${name}, not packing`, value: without.p99, unit: 'ms' };
  yield { measure: `${name}, packing`, value: during.p99, unit: 'ms', target: { under: 2 * without.p99 } };
  yield { measure: 'Packed meanwhile', value: during.rate, unit: 'rows/s', target: { atLeast: BUSY_HOUR } };
  yield { measure: "Server's peak memory", value: (await server.stop()).peak / MB, unit: 'MB' };
}

export const packing: Part = async function* (rig) {
  yield* bytesOfACall(rig);
  yield* latencyWhilePacking(rig);
};
