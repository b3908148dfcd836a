import { DisconnectCause, type DownlinkPdu, type Named, type SsPdu } from '#tetra/codec';
import { abandon, awaitsRetrieval, claimIdentifier, disownIdentifier, release, sendDisconnect } from './clearing.ts';
import { sendInvoke, startChangeTimer } from './invocation.ts';
import { sendRestore } from './restoration.ts';
import { requestRetrieval, sendRetrieve } from './retrieval.ts';
import { sendConnect } from './setup.ts';
import { onGrant, restartCallTimer } from './speech.ts';
import { DUMMY_CALL_ID, isHeld, type HoldState, type RadioCall, type RadioState } from './state.ts';
import type { Turn } from './turn.ts';

const AFTER_A_MOVE: Partial<Record<HoldState, HoldState>> = {
  call_on_hold: 'location_change',
  call_retrieve_requested: 'location_change_with_retrieval_requested',
  call_on_hold_with_retrieval_to_be_reattempted: 'location_change_with_retrieval_to_be_requested',
};

/** EN 300 392-12-12 5.4.1.1.1: held calls wait for LOCATION CHANGE, and any other has to be restored. */
export function leaveArea(turn: Turn, migrating: boolean): void {
  const { state } = turn;
  state.reported = [];
  // A call from an earlier SwMI whose identifier a newer call has is lost, and the next report would name both.
  const isDisplaced = (old: RadioCall) =>
    old.foreignId && state.calls.some((call) => !call.foreignId && call.callId === old.callId);
  for (const call of state.calls.filter(isDisplaced)) abandon(turn, call, DisconnectCause.restorationFailed);
  const keepsCalls = state.calls.some(({ phase, callId }) => phase !== 'clearing' && callId !== DUMMY_CALL_ID);
  for (const call of state.calls) {
    if (!keepsCalls || call.callId === DUMMY_CALL_ID) {
      release(turn, call, DisconnectCause.restorationFailed);
      continue;
    }
    call.foreignId ||= migrating;
    call.callAttempts = 0;
    call.hold = AFTER_A_MOVE[call.hold] ?? call.hold;
    call.movedWhileHeld = isHeld(call);
    call.restoring = call.phase !== 'clearing' && !isHeld(call);
    turn.stop(call, 't306', 't308', 'invocation', 'repeat');
    if (isHeld(call) || (call.phase === 'clearing' && call.foreignId)) startChangeTimer(turn, call);
  }
}

/** Sends what had to wait for the registration, the restoration or the new identifier. */
export function resume(turn: Turn, call: RadioCall): void {
  const { timers, hold } = call;
  if (call.restoring) {
    if (timers.t306 === undefined) sendRestore(turn, call);
  } else if (call.phase === 'clearing') {
    if (timers.t308 === undefined) sendDisconnect(turn, call);
  } else if (call.phase === 'answered') {
    sendConnect(turn, call);
  } else if (hold === 'SS_HOLD_invoked') {
    if (timers.invocation === undefined) sendInvoke(turn, call);
  } else if (hold === 'call_retrieve_requested' || hold === 'location_change_with_retrieval_requested') {
    if (timers.retrieval === undefined) sendRetrieve(turn, call);
  }
}

/** The call has this identifier from now on. A request made with another one will not be answered. */
export function renumber(turn: Turn, call: RadioCall, newCallId: number): void {
  const oldCallId = call.callId;
  call.foreignId = false;
  if (newCallId === oldCallId) return;
  call.formerId = oldCallId;
  call.callId = newCallId;
  turn.stop(call, 't308', 'invocation', 'retrieval');
  turn.tell({ type: 'renumbered', call: call.ref, oldCallId, newCallId });
}

