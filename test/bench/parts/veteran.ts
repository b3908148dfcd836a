import type { Heard } from '#links/air';
import { SNAPSHOT_EVERY } from '#core/engine';
import { until } from '../../support/until.ts';
import { agree, type Crowd, inCalls } from '../crowd.ts';
import { milliseconds, number, percentile } from '../figure.ts';
import { range } from '../load.ts';
import type { Pair } from '../pairs.ts';
import type { Part } from '../rig.ts';

/** Their requests come first after each restart, so that neither of the two that are timed meets cold code. */
const FORERUNNERS = 30;
const AT_ONCE = 1000;

/** Sends the radio's hold and retrieval over and over. It does not wait for each answer, which would take minutes. */
async function age({ server, air }: Crowd, pair: Pair, events: number): Promise<void> {
  const cycle: Heard[] = [];
  air.tap = ({ way, subscriber, message }) => way === 'down' || cycle.push({ ...message, subscriber, area: 1 }) > 0;
  await pair.toggle().then(() => pair.toggle());
  air.tap = () => false;
  const cycles = Math.ceil(events / 2);
  for (const sent of range(cycles, 1)) {
    for (const heard of cycle) air.links[0]?.send(heard);
    if (sent % AT_ONCE === 0 || sent === cycles) await air.stored();
  }
  air.tap = undefined;
  agree('retrievals', cycles + 1, await server.events('CallRetrieved'));
}

/** The first request after a restart, of a subscriber with a long stream and of a new one. */
export const veteran: Part = async function* (rig) {
  const { events, restarts } = rig.sizes;
  const crowd = await inCalls(rig, 2 * (1 + restarts + FORERUNNERS));
  const { server, air, pairs } = crowd;
  const [old, ...others] = pairs;
  if (!old) return;
  // Halfway between two snapshots, as the average subscriber is.
  await age(crowd, old, events + SNAPSHOT_EVERY / 2);

  const times = { old: [] as number[], fresh: [] as number[] };
  for (const [round, fresh] of others.slice(FORERUNNERS).entries()) {
    await server.stop();
    await server.resume();
    await until(() => air.links.every(({ connected }) => connected));
    for (const pair of others.slice(0, FORERUNNERS)) await pair.toggle();
    const turns = [[times.old, old] as const, [times.fresh, fresh] as const];
    for (const [samples, pair] of round % 2 ? turns.reverse() : turns)
      samples.push(await milliseconds(() => pair.toggle()));
  }
  const [oldTime, freshTime] = [percentile(times.old, 50), percentile(times.fresh, 50)];
  yield { measure: `First request after a restart: ${number(events)} events`, value: oldTime, unit: 'ms' };
  yield { measure: 'First request after a restart: a new subscriber', value: freshTime, unit: 'ms' };
  yield { measure: 'The one against the other', value: oldTime / freshTime, unit: 'times', target: { under: 2 } };
};
