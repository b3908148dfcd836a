import { describer, describeTransit, inWords, type Wording } from '#core/half-call';
import type { Renumbering, TetraEvent } from './events.ts';
import type { Subscription } from './state.ts';

const CALL = 'EN 300 392-2 14.5.1';
const MM = 'EN 300 392-2 16.4.1';

const terms = ({ hold, maxHeld }: Subscription) =>
  hold ? `hold subscribed${maxHeld ? `, up to ${maxHeld}` : ''}` : 'hold not subscribed';
const renumberings = (changed: Renumbering[]) => changed.map((c) => `${c.oldCallId} is now ${c.newCallId}`);
const CLEARED_BY = { user: 'the user', otherSide: 'the other side', network: 'the network' };

// prettier-ignore
const WORDING: Wording<TetraEvent> = {
  ...describeTransit,
  CallInitiated: [CALL, (e) => `Called ${e.other.number ?? e.other.subscriber}, as call ${e.callId}`],
  CallOffered: [CALL, (e) => `Was called by ${e.other.number ?? e.other.subscriber}, as call ${e.callId}`],
  CallAlerted: [CALL, () => 'The called user is being alerted'],
  CallConnected: [CALL, (e) => `The call was connected, ${e.duplex ? 'duplex' : 'simplex'}`],
  CallRefused: [CALL, (e) => `A call was refused: ${inWords(e.reason)}`],
  CallCleared: [CALL, (e) => `Call ${e.callId} was cleared by ${CLEARED_BY[e.by]}: ${inWords(e.reason)}`],
  TransmissionChanged: [CALL, (e) => (e.floor.talker === 'none' ? 'Nobody talks' : `The ${e.floor.talker} user talks`)],
  TransmissionRefused: [CALL, (e) => `The right to talk was refused: ${inWords(e.reason)}`],
  CallRenumbered: [CALL, (e) => `Call ${e.callId} was given identifier ${e.identifier}`],
  CallRestored: [CALL, () => 'The call was restored after a move'],
  RestorationRefused: [CALL, (e) => `A restoration was refused: ${inWords(e.reason)}`],
  PduRefused: ['EN 300 392-9 11.2', (e) => `A PDU was refused: ${inWords(e.reason)}`],
  AnswerRepeated: ['5.4.1.1.1', (e) => `${e.to} came again, and was answered again`],

  CallHeld: ['5.4.2.1.1.1', () => 'Put the call on hold'],
  HoldRefused: ['5.4.2.2.1', (e) => `Holding call ${e.callId} was refused: ${inWords(e.reason)}`],
  HeldByOtherParty: ['5.4.5', () => 'Was put on hold by the other party'],
  CallRetrieved: ['5.4.2.1.1.4', () => 'Retrieved the call'],
  RetrievalRefused: ['5.4.2.2.2', (e) => `Retrieving call ${e.callId} was refused: ${inWords(e.reason)}`],
  RetrievedByOtherParty: ['5.4.5', () => 'Was retrieved by the other party'],
  HeldCallsInterrogated: ['5.4.2.1.2', (e) => `Asked what is on hold, and was told of ${e.count}`],
  InterrogationRefused: ['5.4.2.2.4', (e) => `An interrogation was refused: ${inWords(e.reason)}`],

  SubscriberProvisioned: [undefined, (e) => `Was provisioned: ${terms(e.subscription)}`],
  SubscriberWithdrawn: [undefined, () => 'The subscription was withdrawn'],
  SubscriberAttached: [MM, (e) => `Registered in area ${e.area}`],
  LocationConfirmed: [MM, () => 'Made a periodic location update'],
  SubscriberDetached: ['EN 300 392-2 16.6', () => 'Detached'],
  RegistrationRefused: [MM, (e) => `Registration was refused: ${inWords(e.reason)}`],
  RegistrationDemanded: ['EN 300 392-2 16.4.3', () => 'Was told to register'],

  SubscriberRoamed: ['5.4.2.1.1.2', (e) => `Roamed from area ${e.from} to area ${e.area}`],
  LocationChangeStarted: ['5.4.2.1.1.2', () => 'Tloc_change started for the held calls'],
  CallIdentifierKept: ['5.4.2.1.1.2', (e) => `Call ${e.identifier} kept its identifier`],
  HeldCallRenumbered: ['5.4.2.1.1.2', (e) => `Held call ${e.callId} was given identifier ${e.identifier}`],
  LocationChangeEnded: ['5.4.2.1.1.2', () => 'The location change ended with nothing to report'],
  LocationChangeReported: ['5.4.2.1.1.2', (e) => `Was told that ${[...renumberings(e.changed), ...e.lost.map((id) => `${id} is lost`)].join(', ')}`],
  LocationChangeRepeated: ['5.4.2.1.1.4', (e) => `Was told again that ${renumberings(e.changed).join(', ')}`],

  RegistrationStarted: [MM, (e) => `Asked to register as a visitor in area ${e.area}`],
  HomeSwmiAsked: ['5.6.2.2', (e) => `The home SwMI ${e.home} was asked for the profile`],
  VisitRegistered: ['5.6.2.2', (e) => `Is now registered in ${e.network}`],
  VisitRefused: ['5.6.2.2', (e) => `Registration in ${e.network} was refused: ${inWords(e.reason)}`],
  VisitEnded: ['5.6.2.2', (e) => `Is no longer registered in ${e.network}`],
  ProfileReceived: ['5.6.2.2', (e) => `The home SwMI sent the profile: ${terms(e.subscription)}`],
  ProfileAccepted: ['5.6.2.2', (e) => `${e.network} took the profile, and ${e.holdSupported ? 'supports' : 'does not support'} hold`],

  SubscriberMigratedOut: ['5.4.2.1.1.3', (e) => `Migrated to ${e.to}`],
  DepartureDeferred: ['5.4.2.1.1.3', (e) => `The calls will follow to ${e.to} once they are all here`],
  CallMigratedOut: ['5.4.2.1.1.3', (e) => `The call was handed over to ${e.leg.to.network}`],
  CallMigrationCompleted: ['5.4.2.1.1.3', () => 'The new SwMI took the call over'],
  CallMigrationFailed: ['5.4.2.2.3.2', (e) => `The new SwMI did not take the call over: ${inWords(e.reason)}`],

  SubscriberMigratedIn: ['5.4.3.1', (e) => `Migrated ${e.from ? `from ${e.from} ` : ''}into area ${e.area}`],
  CallsExpected: ['5.4.3.1', (e) => `Calls are expected from ${e.from}`],
  CallsAnnounced: ['5.4.3.1', (e) => `The old SwMI has ${e.manifest.held.length} held and ${e.manifest.active ? 'one' : 'no'} active`],
  RequestDeferred: ['5.4.3.1', (e) => `${e.pdu} for call ${e.callId} waits for the call to arrive`],
  CallMigratedIn: ['5.4.3.1', (e) => `Call ${e.half.callId} arrived from ${e.leg.to.network}`],
  CallMigrationRefused: ['5.4.3.2', (e) => `Call ${e.callId} of the old SwMI was refused: ${inWords(e.reason)}`],
  HeldCallsLost: ['5.4.3.2', (e) => `Held calls did not arrive in time: ${e.callIds.join(', ')}`],

  PathIdentified: ['5.4.2.1.1.4', (e) => `The call now runs through ${e.path.join(', ')}`],
  PathJoined: ['5.4.2.1.1.4', () => "A loop in the call's path was cleared"],
  StatusRepeated: ['5.4.2.1.1.4', () => 'The other half was told again how the call stands'],
};

export const describe = describer(WORDING);
