export interface CallView {
  /** The call's name in every network that it crosses. */
  call: string;
  /** What the terminal calls it: the call identifier, or in GSM the transaction identifier. */
  callId: number;
  otherParty: string;
  phase: 'setup' | 'waiting' | 'connected' | 'clearing';
  /** Set while this subscriber holds the call. */
  heldSince?: number;
  heldByOther: boolean;
  /** The identifier that the half-call takes from its area, if any. */
  identifier?: number;
  /** Whether it takes one of its area's channels. */
  channel: boolean;
}

export interface Timer {
  name: string;
  call?: string;
  due: number;
}

/** What the engine, the projections and operators see of an aggregate, whatever the protocol. */
export interface SubscriberView {
  /** As provisioned here or sent by the home network, in the form of the API. */
  subscription?: object;
  /** The location area, while registered here. */
  area?: number;
  /** At home: the network where the subscriber is registered instead. */
  visiting?: string;
  /** The groups that a TETRA radio has attached. */
  groups?: { network: string; gssi: number; classOfUsage: number; vgssi?: number }[];
  /** Left out: the network's default. */
  maxHeld?: number;
  peak: number;
  calls: CallView[];
  /** The calls that only pass through, on their way to another network. */
  transits: string[];
  timers: Timer[];
  /** Wants an `identifierFreed` input when an identifier or a channel of its area comes free. */
  awaitsIdentifier?: boolean;
}

export const heldCalls = (view: SubscriberView): CallView[] => view.calls.filter((c) => c.heldSince !== undefined);

export function nextTimer(view: SubscriberView): Timer | undefined {
  let next: Timer | undefined;
  for (const timer of view.timers) if (!next || timer.due < next.due) next = timer;
  return next;
}

export function channelsTaken(view: SubscriberView): number {
  let count = 0;
  for (const call of view.calls) if (call.channel) count++;
  return count;
}
