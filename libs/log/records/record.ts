import type { Role } from '#core/half-call';

/** One call, as one network saw it. A call that crosses networks has a record in each. */
export interface CallRecord {
  call: string;
  network: string;
  calling?: string;
  /** Who was called, even if the call was then forwarded. A number, if its owner is not known here. */
  called?: string;
  /** From 0 to 15. A call does not bring it along when it migrates. */
  priority?: number;
  /** `migrated`: it was under way when it came here, so `setUp` and `answered` are its arrival. */
  origin: 'here' | 'peer' | 'migrated';
  setUp: string;
  answered?: string;
  ended?: string;
  /** From the answer to the end. */
  seconds?: number;
  cause?: string;
  holds: number;
  /** How long at least one party held it. */
  secondsHeld: number;
  /** Of two who held it, the one who did so for longer. */
  heldBy?: string;
  answeredBy?: string;
  callingNumber?: string;
  calledNumber?: string;
  forwardedTo?: string;
  fromPosition: number;
  toPosition?: number;
}

/** Adds up a call's holds. It is told each party's state, so hearing of one change twice does no harm. */
export class HoldTimes {
  /** How often each party has put it on hold. */
  readonly by = { calling: 0, called: 0 };
  /** In milliseconds. */
  readonly held = { calling: 0, called: 0, either: 0 };
  readonly holding = { calling: false, called: false };
  countedTo = 0;

  set(role: Role, holding: boolean, at: number): void {
    this.countTo(at);
    if (holding && !this.holding[role]) this.by[role]++;
    this.holding[role] = holding;
  }

  countTo(at: number): void {
    const { calling, called } = this.holding;
    const passed = at - this.countedTo;
    if (calling) this.held.calling += passed;
    if (called) this.held.called += passed;
    if (calling || called) this.held.either += passed;
    this.countedTo = at;
  }
}
