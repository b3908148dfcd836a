import type { Component } from './index.ts';

const OPERATIONS = { activateSS: 12, deactivateSS: 13, interrogateSS: 14, notifySS: 16 };
const TYPES = {
  ALERTING: 0x01,
  'CALL PROCEEDING': 0x02,
  PROGRESS: 0x03,
  SETUP: 0x05,
  CONNECT: 0x07,
  'CALL CONFIRMED': 0x08,
  'CONNECT ACKNOWLEDGE': 0x0f,
  HOLD: 0x18,
  'HOLD ACKNOWLEDGE': 0x19,
  'HOLD REJECT': 0x1a,
  RETRIEVE: 0x1c,
  'RETRIEVE ACKNOWLEDGE': 0x1d,
  'RETRIEVE REJECT': 0x1e,
  DISCONNECT: 0x25,
  'RELEASE COMPLETE': 0x2a,
  RELEASE: 0x2d,
  'STATUS ENQUIRY': 0x34,
  FACILITY: 0x3a,
  STATUS: 0x3d,
  'EMERGENCY SETUP': 0x0e,
  MODIFY: 0x17,
  'MODIFY COMPLETE': 0x1f,
  'MODIFY REJECT': 0x13,
  'STOP DTMF': 0x31,
  'STOP DTMF ACKNOWLEDGE': 0x32,
  'START DTMF': 0x35,
  'START DTMF ACKNOWLEDGE': 0x36,
  'START DTMF REJECT': 0x37,
};
const MM_TYPES = {
  'IMSI DETACH INDICATION': 0x01,
  'LOCATION UPDATING ACCEPT': 0x02,
  'LOCATION UPDATING REJECT': 0x04,
  'LOCATION UPDATING REQUEST': 0x08,
  'AUTHENTICATION RESPONSE': 0x14,
  'IDENTITY RESPONSE': 0x19,
  'TMSI REALLOCATION COMPLETE': 0x1b,
  'CM SERVICE ACCEPT': 0x21,
  'CM SERVICE REJECT': 0x22,
  'CM SERVICE ABORT': 0x23,
  'CM SERVICE REQUEST': 0x24,
  'CM RE-ESTABLISHMENT REQUEST': 0x28,
  'MM STATUS': 0x31,
};
const RR_TYPES = { 'CLASSMARK CHANGE': 0x16, 'PAGING RESPONSE': 0x27 };
const SMS_TYPES = { 'CP-DATA': 0x01, 'CP-ACK': 0x04, 'CP-ERROR': 0x10 };
const hasTi = (message) => !MM_TYPES[message] && !RR_TYPES[message];
const SS_TYPES = { 'SS RELEASE COMPLETE': 0x2a, 'SS FACILITY': 0x3a, REGISTER: 0x3b };

const serviceCodes = (component, kind) =>
  (component.basicServices ?? [component.basicService]).filter((it) => it?.kind === kind).map(({ code }) => code);
const problem = (tag) => (component) => (component.problem >> 8 === tag ? component.problem & 0xff : undefined);

const OF_COMPONENT: Record<string, (component) => unknown> = {
  'gsm_old.invokeID': (it) => (it.component === 'reject' ? undefined : it.invokeId),
  'gsm_old.derivable': (it) => (it.component === 'reject' ? it.invokeId : undefined),
  'gsm_old.localValue': (it) => OPERATIONS[it.operation] ?? it.operationCode ?? it.error,
  'gsm_old.generalProblem': (it) => it.component === 'reject' && problem(0x80)(it),
  'gsm_old.invokeProblem': (it) => it.component === 'reject' && problem(0x81)(it),
  'gsm_ss.ss_Code': (it) => it.operation === 'notifySS' && it.ssCode,
  'gsm_ss.callOnHold_Indicator': (it) => it.callOnHold !== undefined && Number(it.callOnHold),
  'gsm_ss.callIsWaiting_Indicator_element': (it) => it.callIsWaiting && 1,
  'gsm_map.ss.ss_Code': (it) => it.operation !== 'notifySS' && it.ssCode,
  'gsm_map.ss.ss_Status': (it) => it.operation !== 'notifySS' && it.ssStatus?.toString(16).padStart(2, '0'),
  'gsm_map.teleservice': (it) => serviceCodes(it, 'teleservice'),
  'gsm_map.bearerService': (it) => serviceCodes(it, 'bearerService'),
};

