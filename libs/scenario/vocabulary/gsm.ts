import type { AirMessage } from '#core/engine';
import * as codec from '#gsm/codec';
import type { HandsetIndication } from '#gsm/handset';
import { call, coded, derive, type Field, type Fields, flag, integer, network } from './fields.ts';
import { oneOf, party, type Reading, record, text, type Vocabulary } from './fields.ts';

export const BEARERS = ['speech', 'facsimile', 'dataAsync', 'dataSync'] as const satisfies codec.Bearer[];

const cause = coded(codec.Cause);
const causeElement: Field = {
  ...cause,
  read: (element, setting) => cause.read((element as codec.CauseElement).value, setting),
};

const MEMBERS: Record<string, Field | undefined> = {
  cause: causeElement,
  secondCause: causeElement,
  bearer: oneOf(...BEARERS),
  signal: coded(codec.Signal),
  callState: coded(codec.CallState),
  auxiliaryStates: record({ hold: coded(codec.HoldState) }),
  callingNumber: party,
  calledNumber: party,
  connectedNumber: party,
  redirectingNumber: party,
};

const carriers = derive(codec.membersOf('down'), (member) => MEMBERS[member], {
  call,
  ti: record({ flag: integer, value: integer }),
});

/** What a handset can hear. A notification has the call of the message that it came `in`. */
export const downlinks: Vocabulary = {
  ...carriers,
  notifySS: {
    call,
    in: oneOf(...Object.keys(carriers)),
    callOnHold: flag,
    callIsWaiting: flag,
    ssCode: coded(codec.SsCode),
    ssNotification: coded(codec.SsNotification),
  },
};

export const uplinkNames = Object.keys(codec.membersOf('up'));

/** The message, and each notification in it. Nothing if it cannot be decoded. */
export function readings(direction: codec.Direction, octets: AirMessage): Reading[] {
  try {
    const message = direction === 'up' ? codec.decodeUplink(octets) : codec.decodeDownlink(octets);
    const notices = (('facility' in message && message.facility) || [])
      .filter((component) => component.component === 'invoke' && component.operation === 'notifySS')
      .map((notice) => ({ name: 'notifySS', members: { ...notice, in: message.message } }));
    return [{ name: message.message, members: message }, ...notices];
  } catch (error) {
    if (error instanceof codec.DecodeError) return [];
    throw error;
  }
}

/** What a handset can tell its user. */
export const indications: Record<Exclude<HandsetIndication['type'], 'refused'>, Fields> = {
  registered: { network, area: integer },
  calling: { call },
  alerting: { call },
  connected: { call },
  held: { call },
  retrieved: { call },
  incoming: { call, party, waiting: flag },
  'hold-rejected': { call, cause },
  'retrieve-rejected': { call, cause },
  'answer-failed': { call },
  notified: { call, notice: oneOf('held', 'retrieved', 'waiting', 'forwarded') },
  status: { call, state: coded(codec.CallState), hold: coded(codec.HoldState) },
  released: { call, cause },
  service: {
    operation: oneOf('activateSS', 'deactivateSS', 'interrogateSS'),
    success: flag,
    active: flag,
    ssStatus: integer,
    error: coded(codec.SsError),
    problem: coded(codec.Problem),
    cause,
  },
  undecodable: { error: text },
};
