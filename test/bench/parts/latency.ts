import { inCalls } from '../crowd.ts';
import { number, percentile } from '../figure.ts';
import { onSchedule } from '../load.ts';
import { record } from '../recording.ts';
import type { Part, Rig } from '../rig.ts';

/** One connection keeps up with this on any disk that is worth measuring. */
const BARE_RATE = 200;

/** One-row commits with no server in between: what the disk and the machine's host add to any answer. */
async function bareCommits(rig: Rig): Promise<number[]> {
  const { sql } = await rig.database();
  await sql`create table bare (one integer)`;
  return onSchedule([{ sql }], { ...rig.sizes, rate: BARE_RATE }, ({ sql }) => sql`insert into bare values (1)`);
}

export const latency: Part = async function* (rig) {
  const { air, pairs } = await inCalls(rig);
  const recorded = await record(air, pairs, rig.sizes.inFlight);
  const times = await onSchedule(recorded, rig.sizes, (pair) => pair.toggle());
  const measure = `Request to answer at ${number(rig.sizes.rate)} a second`;
  yield { measure: `${measure}: median`, value: percentile(times, 50), unit: 'ms' };
  yield { measure: `${measure}: 99th percentile`, value: percentile(times, 99), unit: 'ms', target: { under: 10 } };
  yield { measure: `${measure}: longest`, value: percentile(times, 100), unit: 'ms' };

  const bare = await bareCommits(rig);
  yield { measure: 'A bare commit: median', value: percentile(bare, 50), unit: 'ms' };
  yield { measure: 'A bare commit: 99th percentile', value: percentile(bare, 99), unit: 'ms' };
  const value = percentile(times, 99) / percentile(bare, 99);
  yield { measure: "The 99th percentile against a bare commit's", value, unit: 'times', target: { under: 2 } };
};
