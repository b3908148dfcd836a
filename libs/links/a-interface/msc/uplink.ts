import { Protocol } from '#gsm/codec';
import type { Bsc } from '../bsc/bsc.ts';
import type { Connection, ConnectionUser } from '../bsc/connection.ts';
import type { Bssap } from '../wire/bssap.ts';
import type { Area } from '../wire/elements.ts';
import { headerOf } from '../wire/header.ts';
import { Malformed } from '../wire/octets.ts';
import { assign, onAssignmentComplete, onAssignmentFailure } from './assignment.ts';
import { Contact } from './contact.ts';
import { onMobility } from './mobility.ts';
import type { Msc } from './msc.ts';
import { effectOf, follow, isTransaction, nameOf } from './transactions.ts';

function onLayer3(msc: Msc, contact: Contact, hex: string): void {
  // TS 24.007 11.2.3.2.3: a new message would have another send sequence number.
  const repeated = contact.mayRepeat && hex === contact.lastUplink;
  contact.mayRepeat = contact.circuit?.isAssigning === true;
  contact.lastUplink = hex;
  if (repeated) return;
  const header = headerOf(hex);
  const { protocol } = header;
  if (protocol === Protocol.mobilityManagement || protocol === Protocol.radioResources)
    return onMobility(msc, contact, hex);
  if (!isTransaction(header)) throw new Malformed(`Layer 3: protocol ${protocol} is not supported`);
  if (!contact.subscriber) throw new Malformed('Layer 3: the handset has not said who it is');
  const [name, effect] = [nameOf(header, 'up'), effectOf(header)];
  const opens = effect === 'opens' && !contact.has(name);
  contact.toDeployment({ hex }, () => opens && contact.drop(name));
  if (follow(contact, header, 'up') && effect === 'needs speech') assign(msc, contact);
}

function locate({ paging }: Msc, contact: Contact, { plmn = contact.plmn, lac = contact.area }: Area): void {
  contact.plmn = plmn;
  contact.area = lac;
  if (contact.subscriber) paging.heard(contact.subscriber, lac, contact.bsc);
}

function onBssap(msc: Msc, contact: Contact, message: Bssap): void {
  switch (message.message) {
    case 'COMPLETE LAYER 3 INFORMATION':
      contact.drop('first message');
      if (message.cell.lac === undefined) throw new Malformed(`${message.message}: the cell identifier has no LAC`);
      locate(msc, contact, message.cell);
      return onLayer3(msc, contact, message.layer3);
    case 'DTAP':
      if (contact.has('first message')) break;
      if (message.sapi !== 0) throw new Malformed(`DTAP: SAPI ${message.sapi} is not supported`);
      return onLayer3(msc, contact, message.layer3);
    case 'ASSIGNMENT COMPLETE':
      return onAssignmentComplete(msc, contact);
    case 'ASSIGNMENT FAILURE':
      return onAssignmentFailure(msc, contact, message.cause);
    case 'CLASSMARK UPDATE':
      return contact.toDeployment({ classmark: message.classmark });
    case 'HANDOVER PERFORMED':
      contact.mayRepeat = true;
      return locate(msc, contact, message.cell);
    case 'CLEAR REQUEST':
      return contact.connection.clear(message.cause);
    default:
  }
  throw new Malformed(`${message.message}: it has no place here`);
}

/** However the connection has ended, the deployment learns of any call that went with it. */
function onEnd({ contacts, paging, switchboard }: Msc, contact: Contact): void {
  const { subscriber, hasTransactions } = contact;
  contact.end();
  contact.circuit?.close();
  switchboard.admit(contact, undefined);
  if (!subscriber) return;
  contacts.delete(subscriber);
  if (!hasTransactions) return;
  contact.log.warn('Contact is lost in a call');
  paging.report(subscriber, 'contact');
}

/** Serves the handset for which a BSC has opened a connection. */
export function serve(msc: Msc, bsc: Bsc, connection: Connection): ConnectionUser {
  let contact = new Contact(bsc, connection, msc.station);
  /** The BSC keeps its endpoint for as long as the connection. */
  let former: Contact | undefined;
  return {
    receive(message) {
      // osmo-bsc uses a handset's old connection if it comes back on a new channel, as after a restart in a call.
      if (message.message === 'COMPLETE LAYER 3 INFORMATION' && !contact.has('first message')) {
        onEnd(msc, contact);
        if (contact.circuit && former) msc.switchboard.free(former);
        if (contact.circuit) former = contact;
        contact = new Contact(bsc, connection, msc.station);
      }
      try {
        onBssap(msc, contact, message);
      } finally {
        contact.clearIfIdle();
      }
    },
    ended: () => onEnd(msc, contact),
    released() {
      if (former) msc.switchboard.free(former);
      msc.switchboard.free(contact);
      if (contact.subscriber) msc.paging.repeat(contact.subscriber);
    },
  };
}
