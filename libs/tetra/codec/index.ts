// TETRA's layer-3 PDUs and SS-HOLD's, each described once as a table: encoder, decoder and explanation.
// It is pure, and uses no other library.
export type { ExplainedField, Received } from './bit-reader.ts';
export type { Bits } from './bit-writer.ts';
export type { BasicService } from './cmce-elements.ts';
export { DecodeError } from './decode-error.ts';
export { explain, summarize, type Explanation } from './explain.ts';
export { isAnswerable, type SsInput, type SsPdu } from './facility.ts';
export type { GroupAddress, GroupIdentity } from './groups.ts';
export {
  addressOf,
  canonicalItsi,
  formatItsi,
  formatNetwork,
  homeNetwork,
  parseItsi,
  parseNetwork,
  subscriberAt,
  type Address,
  type Itsi,
} from './identity.ts';
export {
  decodeDownlink,
  decodeSs,
  decodeUplink,
  encodeDownlink,
  encodeSs,
  encodeUplink,
  type Direction,
  type DownlinkInput,
  type DownlinkPdu,
  type Named,
  type UplinkInput,
  type UplinkPdu,
} from './message.ts';
export { membersOf } from './members.ts';
export { unsupportedStatus } from './mm-status.ts';
export type { OtherElement } from './optional-part.ts';
export { SS_HOLD, ssPduType } from './ss.ts';
export { summarizeSs } from './summary.ts';
export {
  CALL_TIMEOUTS,
  CallStatus,
  ClirControl,
  CommunicationType,
  DemandPriority,
  DisconnectCause,
  DualWatchResult,
  GroupDetachment,
  GroupLifetime,
  InterrogationFailure,
  InvocationFailure,
  LocationAcceptType,
  LocationUpdateType,
  Notification,
  Protocol,
  RejectCause,
  RetrievalFailure,
  SETUP_TIMEOUTS,
  StatusDownlink,
  StatusUplink,
  timeoutCode,
  TransmissionGrant,
} from './values.ts';
