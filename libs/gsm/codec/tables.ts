import { bearer } from './bearer.ts';
import {
  auxiliaryStates,
  callState,
  cause,
  keypad,
  oneOctet,
  opaque,
  progress,
  signal,
  ssVersion,
} from './elements.ts';
import { facility } from './facility.ts';
import { LV, optional, T, tableOf, TLV, TV, V } from './layout.ts';
import { mobilityDownlink, mobilityUplink } from './mobility-tables.ts';
import { partyNumber } from './party-number.ts';
import { CpCause, Protocol, wordsOf } from './values.ts';

const cc = tableOf(Protocol.callControl, 'TS 24.008');
const ss = tableOf(Protocol.supplementaryServices, 'TS 24.080');
const sms = tableOf(Protocol.shortMessages, 'TS 24.011');

const calledNumber = TLV(0x5e, partyNumber('Called party BCD number'));
const mayHave = {
  bearer: optional(TLV(0x04, bearer)),
  cause: optional(TLV(0x08, cause)),
  facility: optional(TLV(0x1c, facility)),
  progress: optional(TLV(0x1e, progress)),
  ssVersion: optional(TLV(0x7f, ssVersion)),
};

/** The layer that carries short messages. It is here so that they can be refused. */
export const shortMessageTables = {
  'CP-DATA': sms(0x01, '7.2.1', { userData: LV(opaque('CP-User data')) }),
  'CP-ACK': sms(0x04, '7.2.2', {}),
  'CP-ERROR': sms(0x10, '7.2.3', { cpCause: V(oneOctet('CP-Cause', wordsOf(CpCause))) }),
};

const bothWays = {
  ...shortMessageTables,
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
  'EMERGENCY SETUP': cc(0x0e, '9.3.8', { bearer: mayHave.bearer }),
  FACILITY: cc(0x3a, '9.3.9.2', { facility: LV(facility), ssVersion: mayHave.ssVersion }),
  HOLD: cc(0x18, '9.3.10', {}),
  MODIFY: cc(0x17, '9.3.13', { bearer: LV(bearer) }),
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
    clirSuppression: optional(T(0xa1, 'CLIR suppression')),
    clirInvocation: optional(T(0xa2, 'CLIR invocation')),
  }),
  REGISTER: ss(0x3b, '2.4.2', { facility: TLV(0x1c, facility), ssVersion: mayHave.ssVersion }),
  'START DTMF': cc(0x35, '9.3.24', { key: TV(0x2c, keypad) }),
  'STOP DTMF': cc(0x31, '9.3.29', {}),
  ...mobilityUplink,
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
  'MODIFY COMPLETE': cc(0x1f, '9.3.14', { bearer: LV(bearer) }),
  'MODIFY REJECT': cc(0x13, '9.3.15', { bearer: LV(bearer), cause: LV(cause) }),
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
  'START DTMF ACKNOWLEDGE': cc(0x36, '9.3.25', { key: TV(0x2c, keypad) }),
  'START DTMF REJECT': cc(0x37, '9.3.26', { cause: LV(cause) }),
  'STOP DTMF ACKNOWLEDGE': cc(0x32, '9.3.30', {}),
  ...mobilityDownlink,
};
