import { DisconnectCause, formatNetwork, homeNetwork, LocationUpdateType, parseItsi, parseNetwork } from '#tetra/codec';
import { releaseAll } from './clearing.ts';
import { interrogate } from './facilities.ts';
import { startChangeTimer } from './invocation.ts';
import { leaveArea, resume } from './location-change.ts';
import type { RadioState, UpdateKind } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

interface Place {
  area: number;
  network?: string;
}

const networkOf = (state: RadioState, { network }: Place) =>
  network === undefined ? state.network : formatNetwork(parseNetwork(network));

/** EN 300 392-12-12 5.4.1.1.1: a radio with calls asks for their restoration. */
function updateType(kind: UpdateKind, hasCalls: boolean): number {
  if (kind === 'roaming') return hasCalls ? LocationUpdateType.restorationRoaming : LocationUpdateType.roaming;
  if (kind === 'afresh') return hasCalls ? LocationUpdateType.restorationRoaming : LocationUpdateType.itsiAttach;
  if (kind === 'migrating') return hasCalls ? LocationUpdateType.restorationMigrating : LocationUpdateType.migrating;
  return LocationUpdateType[kind === 'attach' ? 'itsiAttach' : kind];
}

function demand(turn: Turn, kind: UpdateKind, secondRound = false, attempts = 1): void {
  const { state } = turn;
  const identifies = secondRound || kind === 'migrating' || state.network !== homeNetwork(state.subscriber);
  const hasCalls = state.calls.length > 0;
  turn.send({
    pdu: 'U-LOCATION UPDATE DEMAND',
    updateType: secondRound ? LocationUpdateType.demand : updateType(kind, hasCalls),
    ...(identifies && parseItsi(state.subscriber)),
  });
  state.update = { kind, secondRound, attempts, t351: turn.now + state.durations.t351 };
  if (!hasCalls && kind !== 'periodic') state.abandonedCalls = false;
}

/** Switches the radio on. One that was on already starts afresh, without its calls. */
export function attach(turn: Turn, place: Place): void {
  const { state } = turn;
  state.network = networkOf(state, place);
  state.area = place.area;
  state.registration = 'registering';
  state.reported = [];
  state.interrogating = false;
  releaseAll(turn, DisconnectCause.userRequested);
  demand(turn, 'attach');
}

export function move(turn: Turn, place: Place): Refusal {
  const { state } = turn;
  if (state.registration === 'detached') return 'the radio is not attached';
  const network = networkOf(state, place);
  if (network === state.network && place.area === state.area) return 'the radio is there already';
  const migrating = network !== state.network;
  // An attach or a migration that has not been accepted is still what the SwMI has to hear.
  const unfinished = state.update?.kind;
  const kind = unfinished === 'attach' ? 'attach' : migrating || unfinished === 'migrating' ? 'migrating' : 'roaming';
  leaveArea(turn, migrating);
  state.network = network;
  state.area = place.area;
  state.registration = 'registering';
  demand(turn, kind);
  return undefined;
}

export function updatePeriodically(turn: Turn): Refusal {
  if (turn.state.registration !== 'registered') return 'the radio is not registered';
  demand(turn, turn.state.update?.kind ?? 'periodic');
  return undefined;
}

export function detach(turn: Turn): Refusal {
  const { registration, subscriber, network } = turn.state;
  if (registration === 'detached') return 'the radio is not attached';
  const home = homeNetwork(subscriber);
  turn.send({ pdu: 'U-ITSI DETACH', extension: network === home ? undefined : parseNetwork(home) });
  switchOff(turn, DisconnectCause.userRequested);
  return undefined;
}

function switchOff(turn: Turn, cause: number): void {
  releaseAll(turn, cause);
  turn.state.registration = 'detached';
  turn.state.update = undefined;
}

/** An ITSI attach makes the SwMI clear every call, so it waits until the radio has none. */
export function shedAbandonedCalls(turn: Turn): void {
  const { abandonedCalls, calls, registration, update } = turn.state;
  if (abandonedCalls && calls.length === 0 && registration === 'registered' && !update) demand(turn, 'afresh');
}

export function onCommand(turn: Turn): void {
  demand(turn, turn.state.registration === 'registering' ? (turn.state.update?.kind ?? 'demand') : 'demand');
}

/** EN 300 392-2 16.4.1.1: a foreign SwMI has the radio identify itself in a second demand. */
export function onProceeding(turn: Turn): void {
  // With no update pending, the radio has taken the late answer to an earlier one for this one's.
  demand(turn, turn.state.update?.kind ?? 'migrating', true);
}

export function onAccept(turn: Turn): void {
  const { state } = turn;
  if (!state.update) return;
  const arrived = state.registration === 'registering';
  state.update = undefined;
  state.registration = 'registered';
  turn.tell({ type: 'registered', network: state.network, area: state.area });
  if (!arrived) return;
  for (const call of state.calls) resume(turn, call);
  if (state.interrogating) interrogate(turn);
}

export function failRegistration(turn: Turn, cause?: number): void {
  if (!turn.state.update) return;
  turn.tell({ type: 'registration-failed', cause });
  switchOff(turn, DisconnectCause.restorationFailed);
}

export function onT351(turn: Turn, { kind, secondRound, attempts }: NonNullable<RadioState['update']>): void {
  const { state } = turn;
  if (attempts >= state.attempts) return failRegistration(turn);
  // The SwMI's location change may only begin with this demand, so the wait for its report begins again.
  for (const call of state.calls) if (call.timers.change !== undefined) startChangeTimer(turn, call);
  demand(turn, kind, secondRound, attempts + 1);
}
