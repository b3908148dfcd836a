import { headerOf } from '../wire/header.ts';
import { assign } from './assignment.ts';
import type { Contact } from './contact.ts';
import type { Msc } from './msc.ts';
import { effectOf, follow, isTransaction } from './transactions.ts';

/** TS 24.008 9.2.6. */
const CM_SERVICE_REJECT = '0522';

function deliver(msc: Msc, contact: Contact, hex: string): void {
  const header = headerOf(hex);
  contact.toHandset(hex);
  if (hex.startsWith(CM_SERVICE_REJECT)) contact.drop('service');
  if (follow(contact, header, 'down') && effectOf(header) === 'needs speech') assign(msc, contact);
}

/** What has waited for the handset, whatever it has come for. */
export function deliverWaiting(msc: Msc, contact: Contact, subscriber: string): void {
  if (contact.connection.isOpen) for (const hex of msc.paging.take(subscriber)) deliver(msc, contact, hex);
}

/** A message from the deployment to a handset. */
export function onDownlink(msc: Msc, subscriber: string, hex: string): void {
  const header = headerOf(hex);
  const effect = effectOf(header);
  const contact = msc.contacts.get(subscriber);
  // TS 24.008 4.5.1.3: a handset takes no call while its location is being updated.
  const listens = contact && (contact.hasTransactions || !contact.has('registration'));
  if (isTransaction(header) && !listens && msc.paging.offer(subscriber, hex)) return;
  if (isTransaction(header) && effect !== 'opens' && effect !== 'ends' && !contact?.hasTransactions) {
    // The deployment has a call that the handset cannot have: none outlives its radio channel.
    return msc.paging.report(subscriber, 'contact');
  }
  if (!contact) return;
  deliver(msc, contact, hex);
  contact.clearIfIdle();
}
