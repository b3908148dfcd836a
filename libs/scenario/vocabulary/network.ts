import type { AirMessage, Message } from '#core/engine';
import { messageMembers } from '#core/half-call';
import { type NetworkKind, networkKinds } from '#core/networks';
import { DecodeError, decodeSs } from '#tetra/codec';
import { derive, type Field, flag, integer, network, oneOf, type Reading, record, text } from './fields.ts';
import type { Vocabulary } from './fields.ts';

const MEMBERS: Record<string, Field | undefined> = {
  reason: oneOf(...new Set(Object.values(networkKinds).flatMap(({ reasons }) => reasons))),
  holding: flag,
  waiting: flag,
  restoration: flag,
  holdSupported: flag,
  talker: oneOf('calling', 'called', 'none'),
  profile: record({ hold: flag, maxHeld: integer }),
  returnError: record({ of: oneOf('service', 'pdu') }),
};

const carriers = derive(messageMembers, (member) => MEMBERS[member], { from: network });
const carried = { from: network, in: oneOf(...Object.keys(carriers)) };

/** What a network can hear from another. */
export const messages: Vocabulary = {
  ...carriers,
  MIGRATION: { ...carried, callsOnHold: integer },
  'MIGRATION ACK': carried,
};

/** The message, and the SS PDU in it. */
export function readings(message: Message & { ss?: AirMessage }, from: string): Reading[] {
  const carrier = { name: message.pdu, members: { ...message, from } };
  try {
    const ss = message.ss && decodeSs(message.ss);
    return ss ? [carrier, { name: ss.pdu, members: { ...ss, from, in: message.pdu } }] : [carrier];
  } catch (error) {
    if (error instanceof DecodeError) return [carrier];
    throw error;
  }
}

const eventFields = { in: network, reason: text, cause: integer, callId: integer, count: integer };

/** Why an input was ignored is a sentence. Every other reason is a word. */
function eventsOf({ eventTypes, reasons }: NetworkKind): Vocabulary {
  const fields = { ...eventFields, reason: oneOf(...reasons) };
  return { ...Object.fromEntries(eventTypes.map((type) => [type, fields])), InputIgnored: eventFields };
}

/** What a log can say of a subscriber. */
export const events = { tetra: eventsOf(networkKinds.tetra), gsm: eventsOf(networkKinds.gsm) };
