import type { Random } from './random.ts';

/** Each name is that of a network, with the initial of its subscribers' names. */
export const SWMIS = { north: '204-1', east: '262-2', south: '232-3' };
export const GSM_NETWORKS = { mobile: '262-10', abroad: '208-20' };
export const AREAS = [1, 2, 3];
export const SERVICES = ['speech', 'facsimile'];

const numbered = (network: string, count: number) => Array.from({ length: count }, (_, i) => `${network[0]}${i + 1}`);
export const RADIOS = Object.keys(SWMIS).flatMap((network) => numbered(network, 8));
export const HANDSETS = [...numbered('mobile', 8), ...numbered('abroad', 4)];

const homeOf = (name: string) => Object.entries({ ...SWMIS, ...GSM_NETWORKS }).find(([n]) => n[0] === name[0])[1];
const msisdnOf = (name: string) => `${name[0] === 'm' ? 4917 : 3360}000${name[1]}`;

/** In a scarce setting the areas share a few identifiers, so a moved call often finds its own taken. */
function areas(random: Random, scarce: boolean, kind: string) {
  return AREAS.map((id) => ({
    id,
    callIds: kind === 'gsm' ? undefined : `1-${scarce ? random.pick([2, 4, 8, 12, 24]) : 200}`,
    channels: scarce ? random.pick([1, 2, 4, undefined]) : undefined,
  }));
}

function options(random: Random) {
  const off = random.pick(['supported', 'locationChange', 'migration', 'interrogation']);
  return random.chance(0.15) ? { [off]: false } : { maxHeld: random.pick([3, 7, 7, 7]) };
}

export function forwarding(random: Random, others: string[]) {
  const number = (name: string) => (HANDSETS.includes(name) ? msisdnOf(name) : itsiOf(name).replaceAll('-', '*'));
  const conditions = ['busy', 'noReply', 'notReachable'].filter(() => random.chance(0.5));
  return Object.fromEntries(conditions.map((condition) => [condition, number(random.pick(others))]));
}

const itsiOf = (name: string) => `${homeOf(name)}-100${name[1]}`;

/** The `networks` and `subscribers` of a scenario file. `everyone`: the second GSM network is there for certain. */
export function chooseSetting(random: Random, everyone = false) {
  const scarce = random.chance(0.5);
  const abroad = everyone || random.chance(0.4);
  const handsets = HANDSETS.filter((name) => abroad || name[0] === 'm');
  const literal = random.pick([0, 0.5, 1]);
  const timers = random.chance(0.3) ? { call: '2min', talk: '30s' } : undefined;
  const swmi = (network: string) => ({ network, areas: areas(random, scarce, 'tetra'), hold: options(random), timers });
  const core = (network: string) => ({ network, kind: 'gsm', areas: areas(random, scarce, 'gsm') });
  const radio = (name: string) => ({
    id: itsiOf(name),
    area: random.pick(AREAS),
    radio: random.chance(literal) ? 'literal' : undefined,
  });
  const handset = (name: string) => ({
    id: `${homeOf(name).replace('-', '')}000000000${name[1]}`,
    msisdn: msisdnOf(name),
    area: random.pick(AREAS),
    callWaiting: { provisioned: true, active: random.chance(0.8) ? SERVICES : [] },
    forwarding: random.chance(0.4) ? forwarding(random, [...handsets, ...RADIOS.slice(0, 3)]) : undefined,
    ssScreening: random.chance(0.1) ? 0 : undefined,
  });
  const cores = Object.entries(GSM_NETWORKS).slice(0, abroad ? 2 : 1);
  return {
    networks: Object.fromEntries([
      ...Object.entries(SWMIS).map(([name, network]) => [name, swmi(network)]),
      ...cores.map(([name, network]) => [name, core(network)]),
    ]),
    subscribers: Object.fromEntries([
      ...RADIOS.map((name) => [name, radio(name)]),
      ...handsets.map((name) => [name, handset(name)]),
    ]),
  };
}

export type Setting = ReturnType<typeof chooseSetting>;
