// The list of the kinds of network, with each one's rules and defaults, for code that serves them all alike.
// It is pure, and uses the rules of TETRA and GSM.
export { CALL_IDS, DEFAULT_HOLD, defaultSettings } from './defaults.ts';
export { describeRow } from './describe-row.ts';
export { type NetworkKind, networkKinds } from './kinds.ts';
export { readNewSubscriber, readSubscriber } from './typed-subscriber.ts';
