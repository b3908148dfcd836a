import { inWords, type Wording } from '#core/half-call';
import type { Subscription } from '../state.ts';
import type { RegistrationEvent } from './events.ts';

const MM = 'EN 300 392-2 16.4.1';

const terms = ({ hold, maxHeld }: Subscription) =>
  hold ? `hold subscribed${maxHeld ? `, up to ${maxHeld}` : ''}` : 'hold not subscribed';

// prettier-ignore
export const registrationWords: Wording<RegistrationEvent> = {
  SubscriberProvisioned: [undefined, (e) => `Was provisioned: ${terms(e.subscription)}`],
  SubscriberWithdrawn: [undefined, () => 'The subscription was withdrawn'],
  SubscriberAttached: [MM, (e) => `Registered in area ${e.area}`],
  LocationConfirmed: [MM, () => 'Confirmed the area where it is registered'],
  EnergySavingAnswered: ['EN 300 392-2 16.7', () => 'Asked about energy saving or dual watch, and was told to stay alive'],
  SubscriberDetached: ['EN 300 392-2 16.6', () => 'Detached'],
  RegistrationRefused: [MM, (e) => `Registration was refused: ${inWords(e.reason)}`],
  RegistrationDemanded: ['EN 300 392-2 16.4.3', () => 'Was told to register'],

  RegistrationStarted: [MM, (e) => `Asked to register as a visitor in area ${e.area}`],
  RegistrationRepeated: [MM, () => 'Asked again to register as a visitor, and was answered again'],
  HomeSwmiAsked: ['5.6.2.2', (e) => `The home SwMI ${e.home} was asked for the profile`],
  VisitRegistered: ['5.6.2.2', (e) => `Is now registered in ${e.network}`],
  VisitRefused: ['5.6.2.2', (e) => `Registration in ${e.network} was refused: ${inWords(e.reason)}`],
  VisitEnded: ['5.6.2.2', (e) => `Is no longer registered in ${e.network}`],
  ProfileReceived: ['5.6.2.2', (e) => `The home SwMI sent the profile: ${terms(e.subscription)}`],
  ProfileAccepted: ['5.6.2.2', (e) => `${e.network} took the profile, and ${e.holdSupported ? 'supports' : 'does not support'} hold`],
};
