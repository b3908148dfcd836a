import { DisconnectCause, homeNetwork, LocationUpdateType, parseItsi } from '#tetra/codec';
import { ask } from './basic-call.ts';
import { ATTEMPTS, isOnHold, type LiteralState, TIMERS } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

type Update = NonNullable<LiteralState['update']>;

const WITH_CALLS = { roaming: 'restorationRoaming', migrating: 'restorationMigrating' } as const;

/** EN 300 392-2 16.4.1.1 and EN 300 392-12-12 5.4.1.1.1. */
export function demand(turn: Turn, kind: Update['kind'], secondRound = false, attempts = 1): void {
  const { state } = turn;
  const first = (kind === 'roaming' || kind === 'migrating') && state.calls.length > 0 ? WITH_CALLS[kind] : kind;
  const isKnown = kind !== 'migrating' && !secondRound && state.network === homeNetwork(state.subscriber);
  const updateType = LocationUpdateType[secondRound ? 'demand' : first];
  turn.send({ pdu: 'U-LOCATION UPDATE DEMAND', updateType, ...(!isKnown && parseItsi(state.subscriber)) });
  state.update = { kind, secondRound, attempts, t351: turn.now + TIMERS.t351 };
}

export function switchOff(turn: Turn, cause: number): void {
  for (const call of turn.state.calls) turn.release(call, cause);
  Object.assign(turn.state, { registration: 'detached', update: undefined });
}

export function attach(turn: Turn, area: number, network: string): void {
  switchOff(turn, DisconnectCause.userRequested);
  Object.assign(turn.state, { registration: 'registering', network, area });
  demand(turn, 'itsiAttach');
}

/** Only a call that is active can be restored (14.5.1.2.4), and one on hold awaits LOCATION CHANGE. */
export function move(turn: Turn, area: number, network: string): Refusal {
  const { state } = turn;
  const migrates = network !== state.network;
  if (!migrates && area === state.area) return 'the radio is there already';
  for (const call of state.calls) {
    // What it sent before it was registered may have reached no SwMI that has the call.
    if (call.phase === 'clearing' && state.registration === 'registering') {
      Object.assign(call, { restoring: false, attempts: 0, timers: {} });
      continue;
    }
    if (call.phase !== 'connected' && !call.restoring) turn.release(call, DisconnectCause.restorationFailed);
    const { t310, change, request } = call.timers;
    Object.assign(call, { restoring: !isOnHold(call), migrated: migrates || call.migrated, attempts: 0 });
    call.timers = isOnHold(call) && !migrates ? { t310, change, request } : { t310 };
    if (isOnHold(call) && migrates) turn.set(call, 'change', TIMERS.migrationChange);
  }
  const unaccepted = state.update?.kind;
  const crossed = migrates || unaccepted === 'migrating' ? 'migrating' : 'roaming';
  Object.assign(state, { registration: 'registering', network, area });
  demand(turn, unaccepted === 'itsiAttach' ? unaccepted : crossed);
  return undefined;
}

export function onAccept(turn: Turn): void {
  const { state } = turn;
  if (!state.update) return;
  Object.assign(state, { registration: 'registered', update: undefined });
  turn.tell({ type: 'registered', network: state.network, area: state.area });
  for (const call of state.calls) {
    if (call.restoring && call.timers.t306 === undefined) ask(turn, call, 't306', TIMERS.t306);
    if (call.phase === 'clearing' && call.timers.t308 === undefined) ask(turn, call, 't308', TIMERS.t308);
  }
}

export function failRegistration(turn: Turn, cause?: number): void {
  if (!turn.state.update) return;
  turn.tell({ type: 'registration-failed', cause });
  switchOff(turn, DisconnectCause.restorationFailed);
}

export function onT351(turn: Turn, { kind, secondRound, attempts }: Update): void {
  if (attempts < ATTEMPTS) demand(turn, kind, secondRound, attempts + 1);
  else failRegistration(turn);
}
