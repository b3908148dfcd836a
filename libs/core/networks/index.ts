export { CALL_IDS, DEFAULT_HOLD, defaultSettings } from './defaults.ts';
export { describeRow } from './describe-row.ts';
export { type NetworkKind, networkKinds } from './kinds.ts';
