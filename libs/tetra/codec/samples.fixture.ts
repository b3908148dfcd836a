import { facility, field, withLength } from '../../../test/support/tetra-bits.ts';

// Every sample is written out from the standards' tables: [bits, what they mean].

export const ID = field(4660, 14);
const callId = 4660;
const SSI = field(1002, 24);
const MNI = `${field(262, 10)} ${field(1001, 14)}`;
const extension = 262 * 2 ** 14 + 1001;
const itsi = { ssi: 1002, extension };
const DIGITS = '1100 0011 0001 1010 1011';
export const INVOKE = '001100 00111 0';
const speech = { circuitMode: 0, encrypted: false, communicationType: 0, speechService: 0 };

export const ssSamples = [
  ['001100 00101 0', { pdu: 'INTERROGATE' }],
  ['001100 00110 1 000 0', { pdu: 'INTERROGATE ACK', success: true, calls: [] }],
  ['001100 00110 0 1 000 0', { pdu: 'INTERROGATE ACK', success: false, cause: 1, calls: [] }],
  [
    `001100 00110 1 101 ${ID} 000 ${SSI} ${ID} 001 ${SSI} ${MNI} ${ID} 010 ${SSI} 00101 ${DIGITS}
     ${ID} 011 ${SSI} ${MNI} 00001 1001 ${ID} 111 0`,
    {
      pdu: 'INTERROGATE ACK',
      success: true,
      calls: [
        { callId, party: { ssi: 1002 } },
        { callId, party: itsi },
        { callId, party: { ssi: 1002 }, externalNumber: '+31*#' },
        { callId, party: itsi, externalNumber: '9' },
        { callId },
      ],
    },
  ],
  [INVOKE, { pdu: 'INVOKE' }],
  ['001100 00111 1 1 1111 00000000011 101 0', { pdu: 'INVOKE', otherElements: [{ id: 15, hex: 'a0', bits: 3 }] }],
  ['001100 01000 1 0', { pdu: 'INVOKE ACK', success: true }],
  ['001100 01000 0 11 0', { pdu: 'INVOKE ACK', success: false, cause: 3 }],
  ['001100 01001 00 0', { pdu: 'LOCATION CHANGE', changed: [], lost: [] }],
  [`001100 01001 10 001 ${ID} 0`, { pdu: 'LOCATION CHANGE', changed: [], lost: [callId] }],
  [
    `001100 01001 01 001 ${ID} ${field(9, 14)} 0`,
    { pdu: 'LOCATION CHANGE', changed: [{ oldCallId: callId, newCallId: 9 }], lost: [] },
  ],
  [
    `001100 01001 11 001 ${ID} ${field(9, 14)} 010 ${field(1, 14)} ${field(16383, 14)} 0`,
    { pdu: 'LOCATION CHANGE', changed: [{ oldCallId: callId, newCallId: 9 }], lost: [1, 16383] },
  ],
  ['001100 01010 110 0', { pdu: 'MIGRATION', callsOnHold: 6 }],
  ['001100 01011 0', { pdu: 'MIGRATION ACK' }],
  ['001100 01110 0', { pdu: 'RETRIEVE' }],
  ['001100 01111 1 0', { pdu: 'RETRIEVE ACK', success: true }],
  ['001100 01111 0 011 0', { pdu: 'RETRIEVE ACK', success: false, cause: 3 }],
  ['001011 00000 0', { pdu: 'SS NOT SUPPORTED', ssType: 11 }],
  ['110000 00000 0', { pdu: 'SS NOT SUPPORTED', ssType: 48 }],
  ['001100 00001 01101 0', { pdu: 'ACTION NOT SUPPORTED', ssType: 12, pduType: 13 }],
  ['001100 00010 0', { pdu: 'ISI PROBLEM', ssType: 12 }],
  ['001100 01100 0', { pdu: 'UNKNOWN SS', ssType: 12, pduType: 12, contents: { hex: '00', bits: 1 } }],
  ['010110 00111 1101 0', { pdu: 'UNKNOWN SS', ssType: 22, pduType: 7, contents: { hex: 'd0', bits: 5 } }],
  ['110001 00000 111 0', { pdu: 'UNKNOWN SS', ssType: 49, pduType: 0, contents: { hex: 'e0', bits: 4 } }],
];

