import { setTimeout as sleep } from 'node:timers/promises';
import { Air } from '../air.ts';
import { type Crowd, toggling } from '../crowd.ts';
import { milliseconds, number } from '../figure.ts';
import { each, range } from '../load.ts';
import { watchMemory } from '../memory.ts';
import { type Pair, TETRA } from '../pairs.ts';
import type { Part, Rig } from '../rig.ts';
import { Server } from '../server.ts';
import { MB } from '../swmi.ts';
import { expireAll, packAll } from './packing.ts';
import { queries, timedAudits } from './reading.ts';

/** The log is filled by so many subscribers at a time. */
const WAVE = { subscribers: 10_000, atOnce: 1000 };
/** With provisioning, registration, set-up and clearing, this makes ten rows a subscriber. */
const TOGGLES = 5;

function leave(air: Air, pair: Pair): void {
  for (const subscriber of pair.subscribers) air.driver.remove(subscriber);
}

/** Each subscriber is provisioned, attaches and has a call, all through the server, in no less than `seconds`. */
export async function fill(
  { server, air }: Omit<Crowd, 'pairs'>,
  from: number,
  to: number,
  seconds = 0,
): Promise<void> {
  const start = performance.now();
  for (let first = from; first < to; first += WAVE.subscribers) {
    const count = Math.min(WAVE.subscribers, to - first);
    await server.provision(TETRA.fleet(range(count, first)));
    await each(range(count / 2, first, 2), WAVE.atOnce, async (number) => {
      const pair = TETRA.pair(air, number);
      await pair.attach();
      await pair.connect();
      for (let toggles = 0; toggles < TOGGLES; toggles++) await pair.toggle();
      await pair.clear();
      leave(air, pair);
    });
    const due = start + (seconds * 1000 * (first + count - from)) / (to - from);
    await sleep(Math.max(0, due - performance.now()));
  }
}

/** Load from subscribers spread over the whole population, and then a restart with their calls up. */
async function* underLoad(rig: Rig, { server, air }: Omit<Crowd, 'pairs'>, population: number) {
  const { subscribers, inFlight } = rig.sizes;
  const count = Math.ceil(Math.min(subscribers, population) / 2);
  const pairs = range(count, 0, 2 * Math.floor(population / count / 2)).map((first) => TETRA.pair(air, first));
  await each(pairs, inFlight, (pair) => pair.attach().then(() => pair.connect()));
  const { perSecond } = await toggling(server, pairs, rig.sizes);
  yield { measure: 'Holds and retrievals', value: perSecond, unit: 'a second' };

  const { peak } = await server.stop();
  yield { measure: "Server's peak memory", value: peak / MB, unit: 'MB', target: { under: 1000 } };
  const ready = await milliseconds(() => server.resume());
  yield { measure: 'From start to ready', value: ready / 1000, unit: 's', target: { under: 5 } };
  await each(pairs, inFlight, (pair) => pair.clear().then(() => leave(air, pair)));
  return perSecond;
}

async function* measure(rig: Rig, deployment: Omit<Crowd, 'pairs'>, population: number) {
  const { server } = deployment;
  yield { measure: `The log of ${number(population)} subscribers`, value: await server.rows(), unit: 'rows' };
  yield* queries(server, population);
  if (rig.options.audits) yield* timedAudits(rig, server);
  return yield* underLoad(rig, deployment, population);
}

/** One database, measured at a tenth of the population and again at the whole. Its growth is a soak as well. */
export const scale: Part = async function* (rig) {
  const server = await Server.start(rig, TETRA.config);
  const deployment = { server, air: await Air.open(rig, server) };
  const tenth = 2 * Math.ceil(rig.sizes.population / 20);
  await fill(deployment, 0, tenth);
  const small = yield* measure(rig, deployment, tenth);

  const memory = watchMemory(rig, server);
  await fill(deployment, tenth, 10 * tenth, rig.sizes.soak);
  yield* await memory();
  const large = yield* measure(rig, deployment, 10 * tenth);
  const value = large / small;
  yield { measure: 'Throughput of the whole against the tenth', value, unit: 'times', target: { atLeast: 0.8 } };

  if (!rig.build.keepsLog) return;
  yield* packAll(server);
  yield* queries(server, 10 * tenth, true);
  yield* expireAll(server);
};
