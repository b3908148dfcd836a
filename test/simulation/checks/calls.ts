import type { Row } from '#core/engine';

/** One party's side of a call, wherever that party is. */
export class Side {
  /** By the latest network to have had it. */
  held = false;
  connected = false;
  /** The radio's reference, once it has been told of the call; and whether it has been told of the connection. */
  ref?: number;
  sawConnection = false;
  /** The user's requests that have not taken effect. */
  readonly wishes = { hold: 0, retrieval: 0 };
}

export class Call {
  readonly sides = new Map<string, Side>();
  /** Someone has ended it or given it up, whoever knows so yet. */
  ended = false;
  endedAt?: number;
  /** U-SETUP has no reference, so its answer may be to an earlier attempt whose U-DISCONNECT is under way. */
  mayBeGivenUp = false;
  everHeld = false;
  /** When it was last connected, held or retrieved; and when nobody's hold last began to let its time-out run. */
  changedAt = 0;
  runningSince = 0;
  /** Since when it has been on anyone's hold without a break. */
  heldSince?: number;
  /** A radio has had it in a SwMI that lacks a procedure for keeping it. */
  unsupported = false;

  constructor(readonly name: string) {}

  get parties(): string[] {
    return [...this.sides.keys()];
  }

  get isConnected(): boolean {
    return [...this.sides.values()].filter(({ connected }) => connected).length >= 2;
  }

  side(subscriber: string): Side {
    if (!this.sides.has(subscriber)) this.sides.set(subscriber, new Side());
    return this.sides.get(subscriber);
  }

  isHeldAgainst(subscriber: string): boolean {
    return [...this.sides].some(([party, { held }]) => party !== subscriber && held);
  }
}

/** The truth about every call, from all networks' logs, and which of its own calls each radio takes it for. */
export class Calls {
  readonly #byName = new Map<string, Call>();
  readonly #byRef = new Map<string, Call>();
  #live: Call[] = [];

  named(name: string): Call {
    if (!this.#byName.has(name)) this.#byName.set(name, this.#live[this.#live.push(new Call(name)) - 1]);
    return this.#byName.get(name);
  }

  knownAs = (subscriber: string, ref: number): Call | undefined => this.#byRef.get(`${subscriber} ${ref}`);

  bind(name: string, subscriber: string, ref: number): Call {
    const call = this.named(name);
    call.side(subscriber).ref = ref;
    this.#byRef.set(`${subscriber} ${ref}`, call);
    return call;
  }

  live(subscriber?: string): Call[] {
    this.#live = this.#live.filter(({ ended }) => !ended);
    return this.#live.filter(({ sides }) => !subscriber || sides.has(subscriber));
  }

  heldBy = (subscriber: string): Call[] => this.live(subscriber).filter((call) => call.side(subscriber).held);

  /** Returns the call whose hold this row begins or ends, if there is one. `view` is the subscriber's after the row. */
  follow({ subscriber, event, at }: Row, view): Call | undefined {
    const half = view.calls.find(({ call }) => call === event.call);
    if (!half) return undefined;
    const call = this.named(half.call);
    const side = call.side(subscriber);
    if (half.phase === 'connected' && !side.connected) call.changedAt = call.runningSince = at;
    side.connected ||= half.phase === 'connected';
    if (side.held === (half.heldSince !== undefined)) return undefined;
    side.held = !side.held;
    call.everHeld = true;
    call.changedAt = at;
    const isHeld = side.held || call.isHeldAgainst(subscriber);
    call.heldSince = isHeld ? (call.heldSince ?? at) : undefined;
    if (!isHeld) call.runningSince = at;
    return call;
  }
}
