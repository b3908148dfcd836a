import type { Aggregate } from './aggregate.ts';
import type { Transition } from './batch.ts';
import type { LossInput, ResetInput } from './input.ts';
import type { BusySubscriber } from './store.ts';

/** Where the subscribers with calls are, so that a station's reset need not look at any other. */
export class Callers {
  /** A new writer knows no station until it has loaded the subscriber. */
  readonly #places = new Map<string, { area: number; station?: string }>();

  constructor(busy: BusySubscriber[]) {
    for (const { subscriber, area, deadline } of busy) {
      if (area !== undefined && deadline !== undefined) this.#places.set(subscriber, { area });
    }
  }

  follow({ row, before, after }: Transition): void {
    const stays = before.station === after.station && before.view.area === after.view.area;
    if (!stays || before.view.calls.length !== after.view.calls.length) this.place(row.subscriber, after);
  }

  place(subscriber: string, { station, view: { area, calls } }: Aggregate): void {
    if (area === undefined || calls.length === 0) this.#places.delete(subscriber);
    else this.#places.set(subscriber, { area, station });
  }

  /** The loss of contact with each subscriber whom a reset may concern. */
  lostIn({ station, areas }: ResetInput): { subscriber: string; input: LossInput }[] {
    const within = areas && new Set(areas);
    const losses: { subscriber: string; input: LossInput }[] = [];
    for (const [subscriber, { area, station: heardBy = station }] of this.#places) {
      if (heardBy !== station || within?.has(area) === false) continue;
      losses.push({ subscriber, input: { kind: 'loss', station, area, lost: 'contact' } });
    }
    return losses;
  }
}
