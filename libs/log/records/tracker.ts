import type { Row } from '#core/engine';
import { followCall } from './follow-call.ts';
import { OpenCall, type SavedCall } from './open-call.ts';
import type { CallRecord } from './record.ts';

/** The events with which a call may first come to a network. */
const ORIGINS: Partial<Record<string, CallRecord['origin']>> = {
  CallInitiated: 'here',
  CallOffered: 'peer',
  CallRefused: 'peer',
  CallForwarded: 'peer',
  CallRouted: 'peer',
  IncomingCallDeferred: 'peer',
  CallMigratedIn: 'migrated',
};

/** A message that crossed a call's end may bring the call back for a moment. So at least so many ends are remembered. */
const REMEMBERED = 100_000;

/** Sorts a log's rows into calls. It goes by the events alone, so it needs memory only for the calls that are up. */
export class CallTracker {
  readonly open = new Map<string, OpenCall>();
  /** The calls that the present decision has ended. The same decision may yet forward them. */
  readonly #ending = new Set<OpenCall>();
  #ended = new Set<string>();
  #endedEarlier = new Set<string>();
  #decision = 0;

  /** It may start where older rows have expired, with the calls that were up then. */
  constructor(saved: SavedCall[] = []) {
    const inOrder = saved.toSorted((a, b) => a.first.position - b.first.position);
    for (const call of inOrder) this.open.set(call.call, OpenCall.restore(call));
  }

  /** The calls that were over before this row. */
  follow(row: Row): OpenCall[] {
    const { call: name, type } = row.event;
    const over = (row.decision ?? row.position) === this.#decision ? [] : this.close();
    this.#decision = row.decision ?? row.position;
    if (name === undefined) return over;
    let call = this.open.get(name);
    if (!call) {
      const origin = ORIGINS[type];
      if (!origin || this.#ended.has(name) || this.#endedEarlier.has(name)) return over;
      this.open.set(name, (call = new OpenCall(name, origin, { at: row.at, position: row.position })));
    }
    followCall(call, row);
    if (call.ending) this.#ending.add(call);
    return over;
  }

  /** The calls that the last decision ended. One that has only left the network stays open, since it may come back. */
  close(): OpenCall[] {
    if (this.#ending.size === 0) return [];
    const over = [...this.#ending].filter(({ ending }) => ending && ending.cause !== 'migrated');
    this.#ending.clear();
    if (this.#ended.size >= REMEMBERED) [this.#endedEarlier, this.#ended] = [this.#ended, new Set()];
    for (const { call } of over) {
      this.open.delete(call);
      this.#ended.add(call);
    }
    return over;
  }
}
