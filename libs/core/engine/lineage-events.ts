/** The last row that this log shares, or may share, with a longer one that has been lost. */
export interface Fork {
  position: number;
  at: number;
}

/** Whoever has seen a part of the log, and so can tell that it is gone. */
export type Witness = `station ${string}` | `peer ${string}` | 'this node';

/** From message `first` on, a peer knows each of ours by its number in the log plus `shift`. */
export interface Numbering {
  first: number;
  shift: number;
}

/** A peer's messages that this network had acknowledged, and has lost. */
export interface Forgotten {
  incarnation: number;
  upTo: number;
}

export type StationRejoined = {
  type: 'StationRejoined';
  station: string;
  after?: number;
  /** Only if it was ahead: the position from which its downlinks were sent. */
  from?: number;
};

export type PeerRejoined = { type: 'PeerRejoined'; peer: string; numbering: Numbering; forgotten?: Forgotten };

/** What a network records of restores, its own and its peers'. */
export type LineageEvent =
  /** The log is in another database than the last writer's. It may be whole, or not. */
  | { type: 'DatabaseReplaced'; database: string; fork: Fork }
  /** Rows have been lost. `inStep`: the witnesses that had been heard by then, and were not ahead. */
  | { type: 'LogRestored'; fork: Fork; witness: Witness; inStep: Witness[] }
  /** These two are the first meeting with a witness after either of those. */
  | StationRejoined
  | PeerRejoined
  /** `restoredAt` is the time of the peer's `LogRestored`. */
  | { type: 'PeerRestored'; peer: string; restoredAt: number }
  /** Every call and registration that the restore of `network` may concern has been looked at. */
  | { type: 'RestoreChecked'; network: string; noticed: number; subscribers: number };
