import { CallState, Cause, DecodeError, decodeUplink, type UplinkMessage } from '#gsm/codec';
import { endTransaction, onDisconnect } from './call/clearing.ts';
import { onCallConfirmed, onHandsetAlerting, onHandsetConnect } from './call/incoming-call.ts';
import { onConnectAcknowledge, onHandsetSetup } from './call/outgoing-call.ts';
import type { GsmDecision } from './decision.ts';
import { admitsSetup, onMalformed, onUnknownTi } from './errors/protocol-errors.ts';
import { onStatusEnquiry, refuseMessage } from './errors/status-enquiry.ts';
import { onHold, onRetrieve } from './hold/hold-and-retrieve.ts';
import { onFacility } from './operations/in-call.ts';
import { onServiceMessage, type ServiceMessage } from './operations/outside-call.ts';
import { detach } from './register/detach.ts';
import { callOn, type HalfCall, isClearing, type Phase } from './state.ts';

type CallMessage = Exclude<UplinkMessage, ServiceMessage | { message: 'SETUP' | 'IMSI DETACH INDICATION' }>;

/** The states in which a message of the set-up is expected (TS 24.008 5.2). A handset may skip a step. */
const EXPECTED_IN: Partial<Record<CallMessage['message'], Phase[]>> = {
  'CALL CONFIRMED': ['callPresent'],
  ALERTING: ['callPresent', 'callConfirmed'],
  CONNECT: ['callPresent', 'callConfirmed', 'callReceived'],
  'CONNECT ACKNOWLEDGE': ['connectIndication'],
};

const PROCEDURES = {
  'CALL CONFIRMED': onCallConfirmed,
  ALERTING: onHandsetAlerting,
  CONNECT: onHandsetConnect,
  'CONNECT ACKNOWLEDGE': onConnectAcknowledge,
  HOLD: onHold,
  RETRIEVE: onRetrieve,
};

function onCallMessage(d: GsmDecision, half: HalfCall, message: CallMessage): void {
  switch (message.message) {
    case 'DISCONNECT':
      return onDisconnect(d, half, message.cause.value);
    case 'RELEASE':
      return endTransaction(d, half, message.cause?.value ?? Cause.normalUnspecified, {});
    case 'RELEASE COMPLETE':
      return endTransaction(d, half, message.cause?.value ?? Cause.normalUnspecified);
    case 'STATUS ENQUIRY':
      return onStatusEnquiry(d, half);
    case 'STATUS': {
      // 5.5.3.2.1: the handset has no such call. Any other state is left to catch up with ours.
      const cause = Cause.messageNotCompatibleWithState;
      return message.callState === CallState.null ? endTransaction(d, half, cause, { cause }) : undefined;
    }
    default:
      if (isClearing(half)) return void d.ignore(`${message.message} crossed the clearing of its call`, half.call);
      if (message.message === 'FACILITY') return onFacility(d, half, message.facility);
      if (EXPECTED_IN[message.message]?.includes(half.phase) === false) {
        return refuseMessage(d, half, 'wrongState', Cause.messageTypeNotCompatibleWithState);
      }
      return PROCEDURES[message.message](d, half);
  }
}

export function onUplink(d: GsmDecision, hex: string): void {
  let message: UplinkMessage;
  try {
    message = decodeUplink({ hex });
  } catch (error) {
    if (error instanceof DecodeError) return onMalformed(d, error);
    throw error;
  }
  switch (message.message) {
    case 'REGISTER':
    case 'SS FACILITY':
    case 'SS RELEASE COMPLETE':
      return onServiceMessage(d, message);
    case 'IMSI DETACH INDICATION':
      return detach(d);
    case 'SETUP':
      return admitsSetup(d, message.ti) ? onHandsetSetup(d, message) : undefined;
    default: {
      const half = callOn(d.state, message.ti);
      return half ? onCallMessage(d, half, message) : onUnknownTi(d, message.ti, message.message);
    }
  }
}
