import {
  CallState,
  Cause,
  DecodeError,
  decodeUplink,
  isMobility,
  isShortMessage,
  type Mobility,
  type ShortMessage,
  type UplinkMessage,
} from '#gsm/codec';
import { endTransaction, onDisconnect } from './call/clearing.ts';
import { onCallConfirmed, onHandsetAlerting, onHandsetConnect } from './call/incoming-call.ts';
import { onModify, onStartDtmf, onStopDtmf } from './call/keys-and-bearer.ts';
import type { HandsetSetup } from './call/numbers.ts';
import { onConnectAcknowledge, onHandsetSetup } from './call/outgoing-call.ts';
import type { GsmDecision } from './decision.ts';
import { admitsSetup, onMalformed, onUnknownTi } from './errors/protocol-errors.ts';
import { onStatusEnquiry, refuseMessage } from './errors/status-enquiry.ts';
import { onHold, onRetrieve } from './hold/hold-and-retrieve.ts';
import { refusalsIn, refuseOperations } from './operations/in-call.ts';
import { onServiceMessage, type ServiceMessage } from './operations/outside-call.ts';
import { dropForgotten, onEnquiryAnswered } from './restart/enquiry.ts';
import { onMobilityMessage, onShortMessage } from './service/requests.ts';
import { callOn, type HalfCall, isClearing, type Phase } from './state.ts';

type CallMessage = Exclude<
  UplinkMessage,
  ServiceMessage | HandsetSetup | Mobility<UplinkMessage> | ShortMessage<UplinkMessage>
>;

/** The states in which a message is expected (TS 24.008 5.2, 5.3.4). A handset may skip a step. */
const EXPECTED_IN: Partial<Record<CallMessage['message'], Phase[]>> = {
  'CALL CONFIRMED': ['callPresent'],
  ALERTING: ['callPresent', 'callConfirmed'],
  CONNECT: ['callPresent', 'callConfirmed', 'callReceived'],
  'CONNECT ACKNOWLEDGE': ['connectIndication'],
  MODIFY: ['active'],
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
      return onDisconnect(d, half, message.cause.value, { facility: refusalsIn(message) });
    case 'RELEASE':
      return endTransaction(d, half, message.cause?.value ?? Cause.normalUnspecified, {
        facility: refusalsIn(message),
      });
    case 'RELEASE COMPLETE':
      return endTransaction(d, half, message.cause?.value ?? Cause.normalUnspecified);
    case 'STATUS ENQUIRY':
      return onStatusEnquiry(d, half);
    case 'STATUS': {
      // 5.5.3.2.1: the handset has no such call. Any other state is left to catch up with ours.
      const cause = Cause.messageNotCompatibleWithState;
      return message.callState === CallState.null
        ? endTransaction(d, half, cause, { cause })
        : onEnquiryAnswered(d, half, message.auxiliaryStates?.hold);
    }
    case 'START DTMF':
      return onStartDtmf(d, half);
    case 'STOP DTMF':
      return onStopDtmf(d, half);
    case 'FACILITY':
      return;
    default:
      if (isClearing(half)) return void d.ignore(`${message.message} crossed the clearing of its call`, half.call);
      if (EXPECTED_IN[message.message]?.includes(half.phase) === false) {
        return refuseMessage(d, half, 'wrongState', Cause.messageTypeNotCompatibleWithState);
      }
      if (message.message === 'MODIFY') return onModify(d, half, message.bearer);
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
  if (isMobility(message)) return onMobilityMessage(d, message);
  if (isShortMessage(message)) return onShortMessage(d, message);
  switch (message.message) {
    case 'REGISTER':
    case 'SS FACILITY':
    case 'SS RELEASE COMPLETE':
      return onServiceMessage(d, message);
    case 'SETUP':
    case 'EMERGENCY SETUP':
      dropForgotten(d, message.ti);
      if (!admitsSetup(d, message.ti)) return;
      onHandsetSetup(d, message);
      return refuseOperations(d, message, callOn(d.state, message.ti));
    default: {
      const half = callOn(d.state, message.ti);
      if (!half) return onUnknownTi(d, message.ti, message.message);
      onCallMessage(d, half, message);
      // After our RELEASE, the handset has no transaction on which to hear an answer.
      if (half.phase !== 'releaseRequest') refuseOperations(d, message, half);
    }
  }
}
