import { inWords, type Wording } from '#core/half-call';
import type { RegisterEvent } from './events.ts';

export const registerWords: Wording<RegisterEvent> = {
  SubscriberProvisioned: ['03.83 1.4, 2.3', (e) => `Provisioned with the number ${e.subscription.msisdn}`],
  SubscriberWithdrawn: [undefined, () => 'The subscription was withdrawn'],
  SubscriberAttached: [undefined, (e) => `Registered in area ${e.area}`],
  SubscriberDetached: ['TS 24.008 4.3.4', () => 'Detached'],
  SubscriberRoamed: ['03.83 1.7, 2.6', (e) => `Moved to area ${e.area}`],
  RegistrationRefused: [undefined, (e) => `The registration was refused: ${inWords(e.reason)}`],
  VisitRegistered: ['03.83 1.5, 2.4', (e) => `Registered in the VLR of ${e.network}`],
  VisitRefused: [undefined, (e) => `A registration in ${e.network} was refused: ${inWords(e.reason)}`],
  HlrAsked: ['03.83 1.5, 2.4', (e) => `The HLR was sought in ${e.networks.join(' and ')}`],
  HlrDeclined: [undefined, (e) => `${e.network} declined the registration`],
  SubscriberDataReceived: ['03.83 1.6, 2.5', (e) => `The HLR in ${e.home} sent the subscription`],
  LocationCancelled: [undefined, (e) => `The HLR ended the visit: ${inWords(e.reason)}`],
  MessageDeferred: [undefined, () => 'A message was kept until the HLR answers'],
  DeferralEnded: [undefined, () => 'The HLR has not answered, and the messages that were kept are refused'],
};
