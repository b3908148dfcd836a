import type { Address, AirMessage, Input, Message } from './input.ts';
import type { Registration, Speech } from './notice.ts';
import type { Settings } from './settings.ts';
import type { SubscriberView } from './view.ts';

export interface Event {
  type: string;
  call?: string;
  /** On a refusal or the end of a call: why, in a word or two. */
  reason?: string;
}

/** All that a decision may know beside its own state and input. Answers are recorded with the decision. */
export interface Context {
  subscriber: string;
  at: number;
  /** Of the decision's first row. With the network, it makes a name that is unique everywhere. */
  position: number;
  /** After a restore the position is not enough for that, and a name needs this as well. */
  era?(): number | undefined;
  settings: Settings;
  /** `wanted` if the area has it free, else the one that has been free longest and is not to be avoided. */
  freeIdentifier(area: number, avoid: readonly number[], wanted?: number): number | undefined;
  hasFreeChannel(area: number): boolean;
  /** Whether the subscriber was last heard by this station. */
  isAt(station: string): boolean;
}

export interface Mail<M extends Message = Message> {
  to: Address;
  message: M;
}

/** An event, the state after it, and what is sent on account of it. It becomes one row of the log. */
export interface Fact<State = unknown, E extends Event = Event, M extends Message = Message> {
  event: E;
  state: State;
  air?: AirMessage;
  mail?: Mail<M>[];
}

/** The rules of one kind of network. They are pure, and state is plain JSON that they never change in place. */
export interface Rules<State = unknown, E extends Event = Event, M extends Message = Message> {
  initial: State;
  /** Raise it when the shape of the state changes: older snapshots are then passed over. */
  stateVersion: number;
  /** Converts a state of an older version. The base of a log needs it: the rows that led to its states are gone. */
  upgrade?(state: unknown, stateVersion: number): State;
  /** Whether a state is still needed though its view is empty. Expiry forgets the others of that kind. */
  isNeeded?(state: State): boolean;
  decide(state: State, input: Input<M>, context: Context): Fact<State, Event, M>[];
  /** Returns the same state for an event that changes nothing. Throws for an event that it does not know. */
  evolve(state: State, event: E, at: number): State;
  view(state: State): SubscriberView;
  /** Whom the subscriber may hear in this state. */
  speech?(state: State): Speech | undefined;
  /** The answer to a registration, if the event is one. `input` is that of the event's decision. */
  registration?(event: E, input: Input<M>, before: State, context: Context): Registration | undefined;
  /** How the identities of a network's own subscribers begin. */
  homePrefix?(network: string): string;
  /** Checks a message from a peer and the aggregate that it is for; throws a `Refusal`. */
  readMessage(message: unknown, subscriber: string): M;
  /** An event in plain words, and the clause behind it. */
  describe(event: E): { text: string; clause?: string };
}