export function onRestored(turn: Turn, call: RadioCall, pdu: Named<DownlinkPdu, 'D-CALL RESTORE'>): void {
  // Before the registration is accepted, it can only answer a restoration from before the move.
  if (!call.restoring || turn.state.registration !== 'registered') return;
  call.formerId = undefined;
  if (pdu.newCallId !== undefined && pdu.newCallId !== call.callId) claimIdentifier(turn, pdu.newCallId, true);
  renumber(turn, call, pdu.newCallId ?? call.callId);
  call.restoring = false;
  call.callAttempts = 0;
  turn.stop(call, 't306');
  turn.tell({ type: 'restored', call: call.ref });
  if (pdu.resetCallTimeout || pdu.callTimeout !== undefined) restartCallTimer(turn, call, pdu.callTimeout);
  onGrant(turn, call, pdu.grant);
  resume(turn, call);
}

/** The call's location change is over: a retrieval that waited for it goes out. */
function settle(turn: Turn, call: RadioCall): void {
  turn.stop(call, 'change');
  if (call.phase === 'clearing') resume(turn, call);
  else if (awaitsRetrieval(call)) requestRetrieval(turn, call);
  else if (isHeld(call)) call.hold = 'call_on_hold';
}

/** After roaming, no news means no change (5.4.1.1.1). After a migration it means that the call is lost (5.4.1.2.2). */
export function onChangeTimer(turn: Turn, call: RadioCall): void {
  if (call.foreignId) abandon(turn, call, DisconnectCause.timerExpiry);
  else settle(turn, call);
}

type Entry = RadioState['reported'][number];

/** The entries that the radio has not yet acted on, each with its call if the radio has it. */
function newsIn({ calls, reported }: RadioState, entries: Entry[]): (Entry & { call?: RadioCall })[] {
  return entries.flatMap(({ oldCallId, newCallId }) => {
    const migrated = calls.find((call) => call.foreignId && call.callId === oldCallId);
    if (!migrated && reported.some((seen) => seen.oldCallId === oldCallId && seen.newCallId === newCallId)) return [];
    const call =
      migrated ??
      calls.find(({ callId }) => callId === oldCallId) ??
      // After two quick moves, the SwMI cannot know whether its first report arrived.
      calls.find((held) => isHeld(held) && held.formerId === oldCallId && newCallId !== undefined);
    return [{ oldCallId, newCallId, call }];
  });
}

function onChanged(turn: Turn, call: RadioCall, newCallId: number): void {
  renumber(turn, call, newCallId);
  if (call.restoring || call.hold === 'SS_HOLD_invoked') resume(turn, call);
  else settle(turn, call);
}

export function onLocationChange(turn: Turn, { changed, lost }: Named<SsPdu, 'LOCATION CHANGE'>): void {
  const { state } = turn;
  const entries: Entry[] = [...lost.map((oldCallId) => ({ oldCallId })), ...changed];
  // All are looked up before any is changed: after a migration, one call's new identifier may be another's old one.
  const news = newsIn(state, entries);
  if (news.length === 0 && entries.length > 0) return;
  state.reported = [...state.reported, ...news.map(({ oldCallId, newCallId }) => ({ oldCallId, newCallId }))];
  for (const { call, newCallId } of news) {
    if (!call || !state.calls.includes(call)) continue;
    if (newCallId === undefined) release(turn, call, DisconnectCause.restorationFailed);
    else onChanged(turn, call, newCallId);
  }
  // The SwMI gives out only identifiers that are free, so a call that is not listed and has one of them is gone.
  for (const call of state.calls) {
    const displaced = news.some((entry) => entry.call && entry.newCallId === call.callId);
    if (displaced && !news.some((entry) => entry.call === call)) release(turn, call, DisconnectCause.restorationFailed);
  }
  // One PDU reports a whole roaming, so a call that it does not name keeps its identifier.
  for (const call of state.calls) if (call.timers.change !== undefined && !call.foreignId) settle(turn, call);
  for (const { newCallId } of news) {
    if (newCallId === undefined || state.calls.some(({ callId }) => callId === newCallId)) continue;
    disownIdentifier(turn, newCallId);
  }
}
