const SECOND = 1000;

/** Every timer of the MSC, in milliseconds. */
export const TIMERS = {
  /** From a BSC's TCP connection to its identity. */
  identity: 10 * SECOND,
  /** Between IPA PINGs. */
  ping: 10 * SECOND,
  /** T16 (TS 48.008 3.1.4.1.2): RESET is repeated until it is acknowledged. */
  reset: 5 * SECOND,
  /** T(ias) (Q.714 3.4): a held call is silent for longer than a BSC waits. */
  inactivity: 60 * SECOND,
  /** From CLEAR COMMAND to CLEAR COMPLETE. */
  clearing: 5 * SECOND,
  /** For a connection's first message, and for IDENTITY RESPONSE (T3270, TS 24.008 4.3.3). */
  handset: 12 * SECOND,
  /** For the deployment's answer to a registration: less than the handset's T3210. */
  registration: 18 * SECOND,
  /** From CM SERVICE REQUEST to the transaction that it announces: more than the handset's T3230. */
  service: 20 * SECOND,
  /** From RELEASE to RELEASE COMPLETE. */
  release: 30 * SECOND,
  /** T3113: for the answer to each PAGING. */
  paging: 5 * SECOND,
  /** For the answer to each sending of an MGCP command. */
  gateway: 2 * SECOND,
};

export const LIMITS = {
  bscs: 64,
  connectionsPerBsc: 4096,
  /** Written to a BSC, and not yet taken by it. */
  unreadBytes: 1024 * 1024,
  /** PINGs in a row during which a BSC says nothing. */
  silentPings: 3,
  /** Lines about one BSC's bad messages, from one PING to the next. */
  complaints: 50,
  /** Uplinks that the deployment has not stored: of one connection, of one BSC, and of all. */
  unstoredPerConnection: 256,
  unstoredPerBsc: 10_000,
  unstored: 50_000,
  pagings: 10_000,
  pagingAttempts: 2,
  messagesPerPaging: 8,
  /** Subscribers whose last area is remembered. The others are paged everywhere. */
  whereabouts: 200_000,
  gatewayAttempts: 3,
  /** A circuit identity code has 16 bits. */
  lastCircuit: 0xffff,
};
