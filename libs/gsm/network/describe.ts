import { describer, describeTransit, inWords, type Party } from '#core/half-call';
import type { GsmEvent } from './events.ts';

const named = ({ number, subscriber }: Party) => number ?? subscriber;
const listed = (groups: string[]) => groups.map(inWords).join(', ') || 'no service';
const CLEARED_BY = { user: 'The user', otherSide: 'The other side', network: 'The network' };

export const describe = describer<GsmEvent>({
  ...describeTransit,
  CallInitiated: ['TS 24.008 5.2.1', (e) => `The user called ${named(e.other)}`],
  CallOffered: [
    'TS 24.008 5.2.2',
    (e) => `A call from ${named(e.other)} was offered${e.waiting ? ' as a waiting call' : ''}`,
  ],
  CallConfirmed: ['TS 24.008 5.2.2.3', () => 'The handset confirmed the call'],
  CallAlerted: ['TS 24.008 5.2', (e) => (e.waiting ? 'The call is waiting' : 'The call is ringing')],
  CallConnected: ['TS 24.008 5.2', () => 'The call was answered'],
  ConnectionAcknowledged: ['TS 24.008 5.2.1.6', () => 'The handset acknowledged the answer'],
  CallRefused: ['TS 24.008 5.2', (e) => `A call was refused: ${inWords(e.reason)}`],
  CallForwarded: ['03.83 1.2.1', (e) => `The call was forwarded to ${e.to}: ${inWords(e.reason)}`],
  ForwardedCallArrived: [undefined, (e) => `The forwarded call reached ${e.leg.to.subscriber}`],
  CallCleared: ['TS 24.008 5.4', (e) => `${CLEARED_BY[e.by]} cleared the call: ${inWords(e.reason)}`],
  ReleaseRequested: ['TS 24.008 5.4', () => 'The handset was asked to release the transaction'],
  ReleaseRepeated: ['TS 24.008 5.4', () => 'T308 expired, and RELEASE was sent again'],
  TransactionEnded: ['TS 24.008 5.4', (e) => `The call's transaction ${e.reason ? 'was given up' : 'ended'}`],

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

  StatusReported: ['TS 24.008 5.5.3', () => 'The handset was told the state of the call'],
  PduRefused: ['TS 24.008 8', (e) => `A message was refused: ${inWords(e.reason)}`],
  OperationRefused: ['TS 24.080 4', (e) => `An operation was refused: ${inWords(e.reason)}`],

  CallWaitingActivated: ['03.83 1.1.1', (e) => `Call waiting was activated for ${listed(e.groups)}`],
  CallWaitingDeactivated: ['03.83 1.1.2', (e) => `Call waiting was deactivated for ${listed(e.groups)}`],
  CallWaitingInterrogated: [
    '03.83 1.1.3',
    (e) => `The user was told that call waiting is active for ${listed(e.active)}`,
  ],
  ControlRequested: ['03.83 1.1', () => 'A change to call waiting was passed to the HLR'],
  ControlConcluded: [
    '03.83 1.1',
    (e) => (e.reason ? `The change failed: ${inWords(e.reason)}` : 'The HLR made the change'),
  ],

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
});
