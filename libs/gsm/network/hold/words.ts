import { inWords, type Wording } from '#core/half-call';
import type { HoldEvent } from './events.ts';

export const holdWords: Wording<HoldEvent> = {
  CallHeld: ['03.83 2.1', (e) => `The user held the call${e.inPlaceOf ? ', to return to the other' : ''}`],
  CallRetrieved: ['03.83 2.1', () => 'The user retrieved the call'],
  HoldRequested: ['03.83 2.1', () => 'Another call is held, so the hold waits for its retrieval'],
  ShuttleAbandoned: ['03.83 2.1', () => 'The hold was refused: timer T expired without a retrieval'],
  HoldRefused: ['03.83 2.1', (e) => `The hold was refused: ${inWords(e.reason)}`],
  RetrievalRefused: ['03.83 2.1', (e) => `The retrieval was refused: ${inWords(e.reason)}`],
  HeldByOtherParty: ['03.83 2.1', () => 'The other party held the call'],
  RetrievedByOtherParty: ['03.83 2.1', () => 'The other party retrieved the call'],
  TransmissionChanged: [
    undefined,
    (e) => `The radio ${e.talker === 'called' ? 'was given' : 'gave up'} the right to talk`,
  ],
  StatusRepeated: [undefined, () => "The call's path changed, and the other side was told again how it stands"],
};
