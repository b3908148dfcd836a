import { inWords, type Wording } from '#core/half-call';
import type { Renumbering, RoamingEvent } from './events.ts';

const CALL = 'EN 300 392-2 14.5.1';

const report = ({ changed, lost = [] }: { changed: Renumbering[]; lost?: number[] }) =>
  [...changed.map((c) => `${c.oldCallId} is now ${c.newCallId}`), ...lost.map((id) => `${id} is lost`)].join(', ');

// prettier-ignore
export const roamingWords: Wording<RoamingEvent> = {
  SubscriberRoamed: ['5.4.2.1.1.2', (e) => `Roamed from area ${e.from} to area ${e.area}`],
  LocationChangeStarted: ['5.4.2.1.1.2', () => 'Tloc_change started for the held calls'],
  CallIdentifierKept: ['5.4.2.1.1.2', (e) => `Call ${e.identifier} kept its identifier`],
  HeldCallRenumbered: ['5.4.2.1.1.2', (e) => `Held call ${e.callId} was given identifier ${e.identifier}`],
  LocationChangeEnded: ['5.4.2.1.1.2', () => 'The location change ended with nothing to report'],
  LocationChangeReported: ['5.4.2.1.1.2', (e) => `Was told that ${report(e)}`],
  LocationChangeRepeated: ['5.4.2.1.1.4', (e) => `Was told again that ${report(e)}`],
  LocationRepeatScheduled: ['5.4.1.2.2', () => 'Is to be told again how the held calls stand, in case it was lost on air'],
  LocationRepeatEnded: ['5.4.1.2.2', () => 'The wait to tell it again has ended'],
  CallIdentifierDisowned: ['EN 300 392-2 14.5.6.5.2', (e) => `Did not know the new identifier ${e.callId}`],

  CallRenumbered: [CALL, (e) => `Call ${e.callId} was given identifier ${e.identifier}`],
  CallRestored: [CALL, (e) => `The call was restored after a move${e.queued ? ', and is queued for a channel' : ''}`],
  RestorationRefused: [CALL, (e) => `A restoration was refused: ${inWords(e.reason)}`],
};
