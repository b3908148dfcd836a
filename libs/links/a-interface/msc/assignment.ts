import type { Speech } from '#core/engine';
import { FULL_RATE_SPEECH } from '../wire/bssap.ts';
import type { Contact } from './contact.ts';
import type { Msc } from './msc.ts';

/** TS 48.008 3.1.1. A handset has one traffic channel for all its calls, and no call waits for it. */
export function assign({ switchboard, hasSpeech }: Msc, contact: Contact): void {
  if (!hasSpeech || contact.circuit || !contact.connection.isOpen) return;
  const circuit = (contact.circuit = switchboard.seize(contact.bsc.gateway));
  if (!circuit) return contact.log.warn('No circuit is free: the call is signalling only');
  contact.mayRepeat = true;
  contact.connection.send({ message: 'ASSIGNMENT REQUEST', channelType: FULL_RATE_SPEECH, circuit: circuit.code });
}

export function onAssignmentComplete({ switchboard }: Msc, contact: Contact): void {
  void contact.circuit?.open().then(() => switchboard.join(contact.speech?.call));
}

/** The call goes on, on the old channel. If the handset has not found its way back there, CLEAR REQUEST follows. */
export function onAssignmentFailure({ switchboard }: Msc, contact: Contact, cause?: number): void {
  contact.log.warn({ cause }, 'The BSC has assigned no traffic channel: the call is signalling only');
  contact.circuit?.close();
  switchboard.free(contact);
  switchboard.join(contact.speech?.call);
}

export function onSpeech({ contacts, switchboard }: Msc, subscriber: string, speech: Speech | null): void {
  const contact = contacts.get(subscriber);
  if (!contact) return;
  if (speech && speech.call !== contact.speech?.call && !contacts.has(speech.with)) {
    contact.log.info({ call: speech.call }, 'The other party has no speech path here: the call is signalling only');
  }
  switchboard.admit(contact, speech ?? undefined);
}
