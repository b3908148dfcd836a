import type { AirMessage } from '#core/engine';
import * as codec from '#gsm/codec';
import type { HandsetIndication } from '#gsm/handset';
import {
  abridged,
  call,
  coded,
  derive,
  elementOrText,
  type Field,
  type Fields,
  flag,
  integer,
  list,
} from './fields.ts';
import { network, oneOf, party, type Reading, record, subElements, text, type Vocabulary } from './fields.ts';

export const BEARERS = ['speech', 'facsimile', 'dataAsync', 'dataSync'] as const satisfies codec.Bearer[];

const cause = coded(codec.Cause);
const causeValue: Field = {
  ...cause,
  read: (element, setting) => cause.read((element as codec.CauseElement).value, setting),
};

const causeElement = abridged(causeValue, subElements({ value: cause, location: coded(codec.Location) }));
const number = abridged(party, subElements({ type: coded(codec.NumberType), presentation: coded(codec.Presentation) }));
const component = subElements({
  ssCode: coded(codec.SsCode),
  ssNotification: coded(codec.SsNotification),
  error: coded(codec.SsError),
  problem: coded(codec.Problem),
});

/** The members whose values have names. */
const MEMBERS: Record<string, Field | undefined> = {
  facility: list(component),
  cause: causeElement,
  secondCause: causeElement,
  bearer: oneOf(...BEARERS),
  signal: coded(codec.Signal),
  callState: coded(codec.CallState),
  auxiliaryStates: record({ hold: coded(codec.HoldState), multiparty: coded(codec.MultipartyState) }),
  callingNumber: number,
  calledNumber: number,
  connectedNumber: number,
  redirectingNumber: number,
};

const carriers = derive(codec.membersOf('down'), (member) => MEMBERS[member] ?? elementOrText, {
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
    invokeId: integer,
    ssStatus: integer,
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
