import type { AirMessage } from '#core/engine';
import type { HoldFailure, RadioIndication } from '#tetra/radio';
import * as codec from '#tetra/codec';
import { abridged, call, coded, derive, element, type Field, type Fields, flag, integer, list } from './fields.ts';
import { network, oneOf, party, type Reading, record, subElements, text, type Vocabulary } from './fields.ts';

const CAUSES: Record<string, Record<string, number>> = {
  'INVOKE ACK': codec.InvocationFailure,
  'RETRIEVE ACK': codec.RetrievalFailure,
  'INTERROGATE ACK': codec.InterrogationFailure,
  'D-LOCATION UPDATE REJECT': codec.RejectCause,
};

const listedCall = { callId: integer, party, externalNumber: party };

const address = abridged(party, subElements({}));
const basicService = subElements({ communicationType: coded(codec.CommunicationType) });

/** The members whose values have names. */
const MEMBERS: Record<string, Field | undefined> = {
  success: flag,
  notification: coded(codec.Notification),
  grant: coded(codec.TransmissionGrant),
  callStatus: coded(codec.CallStatus),
  acceptType: coded(codec.LocationAcceptType),
  updateType: coded(codec.LocationUpdateType),
  callingParty: address,
  transmittingParty: address,
  externalNumber: party,
  changed: list(record({ oldCallId: integer, newCallId: integer })),
  lost: list(integer),
  calls: list(record(listedCall)),
  basicService,
  modify: subElements({ basicService }),
};

function fieldOf(member: string, name: string): Field {
  if (member === 'cause') return coded(CAUSES[name] ?? codec.DisconnectCause);
  return MEMBERS[member] ?? element;
}

const carriers = derive(codec.membersOf('down'), fieldOf, { call });

/** What a radio can hear. An SS PDU has the call of the PDU that it came `in`. */
export const downlinks: Vocabulary = {
  ...carriers,
  ...derive(codec.membersOf('ss'), fieldOf, { call, callId: integer, in: oneOf(...Object.keys(carriers)) }),
};

export const uplinkNames = Object.keys({ ...codec.membersOf('up'), ...codec.membersOf('ss') });

/** The PDU, and each SS PDU in it. Nothing if it cannot be decoded. */
export function readings(direction: codec.Direction, message: AirMessage): Reading[] {
  try {
    const pdu = direction === 'up' ? codec.decodeUplink(message) : codec.decodeDownlink(message);
    const carrier = { in: pdu.pdu, callId: 'callId' in pdu ? pdu.callId : undefined };
    const carried = ('facilities' in pdu && pdu.facilities) || [];
    return [pdu, ...carried.map((ss) => ({ ...ss, ...carrier }))].map((members) => ({ name: members.pdu, members }));
  } catch (error) {
    if (error instanceof codec.DecodeError) return [];
    throw error;
  }
}

const FAILURES: HoldFailure[] = [
  'rejected for any reason',
  'not subscribed',
  'maximum number of calls on hold already reached',
  'call already cleared',
  'not supported',
  'protocol problem',
];
const outcome = { success: flag, cause: oneOf(...FAILURES), code: integer };

/** What a radio can tell its user. */
export const indications: Record<Exclude<RadioIndication['type'], 'refused'>, Fields> = {
  registered: { network, area: integer },
  'registration-failed': { cause: coded(codec.RejectCause) },
  calling: { call },
  alerting: { call },
  connected: { call },
  restored: { call },
  incoming: { call, party, externalNumber: party },
  floor: { call, floor: oneOf('free', 'requested', 'talking', 'listening') },
  renumbered: { call, oldCallId: integer, newCallId: integer },
  released: { call, cause: coded(codec.DisconnectCause) },
  'INVOKE confirm': { call, ...outcome },
  'RETRIEVE confirm': { call, ...outcome, retrying: flag },
  'INTERROGATE ACK': { ...outcome, count: integer, calls: list(record({ call, ...listedCall })) },
  'INFORM 1': { call },
  'INFORM 2': { call },
  'INFORM 3': { call },
  undecodable: { error: text },
};
