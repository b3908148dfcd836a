import {
  CallState,
  Cause,
  decodeDownlink,
  DecodeError,
  HoldState,
  isMobility,
  isShortMessage,
  Protocol,
  replyTi,
  type DownlinkMessage,
  type Mobility,
  type Octets,
  type ShortMessage,
  type TransactionId,
} from '#gsm/codec';
import { abort, drop, onDisconnect, onRelease } from './clearing.ts';
import { settle } from './hold.ts';
import { onFacility } from './notifications.ts';
import { onServiceMessage, type ServiceMessage } from './service-control.ts';
import { connected, onSetup } from './setup.ts';
import { isConnected, type HandsetCall } from './state.ts';
import { enquire, onStatus, sendStatus } from './status.ts';
import { causeOf, type Turn } from './turn.ts';

type CallMessage = Exclude<DownlinkMessage, ServiceMessage | Mobility<DownlinkMessage> | ShortMessage<DownlinkMessage>>;

const { callInitiated, callProceeding, callDelivered, connectRequest } = CallState;

/** The call states in which a message of the set-up is expected (TS 24.008 5.2). */
const EXPECTED_IN: Partial<Record<CallMessage['message'], number[]>> = {
  'CALL PROCEEDING': [callInitiated],
  ALERTING: [callInitiated, callProceeding],
  CONNECT: [callInitiated, callProceeding, callDelivered],
  'CONNECT ACKNOWLEDGE': [connectRequest],
};

/** The auxiliary state in which an answer is expected (TS 24.083 2.1.5). */
const ANSWERS: Partial<Record<CallMessage['message'], number>> = {
  'HOLD ACKNOWLEDGE': HoldState.holdRequest,
  'HOLD REJECT': HoldState.holdRequest,
  'RETRIEVE ACKNOWLEDGE': HoldState.retrieveRequest,
  'RETRIEVE REJECT': HoldState.retrieveRequest,
};

const callOf = (turn: Turn, { flag, value }: TransactionId) =>
  turn.state.calls.find(({ ti }) => ti.flag !== flag && ti.value === value);

function act(turn: Turn, call: HandsetCall, message: CallMessage): void {
  switch (message.message) {
    case 'CALL PROCEEDING':
      return turn.enter(call, callProceeding);
    case 'ALERTING':
      turn.enter(call, callDelivered);
      return turn.tell({ type: 'alerting', call: call.ref });
    case 'CONNECT':
    case 'CONNECT ACKNOWLEDGE':
      return connected(turn, call);
    case 'HOLD ACKNOWLEDGE':
    case 'RETRIEVE ACKNOWLEDGE':
      return settle(turn, call, message.message === 'HOLD ACKNOWLEDGE');
    case 'HOLD REJECT':
    case 'RETRIEVE REJECT':
      return settle(turn, call, message.message === 'RETRIEVE REJECT', message.cause.value);
    case 'DISCONNECT':
      return onDisconnect(turn, call, message.cause.value);
    case 'RELEASE':
      return onRelease(turn, call, message.cause?.value ?? Cause.normalUnspecified);
    case 'RELEASE COMPLETE':
      return drop(turn, call, message.cause?.value ?? Cause.protocolError);
    case 'STATUS ENQUIRY':
      return sendStatus(turn, call, Cause.responseToStatusEnquiry);
    case 'STATUS':
      return onStatus(turn, call, message);
    case 'PROGRESS':
      // 5.5.6: the network has the call in hand, so T303 or T310 starts afresh.
      if (call.state === callInitiated || call.state === callProceeding) turn.enter(call, call.state);
      return;
    // FACILITY has only its components, and a SETUP on an identifier in use is ignored (8.3.1). The answers to DTMF
    // and MODIFY are to octets that a story has sent in the handset's name.
    default:
      return;
  }
}

/** 8.4. An answer to a hold or retrieval that is not pending means that the two sides may differ. */
function onUnexpected(turn: Turn, call: HandsetCall, isAnswer: boolean): void {
  sendStatus(turn, call, Cause.messageTypeNotCompatibleWithState);
  if (isAnswer && isConnected(call) && call.attempts === 0) enquire(turn, call);
}

/** 8.3.1. */
function onUnknownTi(turn: Turn, ti: TransactionId, name: string | undefined): void {
  if (name === 'RELEASE COMPLETE' || name === 'SETUP') return;
  turn.send({ ti: replyTi(ti) }, { message: 'RELEASE COMPLETE', cause: causeOf(Cause.invalidTransactionIdentifier) });
}

function onCallMessage(turn: Turn, message: CallMessage): void {
  let call = callOf(turn, message.ti);
  if (call) {
    const awaited = ANSWERS[message.message];
    const fits = awaited === undefined ? EXPECTED_IN[message.message]?.includes(call.state) : call.hold === awaited;
    if (fits === false) return onUnexpected(turn, call, awaited !== undefined);
    act(turn, call, message);
  } else if (message.message === 'SETUP' && message.ti.flag === 0) {
    call = onSetup(turn, message);
  } else {
    onUnknownTi(turn, message.ti, message.message);
  }
  if (call && 'facility' in message && message.facility) onFacility(turn, call, message.facility);
}

/** 8.4 and 8.5.3. */
function onMalformed(turn: Turn, { message, answerCause: cause, progress }: DecodeError): void {
  turn.tell({ type: 'undecodable', error: message });
  const { protocol, ti, message: name } = progress;
  if (cause === undefined || !ti || protocol !== Protocol.callControl) return;
  const call = callOf(turn, ti);
  if (name === 'SETUP') {
    if (!call && ti.flag === 0) turn.send({ ti: replyTi(ti) }, { message: 'RELEASE COMPLETE', cause: causeOf(cause) });
  } else if (!call) onUnknownTi(turn, ti, name);
  else if (name === 'RELEASE COMPLETE') drop(turn, call, cause);
  else if (name === 'RELEASE') abort(turn, call, cause);
  else if (name === 'DISCONNECT') {
    call.cause = cause;
    onDisconnect(turn, call, cause);
  } else if (name === 'HOLD REJECT' && call.hold === HoldState.holdRequest) settle(turn, call, false);
  else if (name === 'RETRIEVE REJECT' && call.hold === HoldState.retrieveRequest) settle(turn, call, true);
  else sendStatus(turn, call, cause);
}

export function receive(turn: Turn, octets: Octets): void {
  let message: DownlinkMessage;
  try {
    message = decodeDownlink(octets);
  } catch (error) {
    if (error instanceof DecodeError) return onMalformed(turn, error);
    throw error;
  }
  // The air link's `attach` stands for mobility management, and this handset has no short messages.
  if (isMobility(message) || isShortMessage(message)) return;
  switch (message.message) {
    case 'REGISTER':
    case 'SS FACILITY':
    case 'SS RELEASE COMPLETE':
      return onServiceMessage(turn, message);
    default:
      return onCallMessage(turn, message);
  }
}
