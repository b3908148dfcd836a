export interface Area {
  id: number;
  callIds: { first: number; last: number };
  /** Left out: no limit. */
  channels?: number;
}

interface Peer {
  network: string;
  /** Telephone numbers that start with one of these are reached through this peer. */
  numbers?: string[];
}

/** GSM: how the digits that users dial are read. */
interface Numbering {
  countryCode?: string;
  trunkPrefix?: string;
  /** Left out: 00. */
  internationalPrefix?: string;
  /** The number that emergency calls go to. */
  emergency?: string;
}

/**
 * The part of the configuration that decisions depend on. It holds no secret: the writer records it in the log
 * whenever it changes, so that every decision can be made again.
 */
export interface Settings {
  network: string;
  kind: 'tetra' | 'gsm';
  areas: Area[];
  hold: { supported: boolean; maxHeld: number; locationChange: boolean; migration: boolean; interrogation: boolean };
  /** Every timer of the kind, in milliseconds. */
  timers: Record<string, number>;
  numbering?: Numbering;
  peers: Peer[];
}
