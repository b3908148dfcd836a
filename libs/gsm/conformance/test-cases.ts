import { CallState, Cause, HoldState, NumberType, Signal } from '#gsm/codec';
import { DISTANT_PARTY } from './device.ts';
import {
  causeOf,
  receive,
  send,
  speechSetup,
  user,
  verifyState,
  verifyTrafficChannel,
  type TestCase,
} from './steps.ts';

const { idle, holdRequest, callHeld, retrieveRequest } = HoldState;

/** The call control part of a mobile originated speech call. */
const activeCall = [
  user('call'),
  speechSetup('A-B'),
  send('A-B', { message: 'CALL PROCEEDING' }),
  send('A-B', { message: 'ALERTING' }),
  send('A-B', { message: 'CONNECT' }),
  receive('A-B', 'CONNECT ACKNOWLEDGE'),
];

const waitingCall = [
  send('A-C', {
    message: 'SETUP',
    bearer: 'speech',
    signal: Signal.callWaitingToneOn,
    callingNumber: { type: NumberType.unknown, digits: DISTANT_PARTY },
  }),
  receive('A-C', 'CALL CONFIRMED', Cause.userBusy),
  receive('A-C', 'ALERTING'),
];

const acceptance = [
  user('answer'),
  receive('A-B', 'HOLD'),
  send('A-B', { message: 'HOLD ACKNOWLEDGE' }),
  receive('A-C', 'CONNECT'),
  send('A-C', { message: 'CONNECT ACKNOWLEDGE' }),
];

const holdInvocation: TestCase = {
  id: '15.6.1',
  title: 'Hold invocation',
  source: 'TS 34.123-1 15.6.1',
  preamble: activeCall,
  steps: [
    user('hold'),
    receive('A-B', 'HOLD'),
    ...verifyState('A-B', holdRequest),
    send('A-B', { message: 'HOLD REJECT', cause: causeOf(Cause.temporaryFailure) }),
    ...verifyState('A-B', idle),
    verifyTrafficChannel(true),
    user('hold'),
    receive('A-B', 'HOLD'),
    ...verifyState('A-B', holdRequest),
    send('A-B', { message: 'HOLD ACKNOWLEDGE' }),
    ...verifyState('A-B', callHeld),
  ],
  requirements: [
    { text: 'HOLD has the transaction identifier of Call A-B', steps: [2, 10] },
    { text: 'A rejected hold goes from "hold request" to no auxiliary state', steps: [4, 7] },
    { text: 'An acknowledged hold goes from "hold request" to "call held"', steps: [12, 15] },
  ],
};

const retrieval: TestCase = {
  id: 'retrieval',
  title: 'Retrieval of a held call',
  source: 'ours, after TS 34.123-1 15.6.1.2',
  preamble: [
    ...activeCall,
    user('hold'),
    receive('A-B', 'HOLD'),
    send('A-B', { message: 'HOLD ACKNOWLEDGE' }),
    ...verifyState('A-B', callHeld),
  ],
  steps: [
    user('retrieve'),
    receive('A-B', 'RETRIEVE'),
    ...verifyState('A-B', retrieveRequest),
    send('A-B', { message: 'RETRIEVE REJECT', cause: causeOf(Cause.noChannelAvailable) }),
    ...verifyState('A-B', callHeld),
    verifyTrafficChannel(false),
    user('retrieve'),
    receive('A-B', 'RETRIEVE'),
    ...verifyState('A-B', retrieveRequest),
    send('A-B', { message: 'RETRIEVE ACKNOWLEDGE' }),
    ...verifyState('A-B', idle),
    verifyTrafficChannel(true),
  ],
  requirements: [
    { text: 'RETRIEVE has the transaction identifier of Call A-B', steps: [2, 10] },
    { text: 'A rejected retrieval leaves the call held', steps: [4, 7, 8] },
    { text: 'An acknowledged retrieval makes the call active', steps: [12, 15, 16] },
  ],
};

const swapRequested = [user('swap'), receive('A-C', 'HOLD'), receive('A-B', 'RETRIEVE')];

const shuttle: TestCase = {
  id: 'shuttle',
  title: 'Alternating between two calls',
  source: 'ours, after GSM 03.83 2.1',
  preamble: [...activeCall, ...waitingCall, ...acceptance, ...verifyState('A-C', idle)],
  steps: [
    ...swapRequested,
    ...verifyState('A-C', holdRequest),
    ...verifyState('A-B', retrieveRequest),
    send('A-C', { message: 'HOLD REJECT', cause: causeOf(Cause.facilityRejected) }),
    send('A-B', { message: 'RETRIEVE REJECT', cause: causeOf(Cause.facilityRejected) }),
    ...verifyState('A-C', idle),
    ...verifyState('A-B', callHeld),
    ...swapRequested,
    send('A-C', { message: 'HOLD ACKNOWLEDGE' }),
    send('A-B', { message: 'RETRIEVE ACKNOWLEDGE' }),
    ...verifyState('A-C', callHeld),
    ...verifyState('A-B', idle),
    verifyTrafficChannel(true),
  ],
  requirements: [
    { text: 'RETRIEVE follows HOLD without waiting for its answer', steps: [2, 3, 5, 7, 15, 16] },
    { text: 'Two rejects leave both calls as they were', steps: [11, 13] },
    { text: 'Two acknowledgements exchange the calls', steps: [20, 22, 23] },
  ],
};

const waiting: TestCase = {
  id: 'waiting',
  title: 'A waiting call, refused and then accepted',
  source: 'ours, after GSM 03.83 1.2.1',
  preamble: activeCall,
  steps: [
    ...waitingCall,
    ...verifyState('A-C', idle, CallState.callReceived),
    user('busy'),
    receive('A-C', 'DISCONNECT', Cause.userBusy),
    send('A-C', { message: 'RELEASE' }),
    receive('A-C', 'RELEASE COMPLETE'),
    ...verifyState('A-B', idle),
    ...waitingCall,
    ...acceptance,
    ...verifyState('A-B', callHeld),
    ...verifyState('A-C', idle),
    verifyTrafficChannel(true),
  ],
  requirements: [
    { text: 'A waiting call is confirmed with cause 17, and alerts', steps: [2, 3, 5, 13, 14] },
    { text: 'UDUB clears it with cause 17, and leaves Call A-B active', steps: [7, 9, 11] },
    { text: 'It is accepted after Call A-B has been held', steps: [16, 18, 21, 23, 24] },
  ],
};

export const TEST_CASES: readonly TestCase[] = [holdInvocation, retrieval, shuttle, waiting];
