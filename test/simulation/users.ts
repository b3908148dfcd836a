import { phaseOf } from '#gsm/handset';
import { currentCall, heldCalls, isOnTheMove } from './radios.ts';
import type { Random } from './random.ts';
import type { Run } from './run.ts';
import { AREAS, forwarding, GSM_NETWORKS, RADIOS, SERVICES, SWMIS } from './setting.ts';
import type { Step } from './story.ts';

type Option = [weight: number, does: Step[1]];

const VERBS = 'call hold retrieve hangUp talk roam migrate attach detach provision withdraw clear swap'.split(' ');

/**
 * Users and operators. Evenly random ones would seldom meet, so each seed has a small circle that does most of the
 * talking, its own taste for each verb, and perhaps a collector, whose calls nobody likes to end.
 */
export function createUsers(random: Random, run: Run) {
  const { names, networks } = run;
  const handsets = names.filter((name) => !RADIOS.includes(name));
  const pool = random.pick([RADIOS, RADIOS, RADIOS, handsets, names]);
  const circle = Array.from({ length: random.pick([2, 3, 5, 8, 16]) }, () => random.pick(pool));
  const collector = random.chance(0.4) ? circle[0] : undefined;
  const taste = Object.fromEntries(VERBS.map((verb) => [verb, random.pick([0.3, 1, 1, 3])]));
  const haste = random.pick([0.5, 1, 3]);
  const someone = () => random.pick(random.chance(0.85) ? circle : names);
  const networkOf = (kind: object) => random.pick(networks.filter((network) => network in kind));
  let next: string | undefined;

  function radioOptions(name: string, state): Option[] {
    if (state.registration === 'detached') return [[1, { attach: random.pick(AREAS), in: networkOf(SWMIS) }]];
    const current = currentCall(state);
    const held = heldCalls(state);
    const [word, heldWord] = [current, random.pick(held)].map((call) => call && run.nameOfCall(name, call));
    const collects = name === collector && held.length < 7;
    const restless = (collects ? 0.2 : state.calls.length > 0 ? 2 : 0.3) * (isOnTheMove(state) ? haste : 1);
    const ends = collects || (current ?? held[0])?.party === run.idOf(collector) ? 0.05 : 1;
    const call = { call: collects ? random.pick(RADIOS) : someone(), duplex: random.chance(0.5) };
    const via = random.pick(['U-INFO', 'U-TX DEMAND']);
    const options: Option[] = [
      [restless, { roam: random.pick(AREAS) }],
      [restless * 1.5, { migrate: networkOf(SWMIS), area: random.pick(AREAS) }],
      [isOnTheMove(state) ? 1 : 0.2, 'interrogate'],
      [0.1, 'update'],
      [0.05 * ends, random.pick(['detach', 'attach'])],
      [0.1 * ends, { provision: { hold: random.chance(0.8), maxHeld: random.pick([1, 2, 7]) } }],
    ];
    if (heldWord) options.push([current || collects ? 0.3 : 3, { retrieve: heldWord, via }]);
    if (heldWord) options.push([(isOnTheMove(state) ? 1 : 0.4) * ends, { hangUp: heldWord }]);
    if (!current) return [...options, [5, call], [2, { ...call, hook: true, restricted: random.chance(0.1) }]];
    options.push([ends, { hangUp: word }]);
    if (current.phase === 'ringing') options.push([12, 'answer']);
    if (current.phase === 'connected') options.push([current.party === run.idOf(collector) ? 1 : 6, { hold: word }]);
    if (current.phase === 'connected' && !current.duplex) options.push([2, 'talk'], [1, 'cease']);
    return options;
  }

  function handsetOptions(name: string, state): Option[] {
    const phases = state.calls.map((call) => phaseOf(state, call));
    const rings = phases.includes('ringing') || phases.includes('waiting');
    const [active, held] = ['active', 'held'].map((phase) => phases.includes(phase));
    const word = state.calls.length > 0 && run.nameOfCall(name, random.pick(state.calls));
    const callWaiting = { provisioned: true, active: SERVICES };
    const subscription = random.pick([
      { hold: false },
      { callWaiting: { provisioned: false } },
      { callWaiting, forwarding: forwarding(random, [someone()]) },
      { callWaiting },
    ]);
    return [
      [active || rings ? 0 : 6, { call: someone(), bearer: random.chance(0.05) ? 'facsimile' : undefined }],
      [rings ? 6 : 0, { answer: null, active: active && held ? 'release' : random.pick(['hold', 'hold', 'release']) }],
      [rings ? 2 : 0, random.pick(['busy', 'reject'])],
      [active ? 3 : 0, 'hold'],
      [held ? (active ? 0.5 : 2) : 0, 'retrieve'],
      [active && held ? 4 : 0, 'swap'],
      [word ? 1 : 0, { hangUp: word }],
      [word ? 0.2 : 0, { enquire: word }],
      [0.7, { roam: random.pick(AREAS) }],
      [0.4, { migrate: networkOf(GSM_NETWORKS), area: random.pick(AREAS) }],
      [0.3, { dial: random.pick(['*43#', '*43#', '#43#', '*#43#', '*43*11#', '#43*13#', '*43*16#']) }],
      [0.3, { provision: subscription }],
    ];
  }

  /** Whoever has just acted, or someone in a call with them, is the likeliest to act next. */
  return function nextStep(): Step {
    const name = next ?? (collector && random.chance(0.3) ? collector : someone());
    const state = run.stateOf(name);
    const parties = state.calls.flatMap((call) => run.partyOf(name, call) ?? []);
    const options: Option[] = [
      ...(RADIOS.includes(name) ? radioOptions : handsetOptions)(name, state),
      [parties.length > 0 ? 0.05 : 0, { clear: random.pick(parties) }],
      [0.01, 'withdraw'],
      [run.isWithdrawn(name) ? 5 : 0, 'provision'],
    ];
    const verbOf = (does) => (typeof does === 'string' ? does : Object.keys(does)[0]);
    const does = random.weighted(options.map(([weight, does]) => [weight * (taste[verbOf(does)] ?? 1), does]));
    const called = typeof does === 'object' && random.chance(0.5) && (does.call as string);
    // What a user does right after a move, or the other party does then, is what crosses it.
    const moves = /roam|migrate/.test(verbOf(does)) && random.chance(0.6);
    next = moves
      ? random.pick([name, name, random.pick(parties)])
      : called || random.pick([name, name, random.pick(parties), undefined, undefined]);
    return [name, does];
  };
}
