// Reads the log's rows as text, whether they are packed or not, and says how a block is packed.
// It uses the engine's rows, and nothing else of the project.
export {
  type Block,
  BLOCK_ROWS,
  blockEnd,
  type BlockHead,
  DamagedBlock,
  headOf,
  packBlock,
  Unpacked,
} from './block.ts';
export { blocksNaming, lastPacked, packedUpTo, readBlocks, type Span } from './blocks.ts';
export { andReach, type Cut, cutOf, Expired, expiredUpTo, reachOf, requireKept, requireUncut } from './cut.ts';
export { lastPosition, type LogEntry, PAGE, paged, parseEntry, readAhead } from './entry.ts';
export { stationKey } from './keys.ts';
export { bodiesIn, entriesAt, lastOlder, positionAt, positionBefore, streamEntry } from './lookup.ts';
export { entriesBetween, readEntries, searchEntries, type Wanted } from './search.ts';
