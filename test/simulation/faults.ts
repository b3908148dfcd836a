import { IN_STEP_WITHIN } from './checks/restores.ts';
import type { Random } from './random.ts';
import type { Run } from './run.ts';
import { RADIOS } from './setting.ts';
import type { Step } from './story.ts';
import { LULL, SHORT } from './troubles.ts';

/** How likely each kind of fault is before a user's step. Seeds take these in turn. */
export const WEATHERS = {
  fair: { gentle: true },
  slow: { lag: 0.15, gentle: true },
  crossings: { lag: 0.1, delay: 0.3, gentle: true },
  'single losses': { lose: 0.2, lag: 0.05, delay: 0.05, gentle: true },
  air: { lose: 0.15, delay: 0.1 },
  links: { lag: 0.06, part: 0.02 },
  crashes: { crash: 0.04, lag: 0.02 },
  storm: { lose: 0.1, delay: 0.1, lag: 0.05, part: 0.015, crash: 0.02 },
};

export type Weather = keyof typeof WEATHERS;

const LONG = ['0s', '50ms', '300ms', '1s', '3s', '9s'];
const PAUSES: [number, string][] = [
  [20, '20ms'],
  [20, '100ms'],
  [15, '500ms'],
  [10, '2s'],
  [6, '6s'],
  [3, '20s'],
  [0.7, '70s'],
  [0.03, '31m'],
];

/** The messages whose loss a held call has to survive. Most of what is lost otherwise belongs to a set-up. */
const AIMED_AT = {
  up: ['INVOKE', 'RETRIEVE', 'U-LOCATION UPDATE DEMAND', 'U-CALL RESTORE'],
  down: ['LOCATION CHANGE', 'LOCATION CHANGE', 'INVOKE ACK', 'RETRIEVE ACK', 'D-INFO', 'D-LOCATION UPDATE ACCEPT'],
};

/** One loss, if this terminal has calls, and neither it nor their other parties have yet to get over another. */
function singleLoss(victim: string, random: Random, run: Run): Step | undefined {
  const { calls } = run.stateOf(victim);
  const affected = [victim, ...calls.flatMap((call) => run.partyOf(victim, call) ?? [])].map(run.idOf);
  const isSpared = (id: string) =>
    run.troubles.lossesOf(id) === 0 && !run.scene.traps.waiting.some((t) => t.subscriber === id && t.fate === 'lost');
  if (calls.length === 0 || !affected.every(isSpared)) return undefined;
  const lose = random.pick(['up', 'down', 'down']);
  const only = RADIOS.includes(victim) && random.chance(0.5) ? random.pick(AIMED_AT[lose]) : undefined;
  return [victim, { lose, only }];
}

/** Backups of the user's network or another, and returns to them. `stations` are those of the whole run. */
export function restoresBefore([user]: Step, stations: string, random: Random, run: Run): Step[] {
  const network = random.chance(0.8) ? run.nameOf(run.stateOf(user).network) : random.pick(run.networks);
  if (random.chance(0.04))
    return [
      [network, 'backup'],
      ['wait', '1ms'],
    ];
  // What two stations recall is put in order by its time, and no terminal is heard by both in one millisecond.
  // Guarantees names this limit: restores that overlap, while frames from before them are still under way.
  const overlaps = !run.troubles.calm && run.now - run.restores.latestAt < 20_000;
  if (!random.chance(0.025) || overlaps) return [['wait', '1ms']];
  const restore: Step = [network, { restore: random.pick(['copy', 'copy', 'inPlace']), stations }];
  return random.chance(0.6) ? [restore, ['wait', IN_STEP_WITHIN]] : [restore, ['wait', '1ms']];
}

/** What befalls the networks and a user's terminal before the user's step, and how much time passes. */
export function faultsBefore([user, does]: Step, weather: Weather, random: Random, run: Run): Step[] {
  const { lose = 0, delay = 0, lag = 0, part = 0, crash = 0, gentle } = WEATHERS[weather] as Record<string, number>;
  const { calls, network } = run.stateOf(user);
  const victim = () => random.pick([user, user, ...calls.flatMap((call) => run.partyOf(user, call) ?? []).slice(-1)]);
  const way = () => random.pick(['up', 'down']);
  const delays = gentle ? SHORT : LONG;
  function link() {
    const near = random.chance(0.5) ? run.nameOf(network) : random.pick(run.networks);
    const far = random.pick(run.networks.filter((other) => other !== near));
    return random.chance(0.5) ? [near, far] : [far, near];
  }
  const loss = (): Step => [victim(), { lose: way(), count: random.pick([1, 1, 1, 1, 2, 3, 6]) }];
  const lagging = ([from, to] = link()): Step => [
    from,
    { lag: to, by: random.pick(delays), againAfter: random.pick([undefined, undefined, '700ms']) },
  ];
  const parting = ([from, to] = link()): Step => [from, { part: to }];
  const happenings: [probability: number, step: () => Step | undefined][] = [
    [lose, gentle ? () => singleLoss(victim(), random, run) : loss],
    [delay, () => [victim(), { delay: way(), by: random.pick(delays.slice(1)) }]],
    [lag, lagging],
    [part, parting],
    [crash, () => [link()[0], { crash: random.pick([null, 'beforeCommit', 'afterCommit']) }]],
    ...run.repairs().map((repair): [number, () => Step] => [repair[1] === 'restart' ? 0.2 : 0.08, () => repair]),
    [0.4, () => ['wait', random.weighted(PAUSES)]],
    [gentle ? 0.03 : 0, () => ['wait', LULL]],
    // Registrations are put in order by their time, and no terminal makes two in one millisecond.
    [does === 'attach' || does['attach'] || does['migrate'] ? 1 : 0, () => ['wait', '1ms']],
  ];
  return happenings.map(([chance, step]) => chance > 0 && random.chance(chance) && step()).filter(Boolean);
}
