/** What the handset's user is asked to do: the "method of placing an active call on hold" of 15.6.1.4, and its kin. */
export type Action = 'call' | 'hold' | 'retrieve' | 'swap' | 'answer' | 'busy';

/** 001-01 is the network code kept for tests. */
export const TEST_NETWORK = '1-1';

/** What the handset is asked to call, and who calls it. */
export const DISTANT_PARTY = '123';

export interface TrafficChannel {
  uplink: boolean;
  downlink: boolean;
}

/** The handset under test, as the system simulator sees it. */
export interface Device {
  readonly subscriber: string;
  /** The location area where it was last heard. */
  readonly area: number;
  /** How many milliseconds it has for a message. */
  readonly timeout: number;
  send(hex: string): void;
  /** The handset's next message, or undefined if none comes within so many milliseconds. */
  next(within: number): Promise<string | undefined>;
  act(action: Action): void;
  /** In which directions speech passes, or undefined if the handset does not say in time. */
  trafficChannel(): Promise<TrafficChannel | undefined>;
}

/** The words for a person who works the handset. */
export const INSTRUCTIONS: Record<Action, string> = {
  call: `Call ${DISTANT_PARTY}`,
  hold: 'Put the active call on hold',
  retrieve: 'Retrieve the held call',
  swap: 'Swap the active call and the held one',
  answer: 'Answer the waiting call, putting the active one on hold',
  busy: 'Refuse the waiting call as busy (UDUB)',
};
