// What TETRA and GSM share: the messages between a call's two halves, the path between them, numbers and timers.
// It is pure, and uses only the engine.
export { type LossReason, lossReason, releaseReason } from './call-messages.ts';
export type {
  CallMessage,
  Connect,
  Party,
  Release,
  ReleaseReason,
  Role,
  Setup,
  Status,
  Talker,
} from './call-messages.ts';
export { basicServiceGroup, MAX_PATH } from './call-messages.ts';
export * from './contact.ts';
export * from './evolution.ts';
export * from './leg.ts';
export { forwardedTo, gsmSubscription, type GsmSubscription, type LocationMessage } from './location-messages.ts';
export { type Message, messageMembers, readAs, readGsmMessage, readMessage, type ShortcutMessage } from './message.ts';
export type { Manifest, MobilityMessage, MovingHalf, RestorePrepare } from './migration-messages.ts';
export { type Claim, NUMBER_EVENT_TYPES, withNumbers } from './number-stream.ts';
export * from './numbering.ts';
export * from './path.ts';
export * from './restored.ts';
export * from './tetra-number.ts';
export * from './timers.ts';
export * from './transit.ts';
export { describer, describeTransit, inWords, type Wording } from './wording.ts';
