import { DisconnectCause, RetrievalFailure, ssPduType, type SsInput, SS_HOLD, TransmissionGrant } from '#tetra/codec';
import { callTimeout, resetT310, restartTimer } from '../call/time-out.ts';
import { suspendTransmission } from '../call/transmission.ts';
import { current, lately, type TetraDecision, transmit } from '../decision.ts';
import { grantOf, seized } from '../call/right-to-talk.ts';
import { hasFreeChannel } from '../call/identifiers.ts';
import { repeatIdentifier, repeatLocationChange } from '../roaming/missed-change.ts';
import { restore } from '../roaming/call-restore.ts';
import { activeCall, callMeant, type HalfCall, isHeld, type RetrievalPdu } from '../state.ts';
import { sendStatus } from '../call/other-half.ts';
import { signalTimeout } from './affected-user.ts';

type Failure = keyof typeof RetrievalFailure;

const SUCCESS: SsInput[] = [{ pdu: 'RETRIEVE ACK', success: true }];

/** 5.4.2.2.2. D-RELEASE tells the radio that the identifier is void; after D-INFO the call goes on. */
export function refuseRetrieval(
  d: TetraDecision,
  pdu: 'D-INFO' | 'D-RELEASE',
  { call, callId }: { call?: string; callId: number },
  reason: Failure,
): void {
  const cause = RetrievalFailure[reason];
  d.record({ type: 'RetrievalRefused', call, callId, reason, cause });
  const facilities: SsInput[] = [{ pdu: 'RETRIEVE ACK', success: false, cause }];
  transmit(
    d,
    pdu === 'D-INFO' ? { pdu, callId, facilities } : { pdu, callId, cause: DisconnectCause.ssSpecific, facilities },
  );
}

/** RETRIEVE: 5.4.2.1.1.4. */
export function onRetrieve(d: TetraDecision, callId: number, pdu: RetrievalPdu): void {
  const half = callMeant(d.state, callId);
  if (!half) return retrieveUnknown(d, callId);
  if (!isHeld(half)) return retrieveActive(d, half, pdu, callId);

  if (half.callId !== callId) {
    refuseRetrieval(d, 'D-RELEASE', { call: half.call, callId }, 'identifierChanged');
    return repeatLocationChange(d, callId);
  }
  if (half.identifier === undefined) return refuseRetrieval(d, 'D-INFO', half, 'congestion');
  // The LOCATION CHANGE that is due will follow. In a migration the old identifier is good until then (5.4.3.1).
  if (half.identifier !== callId && !half.foreign) return refuseRetrieval(d, 'D-RELEASE', half, 'identifierChanged');
  if (activeCall(d.state)) return refuseRetrieval(d, 'D-INFO', half, 'rejectedButRetrievable');
  if (!hasFreeChannel(d)) return refuseRetrieval(d, 'D-INFO', half, 'congestion');

  const { call, heldByOther } = half;
  const byTxDemand = pdu === 'U-TX DEMAND';
  if (byTxDemand && heldByOther) suspendTransmission(d, half);
  const timer = restartTimer(d.context, heldByOther);
  const floor = byTxDemand && !heldByOther && !half.duplex ? seized(half) : undefined;
  d.record({ type: 'CallRetrieved', call, timer, floor, callTimeout: callTimeout(d.context, heldByOther) });
  const retrieved = current(d, half);
  sendStatus(d, retrieved, notificationPdu(half, pdu), byTxDemand);
  acknowledge(d, retrieved, pdu);
}

function notificationPdu({ migrated, role }: HalfCall, pdu: RetrievalPdu) {
  if (migrated) return 'CALL RESTORATION';
  if (pdu === 'U-INFO') return 'INFO DEMAND';
  return role === 'calling' ? 'TX GRANTED' : 'TX DEMAND';
}

/** The clause's "D-TX DEMAND" does not exist: it is D-TX GRANTED. */
function acknowledge(d: TetraDecision, half: HalfCall, pdu: RetrievalPdu): void {
  const { callId } = half;
  if (pdu === 'U-INFO') {
    return transmit(d, { pdu: 'D-INFO', callId, facilities: SUCCESS, ...resetT310(d.context, half.heldByOther) });
  }
  const grant = half.heldByOther ? TransmissionGrant.notGranted : grantOf(half);
  transmit(d, { pdu: 'D-TX GRANTED', callId, grant, facilities: SUCCESS });
  signalTimeout(d, half);
}

/** No radio repeats a request sooner than this after the answer, whatever the delays on air (5.7.2). */
const SOONEST_REPEAT = 1000;

/**
 * If the call has been retrieved, the radio missed our answer. But a call that the other party has put on hold since
 * is theirs to retrieve, and only its timing tells a repeat from such an attempt.
 */
function retrieveActive(d: TetraDecision, half: HalfCall, pdu: RetrievalPdu, callId: number): void {
  const { context } = d;
  const { call, retrievedAt = context.at } = half;
  const timely =
    lately(context, half.retrievedAt) && (half.restoreBy !== undefined || context.at - retrievedAt >= SOONEST_REPEAT);
  if (!half.everHeld || (half.interrupted && !timely))
    return refuseRetrieval(d, 'D-INFO', { call, callId }, 'unknownIdentifier');
  if (half.restoreBy !== undefined) return restore(d, half, { pdu: 'D-INFO', callId, facilities: SUCCESS }, callId);
  if (half.callId !== callId) repeatIdentifier(d, half, callId);
  d.record({ type: 'AnswerRepeated', call, to: 'RETRIEVE' });
  acknowledge(d, half, pdu);
}

function retrieveUnknown(d: TetraDecision, callId: number): void {
  const cleared = d.state.cleared.findLast(
    (call) => call.everHeld && (call.callId === callId || call.formerIds?.includes(callId)),
  );
  if (!cleared?.unsupported) {
    return refuseRetrieval(d, 'D-RELEASE', { callId }, cleared ? 'alreadyCleared' : 'unknownIdentifier');
  }
  // 5.4.1.2.2 note 1: a generic reject tells the radio that its held call has not survived the move.
  d.record({ type: 'PduRefused', reason: 'actionNotSupported' });
  const pduType = ssPduType({ pdu: 'RETRIEVE' });
  transmit(d, { pdu: 'D-INFO', callId, facilities: [{ pdu: 'ACTION NOT SUPPORTED', ssType: SS_HOLD, pduType }] });
}
