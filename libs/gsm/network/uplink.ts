import {
  CallState,
  Cause,
  DecodeError,
  decodeUplink,
  Protocol,
  type TransactionId,
  type UplinkMessage,
} from '#gsm/codec';
import { detach, endTransaction, onDisconnect } from './clearing.ts';
import { causeElement, type GsmDecision, reply } from './decision.ts';
import { onFacility } from './facilities.ts';
import { onHold, onRetrieve } from './hold.ts';
import { onCallConfirmed, onHandsetAlerting, onHandsetConnect } from './incoming-call.ts';
import { onConnectAcknowledge, onHandsetSetup } from './outgoing-call.ts';
import type { Reason } from './reasons.ts';
import { onServiceMessage, refuseServiceMessage, type ServiceMessage } from './service-control.ts';
import { callOn, type HalfCall, isClearing, type Phase, TI_VALUES } from './state.ts';
import { onStatusEnquiry, refuseMessage } from './status.ts';

type CallMessage = Exclude<UplinkMessage, ServiceMessage | { message: 'SETUP' | 'IMSI DETACH INDICATION' }>;

const EMERGENCY_SETUP = 0x0e;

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
      // 5.5.3.2.1: the one state that cannot be reconciled with ours.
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

function releaseComplete(d: GsmDecision, ti: TransactionId, reason: Reason, cause: number): void {
  d.record({ type: 'PduRefused', reason, cause });
  reply(d, ti, { message: 'RELEASE COMPLETE', cause: causeElement(cause) });
}

/** 8.3.1. Returns whether a SETUP may open this transaction. */
function admitsSetup(d: GsmDecision, ti: TransactionId): boolean {
  if (ti.flag === 1 || callOn(d.state, ti)) d.ignore('SETUP on a transaction that it cannot open');
  else if (TI_VALUES.includes(ti.value)) return true;
  else releaseComplete(d, ti, 'invalidTransaction', Cause.invalidTransactionIdentifier);
  return false;
}

/** 8.3.1. */
function onUnknownTi(d: GsmDecision, ti: TransactionId, name = 'A message'): void {
  if (name === 'RELEASE COMPLETE' || !TI_VALUES.includes(ti.value)) d.ignore(`${name} for no call`);
  else releaseComplete(d, ti, 'unknownTransaction', Cause.invalidTransactionIdentifier);
}

/** 8.2, 8.4 and 8.5. */
function onMalformed(d: GsmDecision, error: DecodeError): void {
  const { answerCause: cause, progress } = error;
  const { protocol, ti, messageType, message: name } = progress;
  if (cause === undefined || !ti || protocol === Protocol.mobilityManagement) return void d.ignore(error.message);
  const reason = cause === Cause.messageTypeNotImplemented ? 'unknownMessage' : 'invalidMessage';
  if (protocol !== Protocol.callControl) return refuseServiceMessage(d, ti, name, reason, cause);
  const half = callOn(d.state, ti);
  if (name === 'SETUP' || messageType === EMERGENCY_SETUP) {
    if (admitsSetup(d, ti)) releaseComplete(d, ti, reason, cause);
  } else if (!half) onUnknownTi(d, ti, name);
  else if (name === 'DISCONNECT') onDisconnect(d, half, cause, cause);
  else if (name === 'RELEASE') endTransaction(d, half, cause, { cause });
  else if (name === 'RELEASE COMPLETE') endTransaction(d, half, cause);
  else refuseMessage(d, half, reason, cause);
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
