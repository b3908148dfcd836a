import { inWords, type Wording } from '#core/half-call';
import type { HoldEvent } from './events.ts';

// prettier-ignore
export const holdWords: Wording<HoldEvent> = {
  CallHeld: ['5.4.2.1.1.1', () => 'Put the call on hold'],
  HoldRefused: ['5.4.2.2.1', (e) => `Holding call ${e.callId} was refused: ${inWords(e.reason)}`],
  HeldByOtherParty: ['5.4.5', () => 'Was put on hold by the other party'],
  CallRetrieved: ['5.4.2.1.1.4', () => 'Retrieved the call'],
  RetrievalRefused: ['5.4.2.2.2', (e) => `Retrieving call ${e.callId} was refused: ${inWords(e.reason)}`],
  RetrievedByOtherParty: ['5.4.5', () => 'Was retrieved by the other party'],
  NotificationRepeated: ['5.4.5', () => 'Was told again whether the call is on hold'],
  HeldCallsInterrogated: ['5.4.2.1.2', (e) => `Asked what is on hold, and was told of ${e.count}`],
  InterrogationRefused: ['5.4.2.2.4', (e) => `An interrogation was refused: ${inWords(e.reason)}`],
};
