import { bearer } from './bearer.ts';
import {
  auxiliaryStates,
  callState,
  cause,
  classmark,
  mobileIdentity,
  progress,
  signal,
  ssVersion,
} from './elements.ts';
import { facility } from './facility.ts';
import { LV, optional, TLV, TV, V, type Rows } from './layout.ts';
import { partyNumber } from './party-number.ts';
import { Protocol } from './values.ts';

export interface Table<R extends Rows = Rows> {
  protocol: number;
  type: number;
  clause: string;
  rows: R;
}

const cc = <R extends Rows>(type: number, clause: string, rows: R): Table<R> => ({
  protocol: Protocol.callControl,
  type,
  clause: `TS 24.008 ${clause}`,
  rows,
});

const ss = <R extends Rows>(type: number, clause: string, rows: R): Table<R> => ({
  protocol: Protocol.supplementaryServices,
  type,
  clause: `TS 24.080 ${clause}`,
  rows,
});

const calledNumber = TLV(0x5e, partyNumber('Called party BCD number'));
const mayHave = {
  bearer: optional(TLV(0x04, bearer)),
  cause: optional(TLV(0x08, cause)),
  facility: optional(TLV(0x1c, facility)),
  progress: optional(TLV(0x1e, progress)),
  ssVersion: optional(TLV(0x7f, ssVersion)),
};

const bothWays = {
  'CONNECT ACKNOWLEDGE': cc(0x0f, '9.3.6', {}),
  STATUS: cc(0x3d, '9.3.27', {
    cause: LV(cause),
    callState: V(callState),
    auxiliaryStates: optional(TLV(0x24, auxiliaryStates)),
  }),
  'STATUS ENQUIRY': cc(0x34, '9.3.28', {}),
  // Outside a call, two names are those of call control messages: "SS" tells them apart.
  'SS FACILITY': ss(0x3a, '2.3', { facility: LV(facility) }),
  'SS RELEASE COMPLETE': ss(0x2a, '2.5', { cause: mayHave.cause, facility: mayHave.facility }),
};

/** Mobile station to network. */
export const uplinkTables = {
  ...bothWays,
  ALERTING: cc(0x01, '9.3.1.2', { facility: mayHave.facility, ssVersion: mayHave.ssVersion }),
  'CALL CONFIRMED': cc(0x08, '9.3.2', { bearer: mayHave.bearer, cause: mayHave.cause }),
  CONNECT: cc(0x07, '9.3.5.2', { facility: mayHave.facility, ssVersion: mayHave.ssVersion }),
  DISCONNECT: cc(0x25, '9.3.7.2', { cause: LV(cause), facility: mayHave.facility, ssVersion: mayHave.ssVersion }),
  FACILITY: cc(0x3a, '9.3.9.2', { facility: LV(facility), ssVersion: mayHave.ssVersion }),
  HOLD: cc(0x18, '9.3.10', {}),
  RELEASE: cc(0x2d, '9.3.18.2', {
    cause: mayHave.cause,
    secondCause: mayHave.cause,
    facility: mayHave.facility,
    ssVersion: mayHave.ssVersion,
  }),
  'RELEASE COMPLETE': cc(0x2a, '9.3.19.2', {
    cause: mayHave.cause,
    facility: mayHave.facility,
    ssVersion: mayHave.ssVersion,
  }),
  RETRIEVE: cc(0x1c, '9.3.20', {}),
  SETUP: cc(0x05, '9.3.23.2', {
    bearer: TLV(0x04, bearer),
    facility: mayHave.facility,
    calledNumber,
    ssVersion: mayHave.ssVersion,
  }),
  REGISTER: ss(0x3b, '2.4.2', { facility: TLV(0x1c, facility), ssVersion: mayHave.ssVersion }),
  // Mobility management has no transactions: its skip indicator, 0, stands in the identifier's place.
  'IMSI DETACH INDICATION': {
    protocol: Protocol.mobilityManagement,
    type: 0x01,
    clause: 'TS 24.008 9.2.12',
    rows: { classmark: V(classmark), identity: LV(mobileIdentity) },
  },
};

/** Network to mobile station. */
export const downlinkTables = {
  ...bothWays,
  ALERTING: cc(0x01, '9.3.1.1', { facility: mayHave.facility, progress: mayHave.progress }),
  'CALL PROCEEDING': cc(0x02, '9.3.3', {
    bearer: mayHave.bearer,
    facility: mayHave.facility,
    progress: mayHave.progress,
  }),
  CONNECT: cc(0x07, '9.3.5.1', {
    facility: mayHave.facility,
    progress: mayHave.progress,
    connectedNumber: optional(TLV(0x4c, partyNumber('Connected number'))),
  }),
  DISCONNECT: cc(0x25, '9.3.7.1', { cause: LV(cause), facility: mayHave.facility, progress: mayHave.progress }),
  FACILITY: cc(0x3a, '9.3.9.1', { facility: LV(facility) }),
  'HOLD ACKNOWLEDGE': cc(0x19, '9.3.11', {}),
  'HOLD REJECT': cc(0x1a, '9.3.12', { cause: LV(cause) }),
  PROGRESS: cc(0x03, '9.3.17', { progress: LV(progress) }),
  RELEASE: cc(0x2d, '9.3.18.1', { cause: mayHave.cause, secondCause: mayHave.cause, facility: mayHave.facility }),
  'RELEASE COMPLETE': cc(0x2a, '9.3.19.1', { cause: mayHave.cause, facility: mayHave.facility }),
  'RETRIEVE ACKNOWLEDGE': cc(0x1d, '9.3.21', {}),
  'RETRIEVE REJECT': cc(0x1e, '9.3.22', { cause: LV(cause) }),
  SETUP: cc(0x05, '9.3.23.1', {
    bearer: mayHave.bearer,
    facility: mayHave.facility,
    progress: mayHave.progress,
    signal: optional(TV(0x34, signal)),
    callingNumber: optional(TLV(0x5c, partyNumber('Calling party BCD number'))),
    calledNumber: optional(calledNumber),
    redirectingNumber: optional(TLV(0x74, partyNumber('Redirecting party BCD number'))),
  }),
  REGISTER: ss(0x3b, '2.4.1', { facility: TLV(0x1c, facility) }),
};