const info = (...facilities) => ({ pdu: 'U-INFO', callId, pollResponse: false, facilities });
const setup = {
  pdu: 'U-SETUP',
  areaSelection: 0,
  hook: false,
  duplex: false,
  basicService: speech,
  requestToTransmit: true,
  priority: 0,
  clir: 0,
};
const SETUP = '010 00111 0000 0 0 00000000 0 0000 00';

const bothWays = [
  ['010 11111 01111 0 00000000 0', { pdu: 'CMCE FUNCTION NOT SUPPORTED', pduType: 15, pointer: 0 }],
  [
    `010 11111 00101 1 ${ID} 00010000 00000100 1011 0`,
    { pdu: 'CMCE FUNCTION NOT SUPPORTED', pduType: 5, callId, pointer: 16, extract: { hex: 'b0', bits: 4 } },
  ],
  ['001 1111 0011 0', { pdu: 'MM PDU/FUNCTION NOT SUPPORTED', pduType: 3 }],
  ['001 1111 0011 1 1 000001 0', { pdu: 'MM PDU/FUNCTION NOT SUPPORTED', pduType: 3, details: { hex: '82', bits: 8 } }],
];

export const uplinkSamples = [
  ...bothWays,
  [`010 00000 ${ID} 1 0 0`, { pdu: 'U-ALERT', callId, duplex: false }],
  [`010 00000 ${ID} 0 1 1 1 00000000 0`, { pdu: 'U-ALERT', callId, reserved: 0, duplex: true, basicService: speech }],
  [`010 00010 ${ID} 1 0 0`, { pdu: 'U-CONNECT', callId, hook: true, duplex: false }],
  [`010 00100 ${ID} 01011 0`, { pdu: 'U-DISCONNECT', callId, cause: 11 }],
  [`010 00110 ${ID} 01110 0`, { pdu: 'U-RELEASE', callId, cause: 14 }],
  [`010 00101 ${ID} 0 1 0 1 0011 00000001110 00 001100 00111 0 0`, info({ pdu: 'INVOKE' })],
  [`010 00101 ${ID} 0 1 0 ${facility(INVOKE)} 0`, info({ pdu: 'INVOKE', routeing: 'absent' })],
  [
    `010 00101 ${ID} 0 1 0 ${facility('001100 00001 01001 0')} 0`,
    info({ pdu: 'ACTION NOT SUPPORTED', ssType: 12, pduType: 9, routeing: 'absent' }),
  ],
  [
    `010 00101 ${ID} 0 1 0 ${facility('00 110001 11000 0')} 0`,
    info({ pdu: 'UNKNOWN SS', ssType: 49, pduType: 24, contents: { hex: '00', bits: 1 } }),
  ],
  [
    `010 00101 ${ID} 0 1 0 ${facility(`01 ${INVOKE}`)} ${facility(`11 ${MNI} 001100 01110 0`)} 0`,
    info({ pdu: 'INVOKE', routeing: 1 }, { pdu: 'RETRIEVE', routeing: 3, mni: extension }),
  ],
  [
    `010 00101 ${ID} 0 1 1 1 00000000 1 0001 ${withLength('011')} ${facility(`00 ${INVOKE}`)} 1 1001 ${withLength('')} 0`,
    {
      ...info({ pdu: 'INVOKE' }),
      modify: { duplex: true, basicService: speech },
      otherElements: [
        { id: 1, hex: '60', bits: 3 },
        { id: 9, hex: '', bits: 0 },
      ],
    },
  ],
  [`${SETUP} 00 00101010 0`, { ...setup, calledParty: { sna: 42 } }],
  [
    `${SETUP} 01 ${SSI} 1 1 0010 ${withLength(DIGITS)} 0`,
    { ...setup, calledParty: { ssi: 1002 }, externalNumber: '+31*#' },
  ],
  [
    `010 00111 0011 1 0 010 1 01 11 1 1111 11 10 ${SSI} ${MNI} 0`,
    {
      ...setup,
      areaSelection: 3,
      hook: true,
      basicService: { circuitMode: 2, encrypted: true, communicationType: 1, slotsPerFrame: 3 },
      requestToTransmit: false,
      priority: 15,
      clir: 3,
      calledParty: itsi,
    },
  ],
  [`010 01001 ${ID} 0`, { pdu: 'U-TX CEASED', callId }],
  [
    `010 01010 ${ID} 10 1 0 1 ${facility('00 001100 01110 0')} 0`,
    { pdu: 'U-TX DEMAND', callId, demandPriority: 2, encrypted: true, facilities: [{ pdu: 'RETRIEVE' }] },
  ],
  [
    `010 01110 ${ID} 1 01 ${SSI} 1 1 00000000 0`,
    { pdu: 'U-CALL RESTORE', callId, requestToTransmit: false, otherParty: { ssi: 1002 }, basicService: speech },
  ],
  [
    '010 10000 00 0001 00000001100 001100 00101 0 0',
    { pdu: 'U-FACILITY', routeing: 0, facilities: [{ pdu: 'INTERROGATE' }] },
  ],
  [
    `010 10000 11 ${MNI} 0010 ${withLength(INVOKE)} ${withLength(INVOKE)} 0`,
    { pdu: 'U-FACILITY', routeing: 3, mni: extension, facilities: [{ pdu: 'INVOKE' }, { pdu: 'INVOKE' }] },
  ],
  [`001 0001 1 1 ${MNI} 0`, { pdu: 'U-ITSI DETACH', extension }],
  ['001 0010 100 0 0 0', { pdu: 'U-LOCATION UPDATE DEMAND', updateType: 4, appendLa: false }],
  [
    `001 0010 110 1 1 0000000101 1 0 1 010 1 ${field(3, 14)} 0 1 ${SSI} 1 ${MNI} 0`,
    {
      pdu: 'U-LOCATION UPDATE DEMAND',
      updateType: 6,
      appendLa: true,
      cipheringParameters: 5,
      energySavingMode: 2,
      laInformation: 6,
      ...itsi,
    },
  ],
  ['001 0111 0 1 0', { pdu: 'U-ATTACH/DETACH GROUP IDENTITY', groupReport: false, detachAll: true }],
  [
    `001 1000 1 1 1 1000 ${withLength(`000011 0 011 00 ${SSI} 1 11 01 ${SSI} ${MNI} 1 10 10 ${SSI}`)} 0`,
    {
      pdu: 'U-ATTACH/DETACH GROUP IDENTITY ACK',
      rejected: true,
      groups: [
        { classOfUsage: 3, gssi: 1002 },
        { detachment: 3, gssi: 1002, extension },
        { detachment: 2, vgssi: 1002 },
      ],
    },
  ],
  ['001 0011 000001 101 0', { pdu: 'U-MM STATUS', status: 1, energySavingMode: 5 }],
  ['001 0011 000100 00000000 1 1 010 0', { pdu: 'U-MM STATUS', status: 4, energySavingMode: 2 }],
];

