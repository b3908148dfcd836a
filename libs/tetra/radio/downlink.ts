import {
  CallStatus,
  DecodeError,
  decodeDownlink,
  DisconnectCause,
  Notification,
  Protocol,
  type DownlinkPdu,
  type Named,
  type Received,
} from '#tetra/codec';
import { claimIdentifier, disownIdentifier, release, sendDisconnect } from './clearing.ts';
import { failInterrogation, onNotification, onRequestRejected, onSsPdu } from './facilities.ts';
import { onRestored, renumber, resume } from './location-change.ts';
import { failRegistration, onAccept, onCommand, onProceeding } from './registration.ts';
import { survivesRelease } from './retrieval.ts';
import { connect, extendSetup, onConnect, onSetup } from './setup.ts';
import { onGrant, restartCallTimer, setFloor } from './speech.ts';
import { DUMMY_CALL_ID, type RadioCall, type RadioState } from './state.ts';
import type { Turn } from './turn.ts';

type Clearing = Named<DownlinkPdu, 'D-RELEASE' | 'D-DISCONNECT'>;
type InCall = Exclude<Extract<DownlinkPdu, { callId: number }>, Clearing | Named<DownlinkPdu, 'D-SETUP'>>;

const [U_INFO, U_SETUP, U_TX_DEMAND, U_FACILITY] = [5, 7, 10, 16];

const callNamed = ({ calls }: RadioState, callId: number) =>
  calls.find((call) => call.callId === callId && !call.foreignId) ?? calls.find((call) => call.callId === callId);

export function receive(turn: Turn, message: Received): void {
  if (turn.state.registration === 'detached') return;
  let pdu: DownlinkPdu;
  try {
    pdu = decodeDownlink(message);
  } catch (error) {
    if (error instanceof DecodeError) return onUndecodable(turn, error);
    throw error;
  }
  switch (pdu.pdu) {
    case 'D-LOCATION UPDATE ACCEPT':
      return onAccept(turn);
    case 'D-LOCATION UPDATE PROCEEDING':
      return onProceeding(turn);
    case 'D-LOCATION UPDATE COMMAND':
      return onCommand(turn);
    case 'D-LOCATION UPDATE REJECT':
      return failRegistration(turn, pdu.cause);
    case 'D-ATTACH/DETACH GROUP IDENTITY':
    case 'D-ATTACH/DETACH GROUP IDENTITY ACK':
    case 'D-MM STATUS':
    case 'MM PDU/FUNCTION NOT SUPPORTED':
      return;
    case 'CMCE FUNCTION NOT SUPPORTED':
      return onFunctionNotSupported(turn, pdu);
    case 'D-FACILITY':
      return pdu.facilities.forEach((ss) => onSsPdu(turn, ss));
    case 'D-SETUP':
      return onSetup(turn, pdu);
    case 'D-RELEASE':
    case 'D-DISCONNECT':
      return onClearing(turn, pdu);
    default:
      return onCallPdu(turn, pdu);
  }
}

function onUndecodable(turn: Turn, { message, fault, progress: { protocol, pduType } }: DecodeError): void {
  turn.tell({ type: 'undecodable', error: message });
  if (fault !== 'unsupported' || pduType === undefined) return;
  turn.send({
    pdu: protocol === Protocol.mm ? 'MM PDU/FUNCTION NOT SUPPORTED' : 'CMCE FUNCTION NOT SUPPORTED',
    pduType,
  });
}

function onFunctionNotSupported(
  turn: Turn,
  { pduType, callId = DUMMY_CALL_ID }: Named<DownlinkPdu, 'CMCE FUNCTION NOT SUPPORTED'>,
): void {
  if (pduType === U_FACILITY) return failInterrogation(turn, 'not supported');
  const call = callNamed(turn.state, callId);
  if (call && pduType === U_SETUP) release(turn, call, DisconnectCause.serviceNotAvailable);
  if (call && (pduType === U_INFO || pduType === U_TX_DEMAND)) onRequestRejected(turn, call, 'protocol problem');
}

/** These answer an earlier request about a call that is gone, and never a U-SETUP. */
const STALE_CAUSES: number[] = [DisconnectCause.userRequested, DisconnectCause.invalidCallIdentifier];

