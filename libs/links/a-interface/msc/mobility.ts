import {
  DecodeError,
  decodeUplink,
  isMobility,
  type Mobility,
  Protocol,
  RejectCause,
  type UplinkMessage,
} from '#gsm/codec';
import { imsiIn } from '../wire/elements.ts';
import { Malformed } from '../wire/octets.ts';
import { TIMERS } from '../limits.ts';
import type { Contact } from './contact.ts';
import { deliverWaiting } from './downlink.ts';
import type { Msc } from './msc.ts';
import { register } from './registration.ts';

/** A message with which a handset can begin a connection. */
type Request = Exclude<Extract<Mobility<UplinkMessage>, { identity: string }>, { message: 'IDENTITY RESPONSE' }>;

/** TS 24.008 9.2.10, for the IMSI. */
const IDENTITY_REQUEST = '051801';
/** TS 24.008 10.5.3.6. */
const IMEI_NOT_ACCEPTED = 5;

const refuseService = (contact: Contact, rejectCause: number) =>
  contact.toHandset({ message: 'CM SERVICE REJECT', rejectCause });

/** A handset has one radio channel, so an earlier connection of its own is dead. */
function identify(msc: Msc, contact: Contact, identity: string): string | undefined {
  const subscriber = imsiIn(identity);
  if (!subscriber) return undefined;
  msc.contacts.get(subscriber)?.connection.clear();
  msc.contacts.set(subscriber, contact);
  msc.paging.heard(subscriber, contact.area, contact.bsc);
  return (contact.subscriber = subscriber);
}

function onRequest(msc: Msc, contact: Contact, request: Request, hex: string): void {
  const subscriber = contact.subscriber ?? identify(msc, contact, request.identity);
  if (!subscriber) return askIdentity(msc, contact, request, hex);
  switch (request.message) {
    case 'LOCATION UPDATING REQUEST':
      return register(contact);
    case 'IMSI DETACH INDICATION':
      contact.toDeployment({ hex });
      msc.paging.take(subscriber);
      return contact.dropAll();
    case 'CM RE-ESTABLISHMENT REQUEST':
      // 4.5.1.6: its calls ended when the old channel was lost.
      return refuseService(contact, RejectCause.callCannotBeIdentified);
    case 'CM SERVICE REQUEST':
      // Only the deployment knows whether the handset is registered, so the answer is left to it.
      contact.keep('service', TIMERS.service);
      contact.toDeployment(
        { hex },
        () => contact.drop('service') && refuseService(contact, RejectCause.networkFailure),
      );
      return deliverWaiting(msc, contact, subscriber);
    case 'PAGING RESPONSE':
      contact.toDeployment({ classmark: request.classmark2 });
      return deliverWaiting(msc, contact, subscriber);
  }
}

/** TS 24.008 4.3.3. We give out no TMSI, so any that a handset has is another network's. */
function askIdentity(msc: Msc, contact: Contact, request: Request, hex: string): void {
  if (request.message === 'IMSI DETACH INDICATION' || contact.has('identity')) return;
  contact.keep('identity', TIMERS.handset);
  contact.toHandset(IDENTITY_REQUEST);
  contact.onIdentity = (identity) => {
    if (contact.subscriber ?? identify(msc, contact, identity)) onRequest(msc, contact, request, hex);
    // A handset with no SIM can ask only for an emergency call (4.5.1.5).
    else if (request.message === 'CM SERVICE REQUEST') refuseService(contact, IMEI_NOT_ACCEPTED);
  };
}

/** TS 24.008 8.4 and 8.5. */
function decode(contact: Contact, hex: string): UplinkMessage {
  try {
    return decodeUplink({ hex });
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { answerCause: rejectCause, progress } = error;
    if (rejectCause && progress.protocol === Protocol.mobilityManagement && progress.message !== 'MM STATUS') {
      contact.toHandset({ message: 'MM STATUS', rejectCause });
    }
    throw new Malformed(error.message);
  }
}

/** Mobility management (TS 24.008 clause 4), as much as a handset needs to register and call. */
export function onMobility(msc: Msc, contact: Contact, hex: string): void {
  const message = decode(contact, hex);
  if (message.message === 'IDENTITY RESPONSE') {
    if (contact.drop('identity')) contact.onIdentity?.(message.identity);
  } else if (message.message === 'CM SERVICE ABORT') contact.drop('service');
  else if (message.message === 'CLASSMARK CHANGE') contact.toDeployment({ classmark: message.classmark2 });
  else if (isMobility(message) && 'identity' in message) onRequest(msc, contact, message, hex);
}
