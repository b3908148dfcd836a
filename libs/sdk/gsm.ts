export {
  DecodeError,
  decodeDownlink,
  decodeUplink,
  encodeDownlink,
  encodeUplink,
  explain,
  replyTi,
  summarize,
} from '#gsm/codec';
export {
  BearerService,
  CallState,
  Cause,
  HoldState,
  Location,
  MultipartyState,
  NumberType,
  Presentation,
  Problem,
  Signal,
  SsCode,
  SsError,
  SsNotification,
  SsStatus,
  Teleservice,
} from '#gsm/codec';
export type {
  Component,
  Direction,
  DownlinkMessage,
  Explanation,
  Named,
  Octets,
  TransactionId,
  UplinkMessage,
} from '#gsm/codec';

export { createHandset, handset, phaseOf } from '#gsm/handset';
export type {
  HandsetCall,
  HandsetIndication,
  HandsetOptions,
  HandsetPhase,
  HandsetRequest,
  HandsetState,
} from '#gsm/handset';
