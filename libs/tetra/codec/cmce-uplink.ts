import { addressOrShortNumber } from './addresses.ts';
import {
  areaSelection,
  basicService,
  callId,
  cause,
  clir,
  cmceTable,
  demandPriority,
  duplex,
  encrypted,
  externalNumber,
  functionNotSupported,
  hook,
  modify,
  pdu,
  priority,
  requestToTransmit,
} from './cmce-elements.ts';
import { flag, reserved } from './element.ts';
import { routedSsPdus, uplinkFacility as facilities } from './facility.ts';
import { PduSet } from './pdu-set.ts';

const type3 = { facilities };

export const cmceUplink = new PduSet(
  5,
  {
    'U-ALERT': pdu(0, '14.21', { type1: { callId, reserved: reserved(1), duplex }, type2: { basicService }, type3 }),
    'U-CONNECT': pdu(2, '14.23', { type1: { callId, hook, duplex }, type2: { basicService }, type3 }),
    'U-DISCONNECT': pdu(4, '14.24', { type1: { callId, cause }, type3 }),
    'U-INFO': pdu(5, '14.26', { type1: { callId, pollResponse: flag('Poll response') }, type2: { modify }, type3 }),
    'U-RELEASE': pdu(6, '14.29', { type1: { callId, cause }, type3 }),
    'U-SETUP': pdu(7, '14.30', {
      type1: {
        areaSelection,
        hook,
        duplex,
        basicService,
        requestToTransmit,
        priority,
        clir,
        calledParty: addressOrShortNumber('Called party'),
      },
      type3: { externalNumber, facilities },
    }),
    'U-TX CEASED': pdu(9, '14.31', { type1: { callId }, type3 }),
    'U-TX DEMAND': pdu(10, '14.32', { type1: { callId, demandPriority, encrypted, reserved: reserved(0) }, type3 }),
    'U-CALL RESTORE': pdu(14, '14.22', {
      type1: { callId, requestToTransmit, otherParty: addressOrShortNumber('Other party') },
      type2: { basicService },
      type3,
    }),
    'U-FACILITY': { type: 16, clause: 'EN 300 392-9 table 4', contents: cmceTable({ type1: routedSsPdus }) },
    'CMCE FUNCTION NOT SUPPORTED': functionNotSupported,
  },
  { 8: 'U-STATUS', 15: 'U-SDS-DATA' },
);
