import { AUDIT_KEY, type Secrets } from './secrets.ts';

export const [HOME, EAST, SOUTH, GSM] = ['204-1337', '262-1001', '206-42', '262-01'];
export const NETWORKS = [HOME, EAST, SOUTH, GSM];

export interface Member {
  subscriber: string;
  network: string;
  /** A handset has one. */
  msisdn?: string;
}

const radio = (network: string, ssi: number): Member => ({ subscriber: `${network}-${ssi}`, network });
const handset = (serial: number): Member => ({
  subscriber: `26201000000000${serial}`,
  network: GSM,
  msisdn: `49170000000${serial}`,
});

/** The terminals that the tour operates. */
export const TOURING = {
  dispatcher: radio(HOME, 1001),
  waiter: radio(HOME, 1002),
  crew: radio(HOME, 1003),
  traveller: radio(HOME, 1004),
  friend: radio(EAST, 2001),
  phone: handset(1),
  caller: handset(2),
};

/** The terminals that are left idle, for the lab's user to operate. */
export const IDLE = [
  radio(HOME, 1011),
  radio(HOME, 1012),
  radio(HOME, 1013),
  radio(EAST, 2011),
  radio(SOUTH, 3011),
  handset(3),
  handset(4),
];

export const subscriptionOf = ({ msisdn }: Member): object =>
  msisdn ? { msisdn, hold: true, callWaiting: { provisioned: true, active: ['speech'] } } : { hold: true };

/** No two areas share an identifier, so every move renumbers the held calls, for all to see. */
export function keysOf(network: string, port: number, database: string, secrets: Secrets): object {
  const first = 100 + 300 * NETWORKS.indexOf(network);
  const area = (id: number) => ({ id, callIds: `${first + 100 * (id - 1)}-${first + 100 * id - 1}`, channels: 16 });
  return {
    network,
    kind: network === GSM ? 'gsm' : 'tetra',
    listen: `127.0.0.1:${port}`,
    database,
    dataDir: '.',
    audit: { key: AUDIT_KEY },
    tokens: [
      { name: 'lab-station', role: 'station', token: secrets.station },
      { name: 'lab-operator', role: 'operator', token: secrets.operator },
      { name: 'own-station', role: 'station', token: secrets.ownStation },
    ],
    areas: [1, 2, 3].map(area),
    peers: NETWORKS.filter((peer) => peer !== network).map((peer) => ({ network: peer, secret: secrets.peers })),
    logLevel: 'warn',
  };
}
