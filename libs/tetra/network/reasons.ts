import { lossReason, releaseReason } from '#core/half-call';
import { DisconnectCause, RejectCause, RetrievalFailure } from '#tetra/codec';
import { callReasons } from './call/events.ts';
import { groupReasons } from './groups/events.ts';
import { holdReasons } from './hold/events.ts';
import { inputReasons } from './inputs/events.ts';
import { migrationReasons } from './migration/events.ts';
import { registrationReasons } from './registration/events.ts';
import { roamingReasons } from './roaming/events.ts';

const coded = Object.keys({ ...DisconnectCause, ...RejectCause, ...RetrievalFailure });
const own = [
  callReasons,
  groupReasons,
  holdReasons,
  inputReasons,
  migrationReasons,
  registrationReasons,
  roamingReasons,
].flat();

/** What an event may give as its `reason`: a release's, the name of a code on the air, or a procedure's own word. */
export const reasons: string[] = [
  ...new Set([...releaseReason.options, ...lossReason.options, ...coded, ...own]),
].sort();
