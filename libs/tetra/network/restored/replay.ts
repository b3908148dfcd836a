import type { MailInput } from '#core/engine';
import { type LegMessage, replayOnLeg } from '#core/half-call';
import { isVisitor, type TetraDecision, type TetraMessage } from '../decision.ts';
import { onMail } from '../inputs/mail.ts';
import { onMigrationRequest } from '../registration/home-swmi.ts';
import { releaseUnknown } from './calls.ts';
import { clearAll, seekRadio } from './whereabouts.ts';

/** A peer's message from the lost stretch. Registrations are made again; the calls that moved with them are not. */
export function onReplay(d: TetraDecision, { message, from, replay }: MailInput<TetraMessage>): void {
  const receive = (received: TetraMessage) => onMail(d, received, from);
  if ('call' in message) {
    const lost = replayOnLeg(d, d.state, { message: message as LegMessage, from }, receive);
    return lost ? releaseUnknown(d, replay?.identifiers ?? []) : undefined;
  }
  const { area, subscription, registeredAt = 0, removalDue } = d.state;
  switch (message.pdu) {
    case 'MIGRATION REQUEST':
      if (isVisitor(d.context)) return receive(message);
      if (subscription && message.at >= registeredAt) clearAll(d);
      onMigrationRequest(d, { ...message, restoration: false }, from, true);
      break;
    case 'REMOVE SUBSCRIBER':
      if (message.check === 'ask' || area === undefined || removalDue) return receive(message);
      clearAll(d);
      receive({ ...message, restoration: false, check: undefined });
      break;
    case 'PROFILE':
      receive({ ...message, callsFrom: undefined });
      break;
    case 'NO CALLS TO RESTORE':
    case 'PROFILE RESPONSE':
      return;
    default:
      return receive(message);
  }
  // It may have come back within the lost stretch.
  if (d.state.area === undefined) seekRadio(d);
}
