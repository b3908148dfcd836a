import type { History } from './aggregate.ts';
import type { Batch } from './batch.ts';
import type { Mark } from './lineage.ts';
import type { Settings } from './settings.ts';

/** A subscriber with a channel or a running timer. */
export interface BusySubscriber {
  subscriber: string;
  area?: number;
  channels: number;
  deadline?: number;
  awaitsIdentifier: boolean;
}

/** All that a new writer needs before its first decision. Every part of it follows from the log. */
export interface Recovery {
  /** Left out for an empty log. The incarnation is the time of the first row. */
  head?: { position: number; hash: string; at: number; incarnation: number; settings: Settings; release?: string };
  /** Each station's last stored uplink. */
  stations: Map<string, number>;
  /** The last stored message from each peer. */
  received: Map<string, { incarnation: number; seq: number; at?: number }>;
  /** The number of the last message for each peer. */
  sent: Map<string, number>;
  /** Every identifier that was ever given out; the free ones in the order in which they were freed. */
  identifiers: { area: number; identifier: number; taken: boolean }[];
  busy: BusySubscriber[];
  /** As the last `LogExpired` says. */
  expiredUpTo?: number;
  lineage?: Mark[];
  /** Tells the database from any copy of it. This alone does not follow from the log. */
  database?: string;
}

/** What the engine needs of a database. It loads, and asks for further commits, while a commit is under way. */
export interface Store {
  recover(): Promise<Recovery>;
  /** A subscriber with no rows may be left out. Only a snapshot of this state version is of use, or the base's. */
  load(subscribers: string[], stateVersion: number): Promise<Map<string, History>>;
  /** Those who have a call, a transit or a timer, are registered in another network, or are here with another prefix. */
  involved(homePrefix: string): Promise<string[]>;
  /**
   * Stores all of the batch or none of it, in the order of the calls. Fails if it would leave a gap, or if a position
   * or an identifier is taken; and, even for an empty batch, if the store knows that another writer has taken over.
   */
  commit(batch: Batch): Promise<void>;
}
