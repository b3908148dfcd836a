// What an auditor does with a log, in a database or a file: verify, seal, export, replay and decide again.
// It uses the other libraries of the log, and every network's rules.
export { type Assurance, assuranceOf, CHAIN_ONLY, notVerified, weakest } from './assurance.ts';
export { callRecords, EMERGENCY, longestOf } from './call-records.ts';
export { capture } from './capture.ts';
export { DatabaseLog } from './database-log.ts';
export { decideLogAgain, type Difference } from './decide-again.ts';
export { type DifferenceGroup, DifferenceGroups } from './difference-groups.ts';
export { eventTypesOf, readEventTypes } from './event-types.ts';
export { expiryNotice, requireAnswerable } from './expired.ts';
export { type ExplainedRow, explainRow } from './explain-row.ts';
export { exportLog, isEverything, type Output } from './export.ts';
export { BrokenLog, PROBLEMS } from './fault.ts';
export { FileLog } from './file-log.ts';
export { claimedPosition, fromLine } from './format.ts';
export { type HoldRecord, holdRecords } from './holds.ts';
export { isKnown, requireKnown } from './known.ts';
export { LineTooLong, readLines } from './lines.ts';
export {
  type Entry,
  type Filter,
  type Head,
  type Identity,
  lastOf,
  type Log,
  matches,
  type Pages,
  UnfitInput,
} from './log.ts';
export { callColumns, callsCsv, holdsCsv } from './records-csv.ts';
export { type NetworkState, stateOf } from './replay.ts';
export { restoreInto } from './restore.ts';
export { makeSeal, newKeys, parseSeal, readKey, readSeal, type Seal } from './seal.ts';
export { ladderOf, type Story, storyOf } from './story.ts';
export type { ToldHold } from './told-holds.ts';
export { type Verdict, verify } from './verify.ts';
