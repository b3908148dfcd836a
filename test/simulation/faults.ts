import type { Random } from './random.ts';
import { type Run, SHORT } from './run.ts';
import type { Step } from './story.ts';

/** How likely each kind of fault is before a user's step. Seeds take these in turn. */
export const WEATHERS = {
  fair: {},
  slow: { lag: 0.1 },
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

/** What befalls the networks and a user's terminal before the user's step, and how much time passes. */
export function faultsBefore([user, does]: Step, weather: Weather, random: Random, run: Run): Step[] {
  const { lose = 0, delay = 0, lag = 0, part = 0, crash = 0 } = WEATHERS[weather] as Record<string, number>;
  const { calls, network } = run.stateOf(user);
  const victim = random.pick([user, user, ...calls.flatMap((call) => run.partyOf(user, call) ?? []).slice(-1)]);
  const way = () => random.pick(['up', 'down']);
  const near = random.chance(0.5) ? run.nameOf(network) : random.pick(run.networks);
  const far = random.pick(run.networks.filter((other) => other !== near));
  const [from, to] = random.chance(0.5) ? [near, far] : [far, near];
  const delays = weather === 'slow' ? SHORT : LONG;
  const happenings: [probability: number, step: Step][] = [
    [lose, [victim, { lose: way(), count: random.pick([1, 1, 1, 1, 2, 3, 6]) }]],
    [delay, [victim, { delay: way(), by: random.pick(LONG.slice(1)) }]],
    [lag, [from, { lag: to, by: random.pick(delays), againAfter: random.pick([undefined, undefined, '700ms']) }]],
    [part, [near, { part: far }]],
    [crash, [near, { crash: random.pick([null, 'beforeCommit', 'afterCommit']) }]],
    ...run.repairs().map((repair): [number, Step] => [repair[1] === 'restart' ? 0.2 : 0.08, repair]),
    [0.4, ['wait', random.weighted(PAUSES)]],
    // Registrations are put in order by their time, and no terminal makes two in one millisecond.
    [/migrate|attach/.test(JSON.stringify(does)) ? 1 : 0, ['wait', '1ms']],
  ];
  return happenings.flatMap(([probability, step]) => (random.chance(probability) ? [step] : []));
}
