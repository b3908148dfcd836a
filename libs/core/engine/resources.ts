import { AreaResources } from './area-resources.ts';
import type { IdentifierChange, Transition } from './batch.ts';
import type { Area } from './settings.ts';
import type { Recovery } from './store.ts';
import { channelsTaken, type SubscriberView } from './view.ts';

/** The identifiers and channels of every area, kept in step with the aggregates. */
export class Resources {
  readonly #areas = new Map<number, AreaResources>();
  #configured: Set<number>;

  constructor(areas: Area[], { identifiers, busy }: Recovery) {
    this.#configured = new Set(areas.map(({ id }) => id));
    for (const area of areas) this.#areas.set(area.id, new AreaResources(area));
    for (const { area, identifier, taken } of identifiers) this.of(area)[taken ? 'take' : 'free'](identifier);
    for (const { subscriber, area, channels, awaitsIdentifier } of busy) {
      if (area === undefined) continue;
      this.of(area).channelsTaken += channels;
      if (awaitsIdentifier) this.of(area).waiting.add(subscriber);
    }
  }

  /** Adds to `woken` all who wait, since an area may have more to give now. */
  configure(areas: Area[], woken: Set<string>): void {
    const byId = new Map(areas.map((area) => [area.id, area]));
    this.#configured = new Set(byId.keys());
    for (const id of new Set([...this.#areas.keys(), ...byId.keys()])) {
      this.of(id).configure(byId.get(id));
      for (const subscriber of this.of(id).waiting) woken.add(subscriber);
    }
  }

  has(area: number): boolean {
    return this.#configured.has(area);
  }

  of(area: number): AreaResources {
    let resources = this.#areas.get(area);
    if (!resources) this.#areas.set(area, (resources = new AreaResources()));
    return resources;
  }

  /** Follows one row. Adds to `woken` those who wait for an identifier or a channel that it freed. */
  follow({ row, before, after }: Transition, identifiers: IdentifierChange[], woken: Set<string>): void {
    if (before.view === after.view) return;
    if (before.view.area !== undefined) {
      const area = this.of(before.view.area);
      area.channelsTaken -= channelsTaken(before.view);
      if (!awaits(after.view, before.view.area)) area.waiting.delete(row.subscriber);
    }
    if (after.view.area !== undefined) {
      const area = this.of(after.view.area);
      area.channelsTaken += channelsTaken(after.view);
      if (after.view.awaitsIdentifier) area.waiting.add(row.subscriber);
    }
    if (
      before.view.area !== undefined &&
      (after.view.area !== before.view.area || channelsTaken(after.view) < channelsTaken(before.view))
    ) {
      for (const subscriber of this.of(before.view.area).waiting) woken.add(subscriber);
    }
    for (const { area, identifier, change } of identifiers) {
      const resources = this.of(area);
      if (change === 'taken') {
        resources.take(identifier);
      } else {
        resources.free(identifier);
        for (const subscriber of resources.waiting) woken.add(subscriber);
      }
    }
  }
}

const awaits = (view: SubscriberView, area: number) => view.awaitsIdentifier === true && view.area === area;
