import { address } from './addresses.ts';
import {
  basicService,
  callId,
  callStatus,
  callTimeout,
  cause,
  cmceTable,
  duplex,
  encrypted,
  externalNumber,
  functionNotSupported,
  grant,
  hook,
  modify,
  newCallId,
  notification,
  ownership,
  pdu,
  priority,
  resetCallTimeout,
  setupTimeout,
  temporaryAddress,
  txRequestForbidden,
} from './cmce-elements.ts';
import { flag, reserved, uint } from './element.ts';
import { downlinkFacility as facilities, ssPdus } from './facility.ts';
import { PduSet } from './pdu-set.ts';

const type2 = { notification };
const type3 = { facilities };

const transmission = {
  type1: { callId, grant, txRequestForbidden, encrypted, reserved: reserved(0) },
  type2: { notification, transmittingParty: address('Transmitting party') },
  type3: { externalNumber, facilities },
};

export const cmceDownlink = new PduSet(
  5,
  {
    'D-ALERT': pdu(0, '14.4', {
      type1: { callId, setupTimeout, reserved: reserved(1), duplex, queued: flag('Call queued') },
      type2: { basicService, notification },
      type3,
    }),
    'D-CALL PROCEEDING': pdu(1, '14.5', {
      type1: { callId, setupTimeout, hook, duplex },
      type2: { basicService, callStatus, notification },
      type3,
    }),
    'D-CONNECT': pdu(2, '14.7', {
      type1: { callId, callTimeout, hook, duplex, grant, txRequestForbidden, ownership },
      type2: { priority, basicService, temporaryAddress, notification },
      type3,
    }),
    'D-CONNECT ACKNOWLEDGE': pdu(3, '14.8', {
      type1: { callId, callTimeout, grant, txRequestForbidden },
      type2,
      type3,
    }),
    'D-DISCONNECT': pdu(4, '14.9', { type1: { callId, cause }, type2, type3 }),
    'D-INFO': pdu(5, '14.11', {
      type1: { callId, resetCallTimeout, pollRequest: flag('Poll request') },
      type2: {
        newCallId,
        callTimeout,
        setupTimeout,
        ownership,
        modify,
        callStatus,
        temporaryAddress,
        notification,
        pollResponsePercentage: uint('Poll response percentage', 6),
        pollResponseNumber: uint('Poll response number', 6),
      },
      type3,
    }),
    'D-RELEASE': pdu(6, '14.12', { type1: { callId, cause }, type2, type3 }),
    'D-SETUP': pdu(7, '14.15', {
      type1: { callId, callTimeout, hook, duplex, basicService, grant, txRequestForbidden, priority },
      type2: { notification, temporaryAddress, callingParty: address('Calling party') },
      type3: { externalNumber, facilities },
    }),
    'D-TX CEASED': pdu(9, '14.16', { type1: { callId, txRequestForbidden }, type2, type3 }),
    'D-TX CONTINUE': pdu(10, '14.17', {
      type1: { callId, continue: flag('Continue'), txRequestForbidden },
      type2,
      type3,
    }),
    'D-TX GRANTED': pdu(11, '14.18', transmission),
    'D-TX WAIT': pdu(12, '14.20', { type1: { callId, txRequestForbidden }, type2, type3 }),
    'D-TX INTERRUPT': pdu(13, '14.19', transmission),
    'D-CALL RESTORE': pdu(14, '14.6', {
      type1: { callId, grant, txRequestForbidden, resetCallTimeout },
      type2: { newCallId, callTimeout, callStatus, modify, notification },
      type3,
    }),
    'D-FACILITY': { type: 16, clause: 'EN 300 392-9 table 4', contents: cmceTable({ type1: ssPdus }) },
    'CMCE FUNCTION NOT SUPPORTED': functionNotSupported,
  },
  { 8: 'D-STATUS', 15: 'D-SDS-DATA' },
);
