import { randomUUID } from 'node:crypto';
import type { Passage } from '#links/air';
import { heldCalls } from '#tetra/radio';
import { decodeDownlink, decodeUplink } from '#tetra/codec';
import { startBroker } from '../../support/broker.ts';
import { until } from '../../support/until.ts';
import { Air } from '../air.ts';
import { agree } from '../crowd.ts';
import { percentile } from '../figure.ts';
import { range } from '../load.ts';
import { itsi, type Radio, radioFleet, radioOf, RadioPair } from '../pairs.ts';
import type { Part } from '../rig.ts';
import { Server } from '../server.ts';

const [NORTH, SOUTH] = ['204-1337', '262-1001'];
const HELD = 7;

const reportsChange = (pdu: ReturnType<typeof decodeDownlink>) =>
  'facilities' in pdu && pdu.facilities?.some((ss) => ss.pdu === 'LOCATION CHANGE');

/** Milliseconds from the radio's last registration message to LOCATION CHANGE. */
async function migrate(air: Air, traveller: Radio, network: string): Promise<number> {
  let asked = NaN;
  const reported = new Promise<number>((resolve) => {
    air.tap = ({ way, subscriber, message }: Passage) => {
      if (subscriber !== traveller.subscriber || !('hex' in message)) return true;
      if (way === 'up' && decodeUplink(message).pdu === 'U-LOCATION UPDATE DEMAND') asked = performance.now();
      if (way === 'down' && reportsChange(decodeDownlink(message))) resolve(performance.now() - asked);
      return true;
    };
  });
  const [time] = await Promise.all([reported, traveller.does({ type: 'move', network, area: 1 }, 'registered')]);
  const kept = heldCalls(traveller.terminal.state).filter(({ hold }) => hold === 'call_on_hold');
  agree('held calls after a migration', HELD, kept.length);
  return time;
}

/** One radio holds seven calls with radios of both networks, and goes back and forth. In the end it retrieves each. */
export const migration: Part = async function* (rig) {
  const broker = await startBroker();
  rig.atEnd(() => broker.stop());
  const networks = [NORTH, SOUTH];
  const secret = randomUUID();
  const servers = await Promise.all(
    networks.map(async (network) => {
      const peers = [{ network: network === NORTH ? SOUTH : NORTH, secret }];
      const server = await Server.start(rig, {
        network,
        kind: 'tetra',
        kafka: { ...broker.config, maxWait: '10ms' },
        peers,
      });
      await server.provision(radioFleet(range(HELD + 1).map((number) => itsi(number, network))));
      return server;
    }),
  );
  for (const server of servers) {
    await until(async () => (await server.get<{ items: { heardAt?: string }[] }>('/v1/peers')).items[0]?.heardAt);
  }

  const air = await Air.open(rig, ...servers);
  const traveller = radioOf(air, itsi(0, NORTH));
  const others = range(HELD, 1).map((number) => radioOf(air, itsi(number, networks[number % 2])));
  await Promise.all([traveller, ...others].map((user) => user.does({ type: 'attach', area: 1 }, 'registered')));
  const pairs = others.map((other) => new RadioPair(traveller, other));
  for (const pair of pairs) await pair.connect().then(() => pair.toggle());

  const times: number[] = [];
  for (const turn of range(rig.sizes.migrations, 1))
    times.push(await migrate(air, traveller, turn % 2 ? SOUTH : NORTH));
  for (const pair of pairs) await pair.toggle().then(() => pair.clear());

  const measure = 'Migration with seven held calls';
  yield { measure: `${measure}: median`, value: percentile(times, 50), unit: 'ms' };
  yield { measure: `${measure}: 99th percentile`, value: percentile(times, 99), unit: 'ms', target: { under: 250 } };
};