const dInfo = { pdu: 'D-INFO', callId, resetCallTimeout: false, pollRequest: false };
const permitted = { callId, txRequestForbidden: false };

export const downlinkSamples = [
  ...bothWays,
  [
    `010 00000 ${ID} 110 1 0 1 1 0 1 010010 0`,
    { pdu: 'D-ALERT', callId, setupTimeout: 6, duplex: false, queued: true, notification: 18 },
  ],
  [
    `010 00001 ${ID} 001 1 0 1 0 1 010 0 0`,
    { pdu: 'D-CALL PROCEEDING', callId, setupTimeout: 1, hook: true, duplex: false, callStatus: 2 },
  ],
  [
    `010 00010 ${ID} 0111 0 1 01 0 1 1 1 0011 0 1 ${SSI} 0 0`,
    {
      pdu: 'D-CONNECT',
      ...permitted,
      callTimeout: 7,
      hook: false,
      duplex: true,
      grant: 1,
      ownership: true,
      priority: 3,
      temporaryAddress: 1002,
    },
  ],
  [
    `010 00011 ${ID} 0001 11 1 0`,
    { pdu: 'D-CONNECT ACKNOWLEDGE', callId, callTimeout: 1, grant: 3, txRequestForbidden: true },
  ],
  [`010 00100 ${ID} 10011 0`, { pdu: 'D-DISCONNECT', callId, cause: 19 }],
  [
    `010 00101 ${ID} 0 0 1 0000000000 1 0011 00000001101 001100 01000 1 0 0`,
    { ...dInfo, facilities: [{ pdu: 'INVOKE ACK', success: true }] },
  ],
  [`010 00101 ${ID} 0 0 1 0000000 1 001011 00 0`, { ...dInfo, notification: 11 }],
  [
    `010 00101 ${ID} 1 0 1 1 ${field(9, 14)} 1 0010 1 011 1 0 1 0 00000000 1 100 1 ${SSI} 0 1 000101 1 000110 0`,
    {
      ...dInfo,
      resetCallTimeout: true,
      newCallId: 9,
      callTimeout: 2,
      setupTimeout: 3,
      ownership: false,
      modify: { duplex: false, basicService: speech },
      callStatus: 4,
      temporaryAddress: 1002,
      pollResponsePercentage: 5,
      pollResponseNumber: 6,
    },
  ],
  [
    `010 00110 ${ID} 10001 1 0 ${facility('001100 01111 0 100 0')} 0`,
    { pdu: 'D-RELEASE', callId, cause: 17, facilities: [{ pdu: 'RETRIEVE ACK', success: false, cause: 4 }] },
  ],
  [
    `010 00111 ${ID} 0011 1 0 00000000 11 0 0101 1 0 0 1 10 ${SSI} ${MNI} 1 0010 ${withLength(DIGITS)} 0`,
    {
      pdu: 'D-SETUP',
      ...permitted,
      callTimeout: 3,
      hook: true,
      duplex: false,
      basicService: speech,
      grant: 3,
      priority: 5,
      callingParty: itsi,
      externalNumber: '+31*#',
    },
  ],
  [`010 01001 ${ID} 0 0`, { pdu: 'D-TX CEASED', ...permitted }],
  [`010 01010 ${ID} 1 0 0`, { pdu: 'D-TX CONTINUE', ...permitted, continue: true }],
  [
    `010 01011 ${ID} 11 0 0 0 1 1 001100 1 01 ${SSI} 0`,
    {
      pdu: 'D-TX GRANTED',
      ...permitted,
      grant: 3,
      encrypted: false,
      notification: 12,
      transmittingParty: { ssi: 1002 },
    },
  ],
  [`010 01100 ${ID} 0 0`, { pdu: 'D-TX WAIT', ...permitted }],
  [`010 01101 ${ID} 01 0 1 0 0`, { pdu: 'D-TX INTERRUPT', ...permitted, grant: 1, encrypted: true }],
  [
    `010 01110 ${ID} 10 0 1 1 1 ${field(9, 14)} 0 1 001 0 0 0`,
    { pdu: 'D-CALL RESTORE', ...permitted, grant: 2, resetCallTimeout: true, newCallId: 9, callStatus: 1 },
  ],
  [
    '010 10000 0001 00000001100 001100 00000 0 0',
    { pdu: 'D-FACILITY', facilities: [{ pdu: 'SS NOT SUPPORTED', ssType: 12 }] },
  ],
  [
    `001 0101 101 1 1 ${SSI} 1 ${MNI} 0 0 1 000011 0`,
    { pdu: 'D-LOCATION UPDATE ACCEPT', acceptType: 5, ...itsi, scchInformation: 3 },
  ],
  ['001 0110 1 0 0', { pdu: 'D-LOCATION UPDATE COMMAND', groupReport: true }],
  [`001 0111 001 01100 0 1 1 ${MNI} 0`, { pdu: 'D-LOCATION UPDATE REJECT', updateType: 1, cause: 12, extension }],
  [`001 1001 ${SSI} ${MNI} 0`, { pdu: 'D-LOCATION UPDATE PROCEEDING', ...itsi }],
  ['001 1011 1 0 0', { pdu: 'D-ATTACH/DETACH GROUP IDENTITY ACK', rejected: true }],
  [
    `001 1010 0 1 1 1 1 0100 00000000001 0 1 0111 ${withLength(`000010 0 11 001 11 ${SSI} ${MNI} ${SSI} 1 11 00 ${SSI}`)} 0`,
    {
      pdu: 'D-ATTACH/DETACH GROUP IDENTITY',
      groupReport: false,
      ackRequested: true,
      detachAll: true,
      groupReportResponse: 0,
      groups: [
        { lifetime: 3, classOfUsage: 1, gssi: 1002, extension, vgssi: 1002 },
        { detachment: 3, gssi: 1002 },
      ],
    },
  ],
  ['001 1100 000010 001 00001 000001 0', { pdu: 'D-MM STATUS', status: 2, energySavingInformation: 2113 }],
  [
    '001 1100 000011 00000000000000 001 00000000 0',
    { pdu: 'D-MM STATUS', status: 3, energySavingInformation: 0, dualWatchResult: 1 },
  ],
];
