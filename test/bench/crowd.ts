import { Air } from './air.ts';
import { each, flatOut, range, type Throughput } from './load.ts';
import { type Kind, type Pair, TETRA } from './pairs.ts';
import type { Rig } from './rig.ts';
import { Server } from './server.ts';
import type { Sizes } from './sizes.ts';

export interface Crowd {
  server: Server;
  air: Air;
  pairs: Pair[];
}

/** A new deployment, with its subscribers provisioned and attached. */
export async function attached(rig: Rig, kind: Kind, subscribers = rig.sizes.subscribers): Promise<Crowd> {
  const server = await Server.start(rig, kind.config);
  const air = await Air.open(rig, server);
  const firsts = range(Math.ceil(subscribers / 2), 0, 2);
  await server.provision(kind.fleet(range(2 * firsts.length)));
  const pairs = firsts.map((first) => kind.pair(air, first));
  await each(pairs, rig.sizes.inFlight, (pair) => pair.attach());
  await air.stored();
  return { server, air, pairs };
}

/** A new TETRA deployment, with every subscriber in a call. */
export async function inCalls(rig: Rig, subscribers?: number): Promise<Crowd> {
  const crowd = await attached(rig, TETRA, subscribers);
  await each(crowd.pairs, rig.sizes.inFlight, (pair) => pair.connect());
  return crowd;
}

/** Holds and retrieves flat out, and checks the count against the server's. */
export async function toggling(server: Server, pairs: Pick<Pair, 'toggle'>[], sizes: Sizes): Promise<Throughput> {
  const stored = () => server.events('CallHeld', 'CallRetrieved');
  const before = await stored();
  const throughput = await flatOut(pairs, sizes, (pair) => pair.toggle());
  agree('holds and retrievals', throughput.total, (await stored()) - before);
  return throughput;
}

export function agree(what: string, counted: number, reported: number): void {
  if (counted !== reported) throw new Error(`The benchmark counted ${counted} ${what}, and the server ${reported}`);
}
