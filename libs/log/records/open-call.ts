import type { Row } from '#core/engine';
import type { MovingHalf, Party, Role, Setup } from '#core/half-call';
import { opposite, Presence } from './presence.ts';
import { type CallRecord, HoldTimes } from './record.ts';

type Moment = Pick<Row, 'at' | 'position'>;

export type SavedCall = ReturnType<OpenCall['save']>;

const iso = (at: number) => new Date(at).toISOString();

/** What is known of a call while its rows are being read. */
export class OpenCall {
  readonly presence = new Presence();
  readonly holds = new HoldTimes();
  /** The subscribers in whose streams it was. */
  readonly streams = new Set<string>();
  readonly parties: Partial<Record<Role, Party>> = {};
  priority?: number;
  forwardedTo?: string;
  answer?: { at: number; by?: string };
  /** A forwarding takes it back. So does a return, if the cause was `migrated`. */
  ending?: Moment & { cause: string };

  constructor(
    readonly call: string,
    private readonly origin: CallRecord['origin'],
    readonly first: Moment,
  ) {}

  static restore({ call, origin, first, halves, passages, holds, streams, ...known }: SavedCall): OpenCall {
    const open = Object.assign(new OpenCall(call, origin, first), structuredClone(known));
    Object.assign(open.holds, structuredClone(holds));
    open.presence.passages.push(...structuredClone(passages));
    for (const [subscriber, role] of halves) open.presence.halves.set(subscriber, role);
    for (const stream of streams) open.streams.add(stream);
    return open;
  }

  /** For JSON, so that a call's record can outlast its first rows. */
  save() {
    const { call, origin, first, parties, priority, forwardedTo, answer, holds, presence } = this;
    const [halves, passages, streams] = [[...presence.halves], presence.passages, [...this.streams]];
    return { call, origin, first, parties, priority, forwardedTo, answer, holds, halves, passages, streams };
  }

  /** A SETUP has reached a subscriber here. */
  offer({ calling, priority, forwarded }: Setup, subscriber: string): void {
    this.priority ??= priority;
    this.parties.calling ??= calling;
    const { called } = this.parties;
    if (!called || !forwarded) this.parties.called = { subscriber, number: called?.number };
  }

  /** A half-call has migrated here. */
  join(subscriber: string, half: MovingHalf, at: number) {
    const { role, other } = half;
    this.presence.halves.set(subscriber, role);
    this.parties[role] ??= { subscriber };
    this.parties[opposite(role)] ??= other;
    this.holds.set(role, half.heldSince !== undefined, at);
    this.hear(opposite(role), half.heldByOther, at);
  }

  /** What the other half says of a party's hold. The party's own half knows better, if it is here. */
  hear(role: Role, holding: boolean, at: number): void {
    if (!this.presence.hasHalf(role)) this.holds.set(role, holding, at);
  }

  end({ at, position }: Moment, cause: string): void {
    if (!this.ending || this.ending.cause === 'migrated') this.ending = { at, position, cause };
    for (const role of ['calling', 'called'] as const) this.holds.set(role, false, at);
  }

  /** A hold that goes on is counted up to `now`. */
  record(network: string, now: number): CallRecord {
    const { parties, answer, ending, holds } = this;
    holds.countTo(now);
    const { calling, called, either } = holds.held;
    const holder = calling >= called && holds.by.calling > 0 ? 'calling' : 'called';
    return {
      call: this.call,
      network,
      calling: parties.calling?.subscriber,
      called: parties.called?.subscriber,
      priority: this.priority,
      setUp: iso(this.first.at),
      answered: answer && iso(answer.at),
      ended: ending && iso(ending.at),
      seconds: ending && (answer ? (ending.at - answer.at) / 1000 : 0),
      cause: ending?.cause,
      holds: holds.by.calling + holds.by.called,
      secondsHeld: either / 1000,
      heldBy: holds.by[holder] > 0 ? { calling: parties.calling?.subscriber, called: answer?.by }[holder] : undefined,
      answeredBy: answer?.by,
      callingNumber: parties.calling?.number,
      calledNumber: parties.called?.number,
      forwardedTo: this.forwardedTo,
      origin: this.origin,
      fromPosition: this.first.position,
      toPosition: ending?.position,
    };
  }
}
