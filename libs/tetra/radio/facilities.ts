import {
  DisconnectCause,
  InterrogationFailure,
  isAnswerable,
  Notification,
  SS_HOLD,
  subscriberAt,
  summarizeSs,
  type Named,
  type SsInput,
  type SsPdu,
} from '#tetra/codec';
import { awaitsRetrieval, release } from './clearing.ts';
import { failInvocation, onInvokeAck } from './invocation.ts';
import { onLocationChange } from './location-change.ts';
import type { HoldFailure } from './primitives.ts';
import { failRetrieval, onRetrieveAck } from './retrieval.ts';
import { restartCallTimer } from './speech.ts';
import type { RadioCall } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

/** EN 300 392-12-12 5.4.1.1.2. Interrogation has no state and no timer (5.3.1.2). */
export function interrogate(turn: Turn): Refusal {
  if (turn.state.registration !== 'registered') return 'the radio is not registered';
  turn.send({ pdu: 'U-FACILITY', facilities: [{ pdu: 'INTERROGATE' }] });
  turn.state.interrogating = true;
  return undefined;
}

export function failInterrogation(turn: Turn, cause: HoldFailure, code?: number): void {
  turn.state.interrogating = false;
  turn.tell({ type: 'INTERROGATE ACK', success: false, cause, code, count: 0, calls: [] });
}

function onInterrogateAck(turn: Turn, ack: Named<SsPdu, 'INTERROGATE ACK'>): void {
  if (!ack.success) {
    const notSubscribed = ack.cause === InterrogationFailure.notSubscribed;
    return failInterrogation(turn, notSubscribed ? 'not subscribed' : 'rejected for any reason', ack.cause);
  }
  const { state } = turn;
  state.interrogating = false;
  const calls = ack.calls.map(({ callId, party, externalNumber }) => ({
    call: state.calls.find((call) => call.callId === callId && !call.foreignId)?.ref,
    callId,
    party: party && subscriberAt(party, state.network),
    externalNumber,
  }));
  turn.tell({ type: 'INTERROGATE ACK', success: true, count: calls.length, calls });
}

/** The SwMI could not act on the pending INVOKE or RETRIEVE at all. */
export function onRequestRejected(turn: Turn, call: RadioCall, cause: HoldFailure): void {
  failInvocation(turn, call, cause);
  if (!awaitsRetrieval(call)) return;
  // 5.4.1.2.2 note 1: the held call has been cleared already. "Not supported" is no cause of a retrieval (4.3).
  if (call.movedWhileHeld && cause === 'not supported') release(turn, call, DisconnectCause.restorationFailed);
  else failRetrieval(turn, call, cause === 'not supported' ? 'rejected for any reason' : cause);
}

/** EN 300 392-9 11.2. */
function rejectUnknown(turn: Turn, { ssType, pduType }: Record<'ssType' | 'pduType', number>, call?: RadioCall): void {
  const reject: SsInput =
    ssType === SS_HOLD ? { pdu: 'ACTION NOT SUPPORTED', ssType, pduType } : { pdu: 'SS NOT SUPPORTED', ssType };
  const facilities = [reject];
  turn.send(call ? { pdu: 'U-INFO', callId: call.callId, facilities } : { pdu: 'U-FACILITY', facilities });
}

/** An SS PDU, with the call in whose PDU it came. */
export function onSsPdu(turn: Turn, ss: SsPdu, call?: RadioCall): void {
  switch (ss.pdu) {
    case 'INVOKE ACK':
      return call && onInvokeAck(turn, call, ss);
    case 'RETRIEVE ACK':
      return call && onRetrieveAck(turn, call, ss);
    case 'INTERROGATE ACK':
      return onInterrogateAck(turn, ss);
    case 'LOCATION CHANGE':
      return onLocationChange(turn, ss);
    case 'SS NOT SUPPORTED':
    case 'ACTION NOT SUPPORTED':
    case 'ISI PROBLEM': {
      if (ss.ssType !== SS_HOLD) return;
      const cause = ss.pdu === 'ISI PROBLEM' ? 'protocol problem' : 'not supported';
      return call ? onRequestRejected(turn, call, cause) : failInterrogation(turn, cause);
    }
    case 'UNKNOWN SS':
      return rejectUnknown(turn, ss, call);
    case 'MALFORMED SS':
      turn.tell({ type: 'undecodable', error: summarizeSs(ss) });
      return isAnswerable(ss) ? rejectUnknown(turn, ss, call) : undefined;
    default:
      return;
  }
}

/** 5.4.4: the radio as the affected user. */
export function onNotification(turn: Turn, call: RadioCall, notification: number): void {
  const held = notification === Notification.callPutOnHold;
  if (!held && notification !== Notification.callOnHoldRetrieved) return;
  // The SwMI repeats a notification that a move may have crossed.
  if (call.notified === notification) return;
  call.notified = notification;
  call.heldByOther = held;
  turn.tell({ type: held ? 'INFORM 1' : 'INFORM 2', call: call.ref });
  restartCallTimer(turn, call);
}
