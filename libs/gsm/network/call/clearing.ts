import { Cause, type Component } from '#gsm/codec';
import { type LossReason, type Release, type ReleaseReason, send, start } from '#core/half-call';
import { causeOf, CAUSES, releaseFor } from './causes.ts';
import { causeElement, type GsmDecision, transmit } from '../decision.ts';
import { forward } from '../forwarding/forwarding.ts';
import { type HalfCall, isClearing, isOffered } from '../state.ts';

/** TS 24.008 5.4.4: the network begins clearing towards the handset. */
export function disconnect(
  d: GsmDecision,
  half: HalfCall,
  reason: ReleaseReason | LossReason,
  by: 'otherSide' | 'network',
  cause: number,
): void {
  d.record({ type: 'CallCleared', call: half.call, reason, by, cause, timer: start(d.context, 't305') });
  transmit(d, half, { message: 'DISCONNECT', cause: causeElement(cause) });
}

/** The network clears a call towards both parties. */
export function clear(d: GsmDecision, half: HalfCall, reason: ReleaseReason): void {
  disconnect(d, half, reason, 'network', CAUSES[reason]);
  send(d, half.call, half.leg, { pdu: 'RELEASE', reason });
}

/** The handset is off or has gone to another network, and cannot be told. */
export function dropAll(d: GsmDecision): void {
  for (const half of d.state.calls) {
    const { call, leg } = half;
    if (isClearing(half)) {
      d.record({ type: 'TransactionEnded', call });
    } else {
      d.record({ type: 'CallCleared', call, reason: 'detached', by: 'network' });
      send(d, call, leg, { pdu: 'RELEASE', reason: 'detached' });
    }
  }
}

export function onRelease(d: GsmDecision, half: HalfCall, release: Release): void {
  disconnect(d, half, release.loss ?? release.reason, 'otherSide', causeOf(release));
}

/** Ends the call for the other party, unless the user said "busy" and has forwarding on busy (03.83 1.2.1.1). */
function tellOtherSide(d: GsmDecision, half: HalfCall, release: Pick<Release, 'reason' | 'cause'>): void {
  if (release.reason === 'busy' && forward(d, half.offer, half.leg.to, 'busy')) return;
  send(d, half.call, half.leg, { pdu: 'RELEASE', ...release });
}

const optional = (cause?: number) => (cause === undefined ? undefined : causeElement(cause));

/** What the answer to a clearing message says: why it could not be read (8.5.3), or that its operations are refused. */
interface Answer {
  cause?: number;
  facility?: Component[];
}

/** 5.4.3.2, and the collision of 5.4.5. */
export function onDisconnect(d: GsmDecision, half: HalfCall, cause: number, { cause: fault, facility }: Answer): void {
  const { call } = half;
  if (half.phase === 'releaseRequest') return void d.ignore('DISCONNECT crossed RELEASE', call);
  const timer = start(d.context, 't308');
  const release = isClearing(half) ? undefined : releaseFor(cause, isOffered(half));
  if (release) d.record({ type: 'CallCleared', call, reason: release.reason, by: 'user', cause: fault, timer });
  else d.record({ type: 'ReleaseRequested', call, cause: fault, timer });
  transmit(d, half, { message: 'RELEASE', cause: optional(fault), facility });
  if (release) tellOtherSide(d, half, release);
}

/**
 * RELEASE or RELEASE COMPLETE, either of which may be the first clearing message (5.4.2). `answer` is the RELEASE
 * COMPLETE that it is owed, unless it crossed our own RELEASE (5.4.5).
 */
export function endTransaction(d: GsmDecision, half: HalfCall, cause: number, answer?: Answer): void {
  const { call } = half;
  const release = isClearing(half) ? undefined : releaseFor(cause, isOffered(half));
  d.record(
    release ? { type: 'CallCleared', call, reason: release.reason, by: 'user' } : { type: 'TransactionEnded', call },
  );
  if (answer && half.phase !== 'releaseRequest') {
    transmit(d, half, { message: 'RELEASE COMPLETE', cause: optional(answer.cause), facility: answer.facility });
  }
  if (release) tellOtherSide(d, half, release);
}

/** T305 leads to RELEASE, and T308 to one more; then the transaction is given up (5.4.4). */
export function onClearingTimer(d: GsmDecision, half: HalfCall): void {
  const { call, cause, phase } = half;
  if (half.releaseRepeated) return void d.record({ type: 'TransactionEnded', call, reason: 'timerExpired' });
  const type = phase === 'releaseRequest' ? 'ReleaseRepeated' : 'ReleaseRequested';
  d.record({ type, call, cause, timer: start(d.context, 't308') });
  const secondCause = cause === undefined ? undefined : causeElement(Cause.recoveryOnTimerExpiry);
  transmit(d, half, { message: 'RELEASE', cause: optional(cause), secondCause });
}
