import type { Registration } from '#core/engine';
import { imsiIdentity, locationAreaOf, RejectCause } from '#gsm/codec';
import { TIMERS } from '../limits.ts';
import type { Contact } from './contact.ts';
import { deliverWaiting } from './downlink.ts';
import type { Msc } from './msc.ts';

function reject(contact: Contact, cause: number, reason: string): void {
  contact.log.info({ area: contact.area, cause, reason }, 'A registration is refused');
  contact.toHandset({ message: 'LOCATION UPDATING REJECT', rejectCause: cause });
}

/** TS 24.008 4.4.4. With "network failure", a handset tries again by itself (4.4.4.9). */
export function register(contact: Contact): void {
  const fail = (reason: string) => reject(contact, RejectCause.networkFailure, reason);
  contact.keep('registration', TIMERS.registration, () => fail('the deployment has not answered'));
  contact.toDeployment({ attach: {} }, () => contact.drop('registration') && fail('the deployment refused the frame'));
}

export function onRegistration(msc: Msc, subscriber: string, registration: Registration): void {
  const contact = msc.contacts.get(subscriber);
  if (!contact?.drop('registration')) return;
  if (registration.accepted) {
    const locationArea = { ...locationAreaOf(msc.station.network, contact.area), ...contact.plmn };
    // 4.4.4.6: given its IMSI, the handset deletes any TMSI, and so answers to paging by IMSI.
    contact.toHandset({ message: 'LOCATION UPDATING ACCEPT', locationArea, identity: imsiIdentity(subscriber) });
    contact.log.info({ area: contact.area }, 'A handset has registered');
    deliverWaiting(msc, contact, subscriber);
  } else {
    reject(contact, registration.cause, registration.reason);
  }
  contact.clearIfIdle();
}
