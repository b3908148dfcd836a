import { hash } from 'node:crypto';
import type { AirMessage, Input } from './input.ts';
import type { LineageEvent } from './lineage-events.ts';
import type { Notice } from './notice.ts';
import type { Event, Mail } from './rules.ts';
import type { Settings } from './settings.ts';

export const ROW_VERSION = 1;

/** The release of these rules: the package's version. A writer records it before it decides anything. */
export const RELEASE = '0.2.0';

/** The one release that did not record itself. */
export const FIRST_RELEASE = '0.1.0';

/** The stream of the events that belong to the deployment rather than to a subscriber. */
export const NETWORK_STREAM = 'network';

/** Says that the rows up to a position are to be deleted, and commits the chain to the base that takes their place. */
export interface LogExpired {
  type: 'LogExpired';
  by: 'log.keep' | 'swmi log expire';
  /** The last of those rows, and its hash. */
  upTo: number;
  hashThen: string;
  /** They are the rows that are older than this. */
  before: number;
  /** The SHA-256 of the base. */
  base: string;
}

export type NetworkEvent =
  | LineageEvent
  /** `database` tells the one that has the log from any copy of it. */
  | {
      type: 'NetworkConfigured';
      settings: Settings;
      release?: string;
      nonce?: string;
      database?: string;
      reloaded?: true;
    }
  | { type: 'MessageParked'; subscriber: string; reason: string }
  | { type: 'MessageDiscarded'; by: string; parked: number }
  | { type: 'StationReset'; station: string; areas?: number[]; reason?: 'absent' }
  | { type: 'RecordsTaken'; by: string; what: string; asked: object; client: string; askedAt: number }
  | LogExpired
  | { type: 'OperatorActed'; by: string; action: string; detail?: object };

/** An input that changed nothing, in any stream. */
export type IgnoredEvent = { type: 'InputIgnored'; call?: string; reason: string };

/** An answer of the `Context`: an identifier, null for none, or a yes or no. */
export type Answer = number | boolean | null;

/** One event. A decision is one or more consecutive rows, of which the first has the input. */
export interface Row {
  position: number;
  /** Milliseconds since 1970, UTC. It never goes back. */
  at: number;
  version: number;
  subscriber: string;
  event: Event;
  input?: Input;
  /** What the decision was told when it asked, in order. */
  took?: Answer[];
  /** What it was told to add to the names that it made, since its position may have been used before. */
  era?: number;
  /** On a decision's later rows: the position of its first. */
  decision?: number;
  /** The downlink numbered `position`. No station: the subscriber has never been heard here. */
  air?: AirMessage & { station?: string };
  /** They share the downlink's number. */
  notices?: Notice[];
  /** Those for another network are numbered per peer, from 1. */
  mail?: (Mail & { seq?: number })[];
  /** The row before it in a subscriber's stream; 0 if it starts, or starts afresh. Release 0.1.0 did not write it. */
  previous?: number;
  /**
   * The row before it in the stream that names its call, unless that is `previous`. It is 0 if the subscriber did not
   * have the call until now, and null if they did and no such row is known.
   */
  previousOfCall?: number | null;
}

/** A row, the exact text that is stored, and the hash that chains it to the row before. */
export interface StoredRow {
  row: Row;
  body: string;
  hash: string;
}

/** What the first row is chained to. */
export const GENESIS_HASH = '0'.repeat(64);

export const chainHash = (previous: string, body: string): string => hash('sha256', previous + body);

/** A row's line in an export: the hash is one more member, so the hashed bytes can be had without a parser. */
export const lineOf = (body: string, hash: string): string =>
  `${body.endsWith('}') ? body.slice(0, -1) : body},"hash":"${hash}"}`;

export function chain(previous: string, row: Row): StoredRow {
  const body = JSON.stringify(row);
  return { row, body, hash: chainHash(previous, body) };
}

export class UnreadableRow extends Error {
  constructor(
    readonly position: number,
    reason: string,
  ) {
    super(`The event at position ${position} cannot be read: ${reason}`);
  }
}

/** Every reader of the log comes through here, so this is where an older version is upcast. */
export function readRow(position: number, body: string): Row {
  let row: Partial<Row> | null;
  try {
    row = JSON.parse(body) as Partial<Row> | null;
  } catch {
    throw new UnreadableRow(position, 'it is not JSON');
  }
  if (row?.version !== ROW_VERSION) {
    throw new UnreadableRow(position, `its version is ${row?.version}, and this release reads up to ${ROW_VERSION}`);
  }
  if (typeof row.event?.type !== 'string' || typeof row.subscriber !== 'string' || typeof row.at !== 'number') {
    throw new UnreadableRow(position, 'it lacks its event, subscriber or time');
  }
  return row as Row;
}

export const networkEvent = (row: Pick<Row, 'subscriber' | 'event'>): NetworkEvent | undefined =>
  row.subscriber === NETWORK_STREAM ? (row.event as NetworkEvent) : undefined;
