import { describeTransit, inWords, type Wording } from '#core/half-call';
import type { MigrationEvent } from './events.ts';

const request = (name: string, callId: number) => (callId === 0 ? name : `${name} for call ${callId}`);

// prettier-ignore
export const migrationWords: Wording<MigrationEvent> = {
  ...describeTransit,

  SubscriberMigratedOut: ['5.4.2.1.1.3', (e) => `Migrated to ${e.to}`],
  RemovalConfirmed: ['5.4.2.1.1.3', () => 'The home SwMI confirmed that the subscriber had left'],
  DepartureDeferred: ['5.4.2.1.1.3', (e) => `The calls will follow to ${e.to} once they are all here`],
  CallMigratedOut: ['5.4.2.1.1.3', (e) => `The call was handed over to ${e.leg.to.network}`],
  CallMigrationCompleted: ['5.4.2.1.1.3', () => 'The new SwMI took the call over'],
  CallMigrationFailed: ['5.4.2.2.3.2', (e) => `The new SwMI did not take the call over: ${inWords(e.reason)}`],

  SubscriberMigratedIn: ['5.4.3.1', (e) => `Migrated ${e.from ? `from ${e.from} ` : ''}into area ${e.area}`],
  CallsExpected: ['5.4.3.1', (e) => `Calls are expected from ${e.from}`],
  CallsAnnounced: ['5.4.3.1', (e) => `The old SwMI has ${e.manifest.held.length} held and ${e.manifest.active ? 'one' : 'no'} active`],
  ReturnDeferred: ['5.4.3.1', (e) => `Came back ahead of the calls, which are to follow by way of ${e.from}`],
  RequestDeferred: ['5.4.3.1', (e) => `${request(e.waiting?.request ?? e.pdu, e.callId)} waits for the radio's calls to arrive`],
  RequestResumed: ['5.4.3.1', (e) => `${request(e.request, e.callId)} has waited long enough`],
  RequestDropped: ['5.4.3.1', (e) => `${request(e.request, e.callId)} no longer waits, and is not answered`],
  IncomingCallDeferred: ['5.4.3.1', () => "An incoming call waits for the radio's own to arrive"],
  IncomingCallResumed: ['5.4.3.1', () => 'The incoming call has waited long enough'],
  IncomingCallDropped: ['5.4.3.1', (e) => `The incoming call no longer waits: ${inWords(e.reason)}`],
  CallMigratedIn: ['5.4.3.1', (e) => `Call ${e.half.callId} arrived from ${e.leg.to.network}`],
  CallMigrationRefused: ['5.4.3.2', (e) => `Call ${e.callId} of the old SwMI was refused: ${inWords(e.reason)}`],
  HeldCallsLost: ['5.4.3.2', (e) => `Held calls did not arrive in time: ${e.callIds.join(', ')}`],

  PathIdentified: ['5.4.2.1.1.4', (e) => `The call now runs through ${e.path.join(', ')}`],
  PathJoined: ['5.4.2.1.1.4', () => "A loop in the call's path was cleared"],
  ShortcutSought: ['5.4.2.1.1.4', () => "The call's path comes back to this SwMI, where the other side is sought"],
  ShortcutNotFound: ['5.4.2.1.1.4', () => 'The other side cannot be joined here'],
  ShortcutTaken: ['5.4.2.1.1.4', () => 'The call no longer runs round the loop in its path'],
  LoopCleared: ['5.4.2.1.1.4', () => 'PATH CLEARING was sent round the loop that the call no longer uses'],
  StatusRepeated: ['5.4.2.1.1.4', () => 'The other half was told again how the call stands'],
};
