import type { CallView, SubscriberView } from '#core/engine';

/** In place of an area's number. */
export const WHOLE_NETWORK = -1;

export type CallsInView = Pick<SubscriberView, 'area' | 'calls' | 'transits'>;

/** How many calls are held, and how many are connected and not held. */
export interface Level {
  held: number;
  active: number;
}

/** What one subscriber has of a call. `pending` is a half that is being set up or cleared. */
interface Part {
  subscriber: string;
  area?: number;
  state: keyof Level | 'pending' | 'transit';
}

function stateOf({ heldSince, heldByOther, phase }: CallView): Part['state'] {
  if (heldSince !== undefined || heldByOther) return 'held';
  return phase === 'connected' ? 'active' : 'pending';
}

/** As in `countCalls`: held if any half is, and otherwise active if all are connected. */
function countedAs(parts: Part[]): keyof Level | undefined {
  if (parts.some(({ state }) => state === 'held')) return 'held';
  if (parts.some(({ state }) => state === 'pending')) return undefined;
  return parts.some(({ state }) => state === 'active') ? 'active' : undefined;
}

/** The calls that are in the network. A call counts once though its halves are in two streams, so it is kept whole. */
export class LiveCalls {
  /** The areas whose level may have changed. The reader empties it. */
  readonly touched = new Set<number>();
  readonly #parts = new Map<string, Part[]>();
  readonly #levels = new Map<number, Level>();

  get names(): string[] {
    return [...this.#parts.keys()];
  }

  level(area: number): Readonly<Level> {
    return this.#levels.get(area) ?? { held: 0, active: 0 };
  }

  follow(subscriber: string, before: CallsInView, after: CallsInView): void {
    const moved = before.area !== after.area;
    for (let at = 0; at < before.calls.length || at < after.calls.length; at++) {
      const was = before.calls[at];
      const is = after.calls[at];
      if (!moved && was && was.call === is?.call && stateOf(was) === stateOf(is)) continue;
      if (was && was.call !== is?.call) this.#place(was.call, subscriber, after);
      if (is) this.#place(is.call, subscriber, after);
    }
    for (const call of before.transits) if (!after.transits.includes(call)) this.#place(call, subscriber, after);
    for (const call of after.transits) if (!before.transits.includes(call)) this.#place(call, subscriber, after);
  }

  #place(call: string, subscriber: string, { area, calls, transits }: CallsInView): void {
    const known = this.#parts.get(call) ?? [];
    const parts = known.filter((part) => part.subscriber !== subscriber);
    for (const half of calls) if (half.call === call) parts.push({ subscriber, area, state: stateOf(half) });
    if (transits.includes(call)) parts.push({ subscriber, state: 'transit' });
    this.#count(known, -1);
    this.#count(parts, 1);
    if (parts.length > 0) this.#parts.set(call, parts);
    else this.#parts.delete(call);
  }

  #count(parts: Part[], by: number): void {
    const state = countedAs(parts);
    if (!state) return;
    this.#add(WHOLE_NETWORK, state, by);
    parts.forEach(({ area }, at) => {
      if (area !== undefined && parts.findIndex((part) => part.area === area) === at) this.#add(area, state, by);
    });
  }

  #add(area: number, state: keyof Level, by: number): void {
    let level = this.#levels.get(area);
    if (!level) this.#levels.set(area, (level = { held: 0, active: 0 }));
    level[state] += by;
    this.touched.add(area);
  }
}
