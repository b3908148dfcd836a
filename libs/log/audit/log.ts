import { Refusal, type Row, type Settings, type StoredRow } from '#core/engine';
import type { BaseSource, BaseStream } from '#log/base';
import type { Cut } from '#log/entries';

/** Every bound is inclusive. */
export interface Filter {
  subscribers?: string[];
  call?: string;
  types?: string[];
  since?: number;
  until?: number;
  fromPosition?: number;
  toPosition?: number;
}

/** A place in a log. Its hash stands for every row up to it. */
export interface Head {
  position: number;
  hash: string;
}

/** A row as it is kept, not yet trusted or parsed. */
export interface Entry {
  body: string;
  /** Empty if a file's line has none. */
  hash: string;
  /** In a file. */
  line?: number;
  /** In a database: columns that repeat what the body says. */
  position?: number;
  at?: number;
  subscriber?: string;
}

/** Rows travel in pages, because a promise for each would cost more than its hash. */
export type Pages<T> = AsyncIterable<T[]>;

/** The rows of some streams, and the states that they start from if older rows have expired. */
export interface Part {
  streams?: Pages<BaseStream>;
  rows: Pages<StoredRow>;
}

export interface Identity {
  network: string;
  kind: Settings['kind'];
}

/** One network's log, in a database or a file. It does not grow while it is read. */
export interface Log {
  /** Set for a filtered export, which has only some of the rows. */
  readonly filtered?: object;
  /** Set if older rows have expired. Reading then begins after its cut, and a bound before that throws `Expired`. */
  readonly base?: BaseSource;
  /** Where it was cut, which a filtered export knows too. */
  readonly cut?: Omit<Cut, 'hash'>;
  identity(): Promise<Identity>;
  /** Every row, as it is kept. */
  entries(): Pages<Entry>;
  /** A quicker way to the head of a log that is whole and has no base. Where it gives nothing, read the entries. */
  skim?(sealed?: Head): Promise<Head | undefined>;
  /** The rows that match, in order. */
  select(filter: Filter): Pages<StoredRow>;
  /** The last `most` of them. */
  latest(filter: Filter, most: number): Promise<StoredRow[]>;
  /**
   * The rows that match, split by subscriber into parts whose aggregates fit in memory. Each part is in order, and has
   * the network's own rows too if no subscriber is named.
   */
  parts(filter: Filter): Promise<Part[]>;
}

/** Told how far a pass over a log has come. */
export type OnProgress = (done: number, total: number) => void;

/** What was given cannot serve for what was asked. It says nothing about the log's integrity. */
export class UnfitInput extends Refusal {}

/** Neither position nor time ever goes back, so no later row can match. */
export const isPast = (row: Row, { until = Infinity, toPosition = Infinity }: Filter): boolean =>
  row.at > until || row.position > toPosition;

export function matches(row: Row, filter: Filter): boolean {
  const { subscribers, call, types, since = -Infinity, fromPosition = 0 } = filter;
  return (
    row.at >= since &&
    row.position >= fromPosition &&
    !isPast(row, filter) &&
    (!subscribers || subscribers.includes(row.subscriber)) &&
    (call === undefined || row.event.call === call) &&
    (!types || types.includes(row.event.type))
  );
}

export function requireWhole(log: Log, purpose: string): void {
  if (!log.filtered) return;
  throw new UnfitInput(`This is a filtered export, of ${JSON.stringify(log.filtered)}. Only a full one can ${purpose}`);
}

export async function lastOf<T>(pages: Pages<T>, most: number): Promise<T[]> {
  let kept: T[] = [];
  for await (const page of pages) if (page.length > 0) kept = kept.concat(page).slice(-most);
  return kept;
}
