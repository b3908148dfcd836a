import { inWords, type Party, type Wording } from '#core/half-call';
import type { CallEvent } from './events.ts';

const named = ({ number, subscriber }: Party) => number ?? subscriber;
const CLEARED_BY = { user: 'The user', otherSide: 'The other side', network: 'The network' };

export const callWords: Wording<CallEvent> = {
  CallInitiated: [
    'TS 24.008 5.2.1',
    (e) => `The user ${e.emergency ? 'made an emergency call to' : 'called'} ${named(e.other)}`,
  ],
  CallOffered: [
    'TS 24.008 5.2.2',
    (e) => `A call from ${named(e.other)} was offered${e.waiting ? ' as a waiting call' : ''}`,
  ],
  CallConfirmed: ['TS 24.008 5.2.2.3', () => 'The handset confirmed the call'],
  CallAlerted: ['TS 24.008 5.2', (e) => (e.waiting ? 'The call is waiting' : 'The call is ringing')],
  CallConnected: ['TS 24.008 5.2', () => 'The call was answered'],
  ConnectionAcknowledged: ['TS 24.008 5.2.1.6', () => 'The handset acknowledged the answer'],
  CallRefused: ['TS 24.008 5.2', (e) => `A call was refused: ${inWords(e.reason)}`],
  DtmfRefused: ['TS 24.008 5.5.7', () => 'The user pressed a key, and the handset was told that no tone is sent'],
  DtmfStopped: ['TS 24.008 5.5.7', () => 'The user let the key go'],
  BearerKept: ['TS 24.008 5.3.4', () => 'The handset asked for the bearer that the call already has'],
  ModificationRefused: ['TS 24.008 5.3.4', (e) => `A change of the bearer to ${inWords(e.bearer)} was refused`],
  CallCleared: ['TS 24.008 5.4', (e) => `${CLEARED_BY[e.by]} cleared the call: ${inWords(e.reason)}`],
  ReleaseRequested: ['TS 24.008 5.4', () => 'The handset was asked to release the transaction'],
  ReleaseRepeated: ['TS 24.008 5.4', () => 'T308 expired, and RELEASE was sent again'],
  TransactionEnded: ['TS 24.008 5.4', (e) => `The call's transaction ${e.reason ? 'was given up' : 'ended'}`],
};
