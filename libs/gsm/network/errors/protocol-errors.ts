import { Cause, type DecodeError, Protocol, type TransactionId } from '#gsm/codec';
import { endTransaction, onDisconnect } from '../call/clearing.ts';
import { causeElement, type GsmDecision, reply } from '../decision.ts';
import { refuseServiceMessage } from '../operations/outside-call.ts';
import { transmitMobility } from '../service/requests.ts';
import { callOn, TI_VALUES } from '../state.ts';
import type { ErrorReason } from './events.ts';
import { refuseMessage } from './status-enquiry.ts';

/** An answer to a report of an error could go to and fro for ever, and a handset that detaches hears none. */
const UNANSWERED: (string | undefined)[] = ['MM STATUS', 'CP-ERROR', 'IMSI DETACH INDICATION'];

const MOBILITY_REJECTS: Partial<Record<string, 'CM SERVICE REJECT' | 'LOCATION UPDATING REJECT'>> = {
  'CM SERVICE REQUEST': 'CM SERVICE REJECT',
  'CM RE-ESTABLISHMENT REQUEST': 'CM SERVICE REJECT',
  'LOCATION UPDATING REQUEST': 'LOCATION UPDATING REJECT',
};

function releaseComplete(d: GsmDecision, ti: TransactionId, reason: ErrorReason, cause: number): void {
  d.record({ type: 'PduRefused', reason, cause });
  reply(d, ti, { message: 'RELEASE COMPLETE', cause: causeElement(cause) });
}

/** TS 24.008 8.3.1. Returns whether a SETUP may open this transaction. */
export function admitsSetup(d: GsmDecision, ti: TransactionId): boolean {
  if (ti.flag === 1 || callOn(d.state, ti)) d.ignore('SETUP on a transaction that it cannot open');
  else if (TI_VALUES.includes(ti.value)) return true;
  else releaseComplete(d, ti, 'invalidTransaction', Cause.invalidTransactionIdentifier);
  return false;
}

/** 8.3.1: a message on a transaction that has no call. */
export function onUnknownTi(d: GsmDecision, ti: TransactionId, name = 'A message'): void {
  if (name === 'RELEASE COMPLETE' || !TI_VALUES.includes(ti.value)) d.ignore(`${name} for no call`);
  else releaseComplete(d, ti, 'unknownTransaction', Cause.invalidTransactionIdentifier);
}

/** 8.2, 8.4 and 8.5: a message that cannot be read. */
export function onMalformed(d: GsmDecision, error: DecodeError): void {
  const { answerCause: cause, progress } = error;
  const { protocol, ti, message: name } = progress;
  if (cause === undefined || !ti || protocol === Protocol.radioResources || UNANSWERED.includes(name))
    return void d.ignore(error.message);
  const reason = cause === Cause.messageTypeNotImplemented ? 'unknownMessage' : 'invalidMessage';
  if (protocol === Protocol.mobilityManagement) {
    const message = MOBILITY_REJECTS[name ?? ''] ?? 'MM STATUS';
    return transmitMobility(d.record({ type: 'PduRefused', reason, cause }), { message, rejectCause: cause });
  }
  if (protocol === Protocol.shortMessages) {
    return reply(d.record({ type: 'PduRefused', reason, cause }), ti, { message: 'CP-ERROR', cpCause: cause });
  }
  if (protocol !== Protocol.callControl) return refuseServiceMessage(d, ti, name, reason, cause);
  const half = callOn(d.state, ti);
  if (name === 'SETUP' || name === 'EMERGENCY SETUP') {
    if (admitsSetup(d, ti)) releaseComplete(d, ti, reason, cause);
  } else if (!half) onUnknownTi(d, ti, name);
  else if (name === 'DISCONNECT') onDisconnect(d, half, cause, { cause });
  else if (name === 'RELEASE') endTransaction(d, half, cause, { cause });
  else if (name === 'RELEASE COMPLETE') endTransaction(d, half, cause);
  else refuseMessage(d, half, reason, cause);
}
