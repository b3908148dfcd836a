import { inWords, type Wording } from '#core/half-call';
import type { CallEvent } from './events.ts';

const CALL = 'EN 300 392-2 14.5.1';
const CLEARED_BY = { user: 'the user', otherSide: 'the other side', network: 'the network' };

// prettier-ignore
export const callWords: Wording<CallEvent> = {
  CallInitiated: [CALL, (e) => `Called ${e.other.number ?? e.other.subscriber}, as call ${e.callId}`],
  CallOffered: [CALL, (e) => `Was called by ${e.other.number ?? e.other.subscriber}, as call ${e.callId}`],
  CallAlerted: [CALL, () => 'The called user is being alerted'],
  SetupProlonged: [CALL, () => 'The radio was told to go on waiting for the telephone network'],
  CallConnected: [CALL, (e) => `The call was connected, ${e.duplex ? 'duplex' : 'simplex'}`],
  CallRefused: [CALL, (e) => `A call was refused: ${inWords(e.reason)}`],
  CallCleared: [CALL, (e) => `Call ${e.callId} was cleared by ${CLEARED_BY[e.by]}: ${inWords(e.reason)}`],
  TransmissionChanged: [CALL, (e) => (e.floor.talker === 'none' ? 'Nobody talks' : `The ${e.floor.talker} user talks`)],
  TransmissionTimed: [CALL, () => 'A turn to talk began, with a time limit'],
  TransmissionTimedOut: [CALL, () => 'The turn to talk ran out'],
  TransmissionSuspended: [CALL, () => 'Speech waits for the end of the hold, or for a channel'],
  TransmissionResumed: [CALL, () => 'Speech may go on'],
  ChannelAssigned: [CALL, () => 'The queued call was given a channel'],
  ConnectionSignalled: [CALL, () => 'Was told that the call had been answered during the move'],
  CallTimeoutSignalled: [CALL, () => 'Was told that the call time-out runs again'],
  TransmissionRefused: [CALL, (e) => `The right to talk was refused: ${inWords(e.reason)}`],
};