function onClearing(turn: Turn, pdu: Clearing): void {
  const { callId, cause } = pdu;
  const ack = pdu.facilities?.find((ss) => ss.pdu === 'RETRIEVE ACK');
  const mayRefuseSetup = !ack && !STALE_CAUSES.includes(cause);
  const call = callNamed(turn.state, callId) ?? (mayRefuseSetup ? callNamed(turn.state, DUMMY_CALL_ID) : undefined);
  if (pdu.pdu === 'D-DISCONNECT') {
    if (call) turn.send({ pdu: 'U-RELEASE', callId, cause });
    else disownIdentifier(turn, callId);
  }
  if (!call || (ack?.cause !== undefined && survivesRelease(turn, call, ack.cause))) return;
  // EN 300 392-12-12 5.4.4; "served user roaming or migration" has no code of its own.
  if (call.heldByOther && cause === DisconnectCause.restorationFailed) turn.tell({ type: 'INFORM 3', call: call.ref });
  release(turn, call, cause);
}

/** The call that a PDU is about. The first answer to U-SETUP gives that call its identifier. */
function callOf(turn: Turn, { pdu, callId }: InCall): RadioCall | undefined {
  const { calls } = turn.state;
  const restoring = pdu === 'D-CALL RESTORE' && calls.find((call) => call.restoring && call.callId === callId);
  if (restoring) return restoring;
  const named = callNamed(turn.state, callId);
  const answersSetup = pdu === 'D-CALL PROCEEDING' || pdu === 'D-ALERT' || pdu === 'D-CONNECT';
  const awaited = named && !named.foreignId && named.phase !== 'connected';
  const unnamed = answersSetup && !awaited && callNamed(turn.state, DUMMY_CALL_ID);
  if (!unnamed)
    return named ?? (pdu === 'D-CALL RESTORE' ? calls.find(({ formerId }) => formerId === callId) : undefined);
  claimIdentifier(turn, callId);
  unnamed.callId = callId;
  if (unnamed.phase === 'clearing') sendDisconnect(turn, unnamed);
  return unnamed;
}

/** Only a connected call is continued, queued on restoration, held or retrieved. So the radio has missed D-CONNECT, or its acknowledgement. */
const showsConnection = (pdu: InCall): boolean =>
  (pdu.pdu === 'D-CALL RESTORE' && (pdu.callStatus === CallStatus.continue || pdu.callStatus === CallStatus.queued)) ||
  pdu.notification === Notification.callPutOnHold ||
  pdu.notification === Notification.callOnHoldRetrieved;

function onCallPdu(turn: Turn, pdu: InCall): void {
  if (pdu.callId === DUMMY_CALL_ID) return pdu.facilities?.forEach((ss) => onSsPdu(turn, ss));
  const call = callOf(turn, pdu);
  if (!call) {
    // During a move it may be the new identifier of one of the radio's calls, whose report is still to come.
    const moving = turn.state.calls.some(({ restoring, timers }) => restoring || timers.change !== undefined);
    return moving ? undefined : disownIdentifier(turn, pdu.callId);
  }
  if ((call.phase === 'calling' || call.phase === 'answered') && showsConnection(pdu)) connect(turn, call);
  if (call.phase !== 'clearing') {
    // These come first: D-TX GRANTED gives the right to talk in the call that its RETRIEVE ACK takes off hold.
    if (pdu.notification !== undefined) onNotification(turn, call, pdu.notification);
    pdu.facilities?.forEach((ss) => onSsPdu(turn, ss, call));
  }
  controlCall(turn, call, pdu);
}

function controlCall(turn: Turn, call: RadioCall, pdu: InCall): void {
  switch (pdu.pdu) {
    case 'D-CALL PROCEEDING':
    case 'D-ALERT':
      if (call.phase === 'calling' && pdu.pdu === 'D-ALERT') turn.tell({ type: 'alerting', call: call.ref });
      return extendSetup(turn, call, pdu.setupTimeout);
    case 'D-CONNECT':
    case 'D-CONNECT ACKNOWLEDGE':
      return onConnect(turn, call, pdu);
    case 'D-CALL RESTORE':
      return onRestored(turn, call, pdu);
    case 'D-TX GRANTED':
    case 'D-TX INTERRUPT':
      return onGrant(turn, call, pdu.grant);
    case 'D-TX CEASED':
    case 'D-TX WAIT':
      return setFloor(turn, call, 'free');
    case 'D-TX CONTINUE':
      return;
    case 'D-INFO':
      if (pdu.setupTimeout !== undefined) extendSetup(turn, call, pdu.setupTimeout);
      if (pdu.resetCallTimeout || pdu.callTimeout !== undefined) restartCallTimer(turn, call, pdu.callTimeout);
      if (pdu.newCallId === undefined) return;
      if (pdu.newCallId !== call.callId) claimIdentifier(turn, pdu.newCallId, true);
      renumber(turn, call, pdu.newCallId);
      return resume(turn, call);
  }
}
