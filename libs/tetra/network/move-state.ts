import type { Address, AirMessage } from '#core/engine';
import type { Setup } from '#core/half-call';

// The part of a subscriber's state that lasts only while a roaming or a migration does.

/** A request that cannot be judged until the radio's registration is accepted, or its calls have arrived (5.4.3.1). */
export interface WaitingRequest {
  /** Its SS PDU, or else the PDU itself. */
  request: string;
  callId: number;
  area: number;
  message: AirMessage;
  /** When it stops waiting for the old SwMI to list the calls. */
  due?: number;
}

/** An incoming call that waits likewise. */
export interface WaitingCall {
  setup: Setup;
  from: Address;
}

/** What the first release kept of a waiting request. It is in the states that its rows fold to, and is not read. */
export interface DeferredRequest {
  callId: number;
  pdu: string;
}

export interface Departure {
  to: string;
  restoration: boolean;
}

/** The new served user SwMI's part in a migration (5.4.3). */
export interface Arrival {
  from: string;
  /** The calls still to come, by their old identifiers. Unknown until the old SwMI's first message. */
  expected?: { held: number[]; active?: number; former?: number[] };
  requests: DeferredRequest[];
  /** The subscriber has gone on already; the calls follow once they are all here. */
  departure?: Departure;
  /** And has come back since. The calls go the whole way round, and are awaited for each of these stays in turn. */
  returns?: Stay[];
}

type Stay = Pick<Arrival, 'from' | 'departure'>;

/** A LOCATION CHANGE that is to be sent again, or was. */
export interface LocationRepeat {
  due?: number;
  /** When the radio last migrated. It gives up every held call that it is not told of in time (5.4.1.2.2). */
  migratedAt?: number;
  /** Calls that have kept their identifier are listed too. */
  everyCall?: boolean;
  /** Held calls that ended shortly before the move. */
  lost?: number[];
  /** The radio has roamed on after a renumbering, which it may have missed. */
  second?: boolean;
}

/** From a move until its one LOCATION CHANGE. */
export interface LocationChange {
  due: number;
  lost: number[];
  arrival?: Arrival;
}
