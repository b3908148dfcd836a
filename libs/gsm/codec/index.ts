// GSM's layer-3 messages and their supplementary service operations, as tables: encoder, decoder and explanation.
// It is pure, and uses no other library.
export type { Bearer } from './bearer.ts';
export {
  rejectOf,
  type Component,
  type ControlInvoke,
  type ControlOperation,
  type NotifyInvoke,
  type Reject,
} from './component.ts';
export { DecodeError, type TransactionId } from './decode-error.ts';
export type { CauseElement } from './elements.ts';
export { explain, summarize, type Explanation } from './explain.ts';
export { NO_TRANSACTION } from './header.ts';
export {
  decodeDownlink,
  decodeUplink,
  encodeDownlink,
  encodeUplink,
  membersOf,
  replyTi,
  type Body,
  type Direction,
  type DownlinkMessage,
  type Named,
  type Octets,
  type UplinkMessage,
} from './message.ts';
export { imsiIdentity, locationAreaOf } from './mobility-elements.ts';
export type { BasicService } from './parameters.ts';
export { formatNumber, type PartyNumber } from './party-number.ts';
export { isMobility, isShortMessage, type Mobility, type ShortMessage } from './protocols.ts';
export type { ExplainedField } from './reader.ts';
export { BearerService, Problem, SsCode, SsError, SsNotification, SsStatus, Teleservice } from './ss-values.ts';
export { describeCause } from './summary.ts';
export {
  CallState,
  Cause,
  CpCause,
  HoldState,
  Location,
  MultipartyState,
  NumberType,
  Presentation,
  Protocol,
  RejectCause,
  ServiceType,
  Signal,
  wordsOf,
} from './values.ts';
