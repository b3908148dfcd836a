/** In milliseconds. Those with a number are from TS 24.008 11.3. */
export const HANDSET_TIMERS = {
  /** SETUP sent, to the first answer. */
  t303: 30_000,
  /** DISCONNECT sent, to RELEASE. */
  t305: 30_000,
  /** RELEASE sent, to RELEASE COMPLETE. */
  t308: 30_000,
  /** CALL PROCEEDING, to ALERTING. The standard's 30 s would end the call before the network's T303 and T310 do. */
  t310: 70_000,
  /** CONNECT sent, to its acknowledgement. */
  t313: 30_000,
  /** STATUS ENQUIRY sent, to STATUS. */
  t322: 30_000,
  /** HOLD or RETRIEVE sent, to its answer; then the handset enquires. It outlasts the shuttle's timer T. */
  hold: 10_000,
  /** How long a call may ring before the handset enquires. It outlasts the network's T301. */
  ringing: 200_000,
  /** REGISTER sent, to its result. */
  service: 30_000,
};

export type HandsetTimers = typeof HANDSET_TIMERS & {
  /** If set, the handset enquires this often about a connected call, and so finds one whose clearing it has missed. */
  supervision?: number;
};

export type CallTimer = 't303' | 't305' | 't308' | 't310' | 't313';
