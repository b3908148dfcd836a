import { identity, readDigits, writeDigits } from './addresses.ts';
import { flag, record, repeated, uint, when, withDefault, type Element, type Layout } from './element.ts';
import type { Address } from './identity.ts';
import { encodingRules } from './optional-part.ts';
import { InterrogationFailure, InvocationFailure, meaningsOf, oneOf, RetrievalFailure } from './values.ts';

/** Every SS PDU ends with an O-bit (EN 300 392-2 E.1.1), but the tables of SS-HOLD show none, so a radio may not send it. */
export const ssTable = encodingRules((id) => (id === 15 ? 'proprietary' : 'unknown'), { mayLackOBit: true });

/** One entry of INTERROGATE ACK. Without `party`, the affected user's identity is restricted. */
export interface CallOnHold {
  callId: number;
  party?: Address;
  /** With it, `party` is the gateway. */
  externalNumber?: string;
}

const ADDRESS_TYPE = 'Address type of affected user';
const [FULL_ITSI, EXTERNAL, RESTRICTED] = [0b001, 0b010, 0b111];
const addressType = oneOf('SSI', 'full ITSI', 'SSI and external number', 'full ITSI and external number');
const addressTypeMeaning = (type: number) => (type === RESTRICTED ? 'identity restricted' : addressType(type));
const affectedUser = identity('Affected user');

/** The repeated set of table 8, with the address types of table 16. */
const callOnHold: Element<CallOnHold> = {
  read(reader) {
    const callId = reader.read('Call identifier', 14);
    const type = reader.read(ADDRESS_TYPE, 3, addressTypeMeaning);
    if (type === RESTRICTED) return { callId };
    if (type > (FULL_ITSI | EXTERNAL)) reader.fail('invalid', ADDRESS_TYPE, `${type} is reserved`, reader.offset - 3);
    const party = affectedUser.read(reader, (type & FULL_ITSI) !== 0);
    if (!(type & EXTERNAL)) return { callId, party };
    return { callId, party, externalNumber: readDigits(reader, reader.read('External number length', 5)) };
  },
  write(writer, { callId, party, externalNumber }) {
    writer.write('Call identifier', 14, callId);
    if (!party) return writer.write(ADDRESS_TYPE, 3, RESTRICTED);
    const type = (party.extension === undefined ? 0 : FULL_ITSI) | (externalNumber === undefined ? 0 : EXTERNAL);
    writer.write(ADDRESS_TYPE, 3, type);
    affectedUser.write(writer, party);
    if (externalNumber === undefined) return;
    writer.write('External number length', 5, externalNumber.length);
    writeDigits(writer, externalNumber);
  },
};

const [CHANGED, LOST] = [0b01, 0b10];
const change = oneOf('no change', 'identifiers changed', 'calls lost', 'identifiers changed and calls lost');
const oldCallId = uint('Old call identifier', 14);
const changedCalls = repeated(
  'Number of call identifiers changed',
  3,
  record({ oldCallId, newCallId: uint('New call identifier', 14) }),
);
const lostCalls = repeated('Number of calls on hold lost', 3, oldCallId);
const end = ssTable({});

interface Changes {
  changed: { oldCallId: number; newCallId: number }[];
  lost: number[];
}

type LocationChange = Changes & ReturnType<typeof end.read>;

/** Table 11. The bit map of table 17 follows from which lists have entries. */
const locationChange: Layout<LocationChange, Partial<LocationChange>> = {
  members: ['changed', 'lost', ...end.members],
  read(reader, into) {
    const bitMap = reader.read('Call on hold change', 2, change);
    const changed = bitMap & CHANGED ? changedCalls.read(reader, {}) : [];
    const lost = bitMap & LOST ? lostCalls.read(reader, {}) : [];
    return end.read(reader, Object.assign(into, { changed, lost })) as LocationChange;
  },
  write(writer, value) {
    const { changed = [], lost = [] } = value;
    writer.write('Call on hold change', 2, (changed.length > 0 ? CHANGED : 0) | (lost.length > 0 ? LOST : 0));
    if (changed.length > 0) changedCalls.write(writer, changed, {});
    if (lost.length > 0) lostCalls.write(writer, lost, {});
    end.write(writer, value);
  },
};

/** A result, and the failure cause that follows a negative one. */
const outcome = (procedure: string, causeWidth: number, causes: Record<string, number>) => ({
  success: flag(`${procedure} result`, 'unsuccessful', 'successful') as Element<boolean>,
  cause: when(({ success }) => !success, uint(`${procedure} failure cause`, causeWidth, meaningsOf(causes))),
});

const pdu = <Out, In>(type: number, clause: string, contents: Layout<Out, In>) => ({
  type,
  clause: `EN 300 392-12-12 ${clause}`,
  contents,
});

export const holdPdus = {
  INTERROGATE: pdu(5, '5.2.1.1', end),
  'INTERROGATE ACK': pdu(
    6,
    '5.2.1.2',
    ssTable({
      type1: {
        ...outcome('Interrogation', 1, InterrogationFailure),
        calls: withDefault(repeated('Number of calls on hold', 3, callOnHold), []),
      },
    }),
  ),
  INVOKE: pdu(7, '5.2.1.3', end),
  'INVOKE ACK': pdu(8, '5.2.1.4', ssTable({ type1: outcome('Invocation', 2, InvocationFailure) })),
  'LOCATION CHANGE': pdu(9, '5.2.1.5', locationChange),
  MIGRATION: pdu(10, '5.2.1.6', ssTable({ type1: { callsOnHold: uint('Number of calls on hold', 3) } })),
  'MIGRATION ACK': pdu(11, '5.2.1.7', end),
  RETRIEVE: pdu(14, '5.2.1.8', end),
  'RETRIEVE ACK': pdu(15, '5.2.1.9', ssTable({ type1: outcome('Retrieval', 3, RetrievalFailure) })),
};
