import { rm } from 'node:fs/promises';
import { AirLinkClient } from '#links/air';
import { SystemClock } from '#core/engine';
import { type Database, openDatabase } from '#log/store';
import { InProcessBroker } from '#links/isi';
import { type Bench, Deployment, LabModule, PortInUse, type RunningNode, startNode, Writer } from '../server/index.ts';
import { configFile, writeConfig } from './config-files.ts';
import { HOME, keysOf, type Member, NETWORKS, subscriptionOf } from './plan.ts';
import { makeAuditKey, type Secrets, secretsIn } from './secrets.ts';

const PORTS = { first: 8080, last: 8179 };
const BY = 'lab';

export interface LabOptions {
  dataDir: string;
  /** Of the first network. Left out: the first free one from 8080. */
  port?: number;
}

/** Registers what undoes a step of the start. */
export type Defer = (undo: () => unknown) => void;

export interface LabNetwork {
  network: string;
  node: RunningNode;
  link: AirLinkClient;
}

/** Refuses a second lab on the same data. Its nodes would otherwise wait as standbys for ever, with no message. */
async function claim({ sql }: Database, dataDir: string): Promise<void> {
  const session = await sql.reserve();
  const [lock] = await session<{ taken: boolean }[]>`select pg_try_advisory_lock(hashtext('swmi lab')) as taken`;
  if (!lock?.taken) throw new Error(`Another lab is running on ${dataDir}: stop it, or give another --data-dir`);
}

async function startFirst(start: (port: number) => Promise<RunningNode>, chosen?: number): Promise<RunningNode> {
  for (let port = chosen ?? PORTS.first; ; port++) {
    try {
      return await start(port);
    } catch (error) {
      if (!(error instanceof PortInUse)) throw error;
      if (chosen !== undefined || port === PORTS.last)
        throw new PortInUse(`${error.message}: choose another with --port`);
    }
  }
}

/** Every network on one embedded PostgreSQL, joined in process, each with a station on its real air link. */
export async function startNetworks(
  { dataDir, port }: LabOptions,
  bench: Bench,
  defer: Defer,
): Promise<{ networks: LabNetwork[]; secrets: Secrets }> {
  const open = async (name: string) => {
    const database = await openDatabase({ dataDir, name: `lab_${name.replace('-', '_')}` });
    defer(() => database.close());
    return database;
  };
  const first = await open(HOME);
  await claim(first, dataDir);
  const secrets = await secretsIn(dataDir);
  await makeAuditKey(dataDir);
  const broker = new InProcessBroker(new SystemClock());
  const networks: LabNetwork[] = [];
  for (const network of NETWORKS) {
    const database = network === HOME ? first : await open(network);
    const file = configFile(dataDir, network);
    const write = (port: number) => writeConfig(file, keysOf(network, port, database.url, secrets));
    defer(() => rm(file, { force: true }));
    const options = {
      database,
      transport: broker.transport(network),
      modules: [LabModule.of(bench)],
      origin: { file },
    };
    const start = async (port: number) => startNode(await write(port), options);
    const node = await (network === HOME ? startFirst(start, port) : start(0));
    defer(() => node.stop());
    await write(node.app.get(Deployment).port);
    await Promise.race([node.ready, node.running]);
    const link = await new AirLinkClient({ urls: node.url, token: secrets.station }).open();
    defer(() => link.close());
    networks.push({ network, node, link });
  }
  return { networks, secrets };
}

const viewAt = async ({ node }: LabNetwork, subscriber: string) => {
  const { database, kind } = node.app.get(Deployment);
  return (await database.log.aggregate(kind.rules, subscriber)).view;
};

/** With `keep`, a subscription that the lab's user has edited stays as it is. */
export async function provision(networks: LabNetwork[], member: Member, { keep = false } = {}): Promise<void> {
  const home = networks.find(({ network }) => network === member.network);
  if (!home || (keep && (await viewAt(home, member.subscriber)).subscription)) return;
  await home.node.app
    .get(Writer)
    .order(member.subscriber, BY, { action: 'provision', subscription: subscriptionOf(member) });
}

/** Ends the calls that a network still keeps for a terminal that has forgotten them. */
export async function clearCalls(networks: LabNetwork[], { subscriber }: Member): Promise<void> {
  for (const network of networks) {
    const { engine } = network.node.app.get(Writer);
    // Clearing a call that has ended meanwhile is refused, which does no harm.
    for (const { call } of (await viewAt(network, subscriber)).calls) {
      await engine.submit(subscriber, { kind: 'operator', by: BY, action: 'clearCall', call });
    }
  }
}
