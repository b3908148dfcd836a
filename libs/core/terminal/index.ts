// What a radio and a handset both are to the code that drives them.
// It has only types, and uses no other library.

/** What a terminal puts on the air: a message, or a GSM handset's registration. */
export type Transmission = { hex: string; bits?: number } | { attach: { ssScreening: number } };

/** A transmission, and the network and location area in which it is made. */
export type Uplink = Transmission & { network: string; area: number };

export interface Step<State, Indication> {
  state: State;
  uplinks: Uplink[];
  /** What the terminal tells its user. */
  indications: Indication[];
}

/** A terminal is a pure state machine. Its driver supplies the air and the time, in milliseconds. */
export interface Terminal<State, Request, Indication> {
  request(state: State, request: Request, now: number): Step<State, Indication>;
  receive(state: State, message: { hex: string; bits?: number }, now: number): Step<State, Indication>;
  /** Fires every timer that is due. */
  tick(state: State, now: number): Step<State, Indication>;
  /** When `tick` is next needed. */
  deadline(state: State): number | undefined;
}
