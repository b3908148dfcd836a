import { DisconnectCause, type DownlinkPdu, type Named, Notification, RetrievalFailure } from '#tetra/codec';
import { SETUP_TIMEOUTS, type SsPdu, subscriberAt, TransmissionGrant } from '#tetra/codec';
import { ask, onGrant, onSetup, startT310 } from './basic-call.ts';
import { fail, onCallRelated, onLocationChange, sendRequest } from './hold.ts';
import { demand, failRegistration, onAccept } from './registration.ts';
import { DUMMY_CALL_ID, isOnHold, type LiteralCall, TIMERS } from './state.ts';
import type { Turn } from './turn.ts';

type Clearing = Named<DownlinkPdu, 'D-RELEASE' | 'D-DISCONNECT'>;
type InCall = Exclude<Extract<DownlinkPdu, { callId: number }>, Named<DownlinkPdu, 'D-SETUP'>>;

const ANSWERS_TO_SETUP = ['D-CALL PROCEEDING', 'D-ALERT', 'D-CONNECT'];

export function receive(turn: Turn, pdu: DownlinkPdu): void {
  const { update } = turn.state;
  if (pdu.pdu === 'D-LOCATION UPDATE ACCEPT') onAccept(turn);
  else if (pdu.pdu === 'D-LOCATION UPDATE REJECT') failRegistration(turn, pdu.cause);
  else if (pdu.pdu === 'D-LOCATION UPDATE COMMAND') demand(turn, update?.kind ?? 'demand');
  else if (pdu.pdu === 'D-LOCATION UPDATE PROCEEDING') demand(turn, update?.kind ?? 'migrating', true);
  else if (pdu.pdu === 'D-FACILITY') for (const ss of pdu.facilities) onCallUnrelated(turn, ss);
  else if (pdu.pdu === 'D-SETUP') onSetup(turn, pdu);
  else if (pdu.pdu !== 'CMCE FUNCTION NOT SUPPORTED' && 'callId' in pdu) onCallPdu(turn, pdu);
}

function onCallUnrelated(turn: Turn, ss: SsPdu): void {
  if (ss.pdu === 'LOCATION CHANGE') onLocationChange(turn, ss);
  if (ss.pdu !== 'INTERROGATE ACK') return;
  const { network } = turn.state;
  const calls = ss.calls.map((call) => ({ ...call, party: call.party && subscriberAt(call.party, network) }));
  const cause = ss.cause ? 'not subscribed' : 'rejected for any reason';
  const outcome = ss.success ? ({ success: true } as const) : ({ success: false, cause, code: ss.cause } as const);
  turn.tell({ type: 'INTERROGATE ACK', count: calls.length, calls, ...outcome });
}

function callOf(turn: Turn, { pdu, callId }: InCall): LiteralCall | undefined {
  const named = (id: number) => turn.state.calls.find((call) => call.callId === id);
  const isBeingSetUp = (named(callId)?.phase ?? 'connected') !== 'connected';
  // What comes before the registration is accepted answers no U-SETUP made since the move.
  const answers = ANSWERS_TO_SETUP.includes(pdu) && turn.state.registration === 'registered';
  const unnamed = answers && !isBeingSetUp && named(DUMMY_CALL_ID);
  if (unnamed) turn.name([unnamed, callId]);
  return named(callId);
}

function onCallPdu(turn: Turn, pdu: InCall): void {
  const call = callOf(turn, pdu);
  if (!call) {
    // EN 300 392-2 14.5.6.5.2.
    if (pdu.pdu === 'D-RELEASE' || pdu.callId === DUMMY_CALL_ID) return;
    return turn.send({ pdu: 'U-DISCONNECT', callId: pdu.callId, cause: DisconnectCause.invalidCallIdentifier });
  }
  if (pdu.pdu === 'D-RELEASE' || pdu.pdu === 'D-DISCONNECT') return onClearing(turn, call, pdu);
  const { callId: oldCallId, restoring, migrated } = call;
  if ('newCallId' in pdu && pdu.newCallId !== undefined) turn.name([call, pdu.newCallId]);
  if (call.callId !== oldCallId) turn.tell({ type: 'renumbered', call: call.ref, oldCallId, newCallId: call.callId });
  if (pdu.pdu === 'D-CALL RESTORE' && restoring && turn.state.registration === 'registered') onRestored(turn, call);
  if (call.phase === 'clearing') return;

  controlCall(turn, call, pdu);
  if (pdu.notification === Notification.callPutOnHold || pdu.notification === Notification.callOnHoldRetrieved) {
    call.heldByOther = pdu.notification === Notification.callPutOnHold;
    turn.tell({ type: call.heldByOther ? 'INFORM 1' : 'INFORM 2', call: call.ref });
  }
  if (call.phase === 'connected') for (const ss of pdu.facilities ?? []) onCallRelated(turn, call, ss);
  if ('grant' in pdu) onGrant(turn, call, pdu.grant);
  if (call.callId !== oldCallId || call.restoring !== restoring || call.migrated !== migrated) sendRequest(turn, call);
}

/** 14.5.1.2.4. */
function onRestored(turn: Turn, call: LiteralCall): void {
  Object.assign(call, { restoring: false, migrated: false });
  call.timers = { t310: call.timers.t310 };
  if (call.phase === 'clearing') ask(turn, call, 't308', TIMERS.t308);
  else turn.tell({ type: 'restored', call: call.ref });
}

function controlCall(turn: Turn, call: LiteralCall, pdu: InCall): void {
  if (call.phase === 'connected') {
    if ('resetCallTimeout' in pdu && pdu.resetCallTimeout) startT310(turn, call, pdu.callTimeout);
    if (pdu.pdu === 'D-TX CEASED' || pdu.pdu === 'D-TX WAIT') onGrant(turn, call, TransmissionGrant.notGranted);
  } else if (pdu.pdu === (call.phase === 'calling' ? 'D-CONNECT' : 'D-CONNECT ACKNOWLEDGE') && 'callTimeout' in pdu) {
    Object.assign(call, { phase: 'connected', timers: {} }, 'duplex' in pdu && { duplex: pdu.duplex });
    startT310(turn, call, pdu.callTimeout);
    turn.tell({ type: 'connected', call: call.ref });
  } else if ('setupTimeout' in pdu && pdu.setupTimeout !== undefined) {
    turn.set(call, 'setup', SETUP_TIMEOUTS[pdu.setupTimeout] ?? TIMERS.t302);
    if (pdu.pdu === 'D-ALERT') turn.tell({ type: 'alerting', call: call.ref });
  }
}

/** 14.5.1.3.3, and EN 300 392-12-12 5.4.1.1.1, 5.4.1.2.2 and 5.4.4. */
function onClearing(turn: Turn, call: LiteralCall, { pdu, callId, cause, facilities }: Clearing): void {
  const code = facilities?.find((ss) => ss.pdu === 'RETRIEVE ACK')?.cause;
  if (code === RetrievalFailure.identifierChanged && isOnHold(call)) return;
  if (pdu === 'D-DISCONNECT') turn.send({ pdu: 'U-RELEASE', callId, cause });
  fail(turn, call, isOnHold(call) ? 'call already cleared' : 'rejected for any reason', code);
  if (call.heldByOther && cause === DisconnectCause.restorationFailed) turn.tell({ type: 'INFORM 3', call: call.ref });
  turn.release(call, cause);
}