const OF_MESSAGE: Record<string, (message) => unknown> = {
  'gsm_a.dtap.msg_cc_type': ({ message }) => TYPES[message],
  'gsm_a.dtap.msg_ss_type': ({ message }) => SS_TYPES[message],
  'gsm_a.dtap.msg_mm_type': ({ message }) => MM_TYPES[message],
  'gsm_a.dtap.msg_rr_type': ({ message }) => RR_TYPES[message],
  'gsm_a.dtap.msg_sms_type': ({ message }) => SMS_TYPES[message],
  'gsm_a.dtap.service_type': (it) => it.serviceType,
  'gsm_a.dtap.updating_type': (it) => it.updatingType,
  'gsm_a.dtap.rej_cause': (it) => it.rejectCause,
  'gsm_a.dtap.cp_cause': (it) => it.cpCause,
  'gsm_a.dtap.keypad_information': (it) => it.key && `'${it.key}'`,
  'gsm_a.SS_screening_indicator': (it) => it.classmark2?.ssScreening,
  'gsm_a.lac': (it) => it.locationArea?.lac,
  'e212.lai.mcc': (it) => it.locationArea?.mcc,
  'e212.lai.mnc': (it) => it.locationArea && Number(it.locationArea.mnc),
  'gsm_a.dtap.ti_flag': ({ message, ti }) => hasTi(message) && ti.flag,
  'gsm_a.dtap.tio': ({ message, ti }) => hasTi(message) && Math.min(ti.value, 7),
  'gsm_a.dtap.tie': ({ ti }) => ti.value >= 7 && ti.value,
  'gsm_a.dtap.cause': (it) => [it.cause?.value, it.secondCause?.value],
  'gsm_a.dtap.location': (it) => [it.cause?.location, it.secondCause?.location, it.progress?.location],
  'gsm_a.dtap.call_state': (it) => it.callState,
  'gsm_a.dtap.hold_auxiliary_state': (it) => it.auxiliaryStates?.hold,
  'gsm_a.dtap.multi_party_auxiliary_state': (it) => it.auxiliaryStates?.multiparty,
  'gsm_a.dtap.signal_value': (it) => it.signal,
  'gsm_a.dtap.itc': (it) => ({ speech: 0, facsimile: 3, dataAsync: 1, dataSync: 1 })[it.bearer],
  'gsm_a.dtap.synchronous': (it) => ({ facsimile: 0, dataAsync: 1, dataSync: 0 })[it.bearer],
  'gsm_a.dtap.cld_party_bcd_num': (it) => it.calledNumber?.digits,
  'gsm_a.dtap.clg_party_bcd_num': (it) => it.callingNumber?.digits,
  'gsm_a.dtap.conn_num': (it) => it.connectedNumber?.digits,
  'gsm_a.dtap.red_party_bcd_num': (it) => it.redirectingNumber?.digits,
};

const listed = (values: unknown[]) =>
  values
    .flat()
    .filter((value) => value !== undefined && value !== false)
    .join();

/** What Wireshark's fields should hold for a message: decimal, with commas between repeats. */
export function asWireshark(message): Record<string, string> {
  const components: Component[] = message.facility ?? [];
  return Object.fromEntries([
    ...Object.entries(OF_MESSAGE).map(([field, read]) => [field, listed([read(message)])]),
    ...Object.entries(OF_COMPONENT).map(([field, read]) => [field, listed(components.map(read))]),
  ]);
}
