export {
  DecodeError,
  decodeDownlink,
  decodeSs,
  decodeUplink,
  encodeDownlink,
  encodeSs,
  encodeUplink,
  explain,
  formatItsi,
  formatNetwork,
  parseItsi,
  parseNetwork,
  summarize,
} from '#tetra/codec';
export {
  CallStatus,
  ClirControl,
  CommunicationType,
  DemandPriority,
  DisconnectCause,
  InterrogationFailure,
  InvocationFailure,
  LocationAcceptType,
  LocationUpdateType,
  Notification,
  RejectCause,
  RetrievalFailure,
  TransmissionGrant,
} from '#tetra/codec';
export type {
  Address,
  Bits,
  Direction,
  DownlinkInput,
  DownlinkPdu,
  Explanation,
  Itsi,
  Named,
  OtherElement,
  SsInput,
  SsPdu,
  UplinkInput,
  UplinkPdu,
} from '#tetra/codec';

export { createRadio, currentCall, heldCalls, radio } from '#tetra/radio';
export type { HoldState, RadioCall, RadioIndication, RadioOptions, RadioRequest, RadioState } from '#tetra/radio';
