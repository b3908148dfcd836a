import { LV, optional, tableOf, TLV, V } from './layout.ts';
import {
  classmark,
  classmark2,
  keySequence,
  locationArea,
  mobileIdentity,
  rejectCause,
  serviceType,
  updatingType,
} from './mobility-elements.ts';
import { opaque } from './elements.ts';
import { Protocol } from './values.ts';

// These two protocols have no transactions: their skip indicator, 0, stands in the identifier's place.
const mm = tableOf(Protocol.mobilityManagement, 'TS 24.008');
const rr = tableOf(Protocol.radioResources, 'TS 44.018');

const identity = LV(mobileIdentity);
const refusal = { rejectCause: V(rejectCause) };
const status = mm(0x31, '9.2.16', refusal);

/** What a station may pass up of mobility management, and the two radio resource messages that have a classmark. */
export const mobilityUplink = {
  'AUTHENTICATION RESPONSE': mm(0x14, '9.2.3', { response: V(opaque('Authentication response')) }),
  'CM RE-ESTABLISHMENT REQUEST': mm(0x28, '9.2.4', {
    keySequence: V(keySequence),
    classmark2: LV(classmark2),
    identity,
  }),
  'CM SERVICE ABORT': mm(0x23, '9.2.7', {}),
  'CM SERVICE REQUEST': mm(0x24, '9.2.9', { serviceType: V(serviceType), classmark2: LV(classmark2), identity }),
  'IDENTITY RESPONSE': mm(0x19, '9.2.11', { identity }),
  'IMSI DETACH INDICATION': mm(0x01, '9.2.12', { classmark: V(classmark), identity }),
  'LOCATION UPDATING REQUEST': mm(0x08, '9.2.15', {
    updatingType: V(updatingType),
    locationArea: V(locationArea),
    classmark: V(classmark),
    identity,
    classmark2: optional(TLV(0x33, classmark2)),
  }),
  'MM STATUS': status,
  'TMSI REALLOCATION COMPLETE': mm(0x1b, '9.2.18', {}),
  'CLASSMARK CHANGE': rr(0x16, '9.1.11', { classmark2: LV(classmark2) }),
  'PAGING RESPONSE': rr(0x27, '9.1.25', { keySequence: V(keySequence), classmark2: LV(classmark2), identity }),
};

export const mobilityDownlink = {
  'CM SERVICE ACCEPT': mm(0x21, '9.2.5', {}),
  'CM SERVICE REJECT': mm(0x22, '9.2.6', refusal),
  'LOCATION UPDATING ACCEPT': mm(0x02, '9.2.13', {
    locationArea: V(locationArea),
    identity: optional(TLV(0x17, mobileIdentity)),
  }),
  'LOCATION UPDATING REJECT': mm(0x04, '9.2.14', refusal),
  'MM STATUS': status,
};
