import type { MailInput, RestoredInput } from '#core/engine';
import { concerns, duration, probeLegs, replayOnLeg, type Role, send } from '#core/half-call';
import { Cause } from '#gsm/codec';
import { clear } from '../call/clearing.ts';
import { at, causeElement, type GsmDecision, type GsmMessage, transmit } from '../decision.ts';
import { repeatStatus } from '../hold/other-party.ts';
import { onMail } from '../mail.ts';
import { informVlr, onUpdateLocation } from '../register/hlr.ts';
import { enquireAfterRestore } from '../restart/enquiry.ts';
import { type HalfCall, isAnswered, isClearing, liveCalls, TI_VALUES } from '../state.ts';

export type Transaction = Pick<HalfCall, 'role' | 'ti'>;

export const transactionsOf = (role: Role): Transaction[] => TI_VALUES.map((ti) => ({ role, ti }));

/** A call is kept only if the handset and the other side both still have it. */
export function onRestored(d: GsmDecision, { network, lastAt }: RestoredInput): void {
  if (lastAt !== undefined) for (const half of liveCalls(d.state)) doubt(d, half, lastAt);
  probeLegs(d, { calls: liveCalls(d.state), transits: d.state.transits }, network);
  const { vlr, home, ticket, location, registeredAt = 0 } = d.state;
  if (vlr && concerns(d, network, vlr.network))
    informVlr(d.record({ type: 'WhereaboutsChecked', network: vlr.network }), true);
  if (!location || ticket === undefined || !concerns(d, network, home)) return;
  // With its old time, it is refused if the HLR knows of a later registration, and is news to an HLR that has lost it.
  d.record({ type: 'WhereaboutsChecked', network: home });
  d.post(at(home, d), { pdu: 'UPDATE LOCATION', ticket, at: registeredAt });
}

function doubt(d: GsmDecision, half: HalfCall, lastAt: number): void {
  const { timer, leg } = half;
  if (isAnswered(half)) {
    enquireAfterRestore(d, half);
    if (concerns(d, d.context.settings.network, leg.to.network)) repeatStatus(d, half);
  } else if (timer.due - duration(d.context, timer.name) <= lastAt) {
    clear(d, half, 'unknownCall');
  }
}

/** A peer's message from the lost stretch. */
export function onReplay(d: GsmDecision, { message, from, replay }: MailInput<GsmMessage>): void {
  const receive = (received: GsmMessage) => onMail(d, received, from);
  if ('call' in message) {
    const lost = replayOnLeg(d, d.state, { message, from }, receive) && replay?.identifiers && d.state.location;
    if (lost) releaseUnknown(d, transactionsOf(message.pdu === 'SETUP' ? 'called' : 'calling'));
  } else if (message.pdu === 'UPDATE LOCATION') {
    onUpdateLocation(d, message.ticket, message.at, from, true);
  } else if (message.pdu !== 'CANCEL LOCATION' && message.pdu !== 'SS ACKNOWLEDGE') {
    // Those two name a ticket, which is a position, and may have been used again. The HLR is asked anew instead.
    receive(message);
  }
}

const releaseComplete = (d: GsmDecision, transaction: Transaction) =>
  transmit(d, transaction, { message: 'RELEASE COMPLETE', cause: causeElement(Cause.temporaryFailure) });

/** TS 24.008 8.3.1: a handset ignores RELEASE COMPLETE for a transaction that it does not have. */
export function releaseUnknown(d: GsmDecision, transactions: Transaction[]): void {
  for (const { role, ti } of transactions) {
    if (d.state.calls.some((half) => half.role === role && half.ti === ti)) continue;
    releaseComplete(d.record({ type: 'ForgottenCallReleased', callId: ti }), { role, ti });
  }
}

/** With no answer awaited: the handset's call on this transaction may be in any state. */
export function abort(d: GsmDecision, half: HalfCall): void {
  const { call, leg } = half;
  if (isClearing(half)) return releaseComplete(d.record({ type: 'TransactionEnded', call }), half);
  releaseComplete(d.record({ type: 'CallCleared', call, reason: 'unknownCall', by: 'network' }), half);
  send(d, call, leg, { pdu: 'RELEASE', reason: 'unknownCall' });
}
