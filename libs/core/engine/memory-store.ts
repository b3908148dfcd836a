import type { History, Snapshot } from './aggregate.ts';
import type { Batch } from './batch.ts';
import { isUplink } from './input.ts';
import { type Mark, markOf } from './lineage.ts';
import { networkEvent, type StoredRow } from './row.ts';
import type { Mail } from './rules.ts';
import type { Recovery, Store } from './store.ts';
import { channelsTaken, nextTimer, type SubscriberView } from './view.ts';

/** The store of scenarios and simulations. A load goes through the stored text, as it does from a database. */
export class MemoryStore implements Store {
  readonly rows: StoredRow[] = [];
  readonly views = new Map<string, SubscriberView>();
  /** By `area/identifier`, the latest change last. */
  readonly identifiers = new Map<string, Recovery['identifiers'][number]>();
  /** By peer; message n is at index n - 1. */
  readonly outbox = new Map<string, { stored: StoredRow; mail: Mail }[]>();
  readonly #streams = new Map<string, { snapshot?: string; tail: StoredRow[] }>();
  readonly #stations: Recovery['stations'] = new Map();
  readonly #received: Recovery['received'] = new Map();
  readonly #lineage = new Map<string, Mark>();
  #head: Recovery['head'];
  #expiredUpTo?: number;

  /** `database`: what tells this store from a copy of it, if anything does. */
  constructor(readonly database?: string) {}

  recover(): Promise<Recovery> {
    return Promise.resolve({
      head: this.#head,
      expiredUpTo: this.#expiredUpTo,
      stations: new Map(this.#stations),
      received: new Map(this.#received),
      sent: new Map([...this.outbox].map(([peer, messages]) => [peer, messages.length])),
      identifiers: [...this.identifiers.values()],
      busy: [...this.views].map(([subscriber, view]) => ({
        subscriber,
        area: view.area,
        channels: channelsTaken(view),
        deadline: nextTimer(view)?.due,
        awaitsIdentifier: view.awaitsIdentifier ?? false,
      })),
      lineage: [...this.#lineage.values()],
      database: this.database,
    });
  }

  involved(homePrefix: string): Promise<string[]> {
    const found = [...this.views].filter(
      ([subscriber, { calls, transits, timers, visiting, area }]) =>
        calls.length + transits.length + timers.length > 0 ||
        visiting !== undefined ||
        (area !== undefined && !subscriber.startsWith(homePrefix)),
    );
    return Promise.resolve(found.map(([subscriber]) => subscriber));
  }

  load(subscribers: string[]): Promise<Map<string, History>> {
    const histories = new Map<string, History>();
    for (const subscriber of subscribers) {
      const stream = this.#streams.get(subscriber);
      if (!stream) continue;
      histories.set(subscriber, {
        snapshot: stream.snapshot ? (JSON.parse(stream.snapshot) as Snapshot) : undefined,
        rows: stream.tail.map(({ row, body }) => ({ position: row.position, body })),
      });
    }
    return Promise.resolve(histories);
  }

  commit(batch: Batch): Promise<void> {
    const conflict = this.#conflict(batch);
    if (conflict) return Promise.reject(new Error(conflict));
    for (const stored of batch.rows) this.#append(stored);
    for (const [subscriber, { after }] of batch.views) this.views.set(subscriber, after);
    for (const { area, identifier, change } of batch.identifiers) {
      this.identifiers.delete(`${area}/${identifier}`);
      this.identifiers.set(`${area}/${identifier}`, { area, identifier, taken: change === 'taken' });
    }
    for (const { subscriber, position, snapshot } of batch.snapshots) {
      const tail = this.#streams.get(subscriber)?.tail.filter(({ row }) => row.position > position) ?? [];
      this.#streams.set(subscriber, { snapshot: JSON.stringify(snapshot), tail });
    }
    return Promise.resolve();
  }

  /** From now on, a load has only these states in place of the rows up to a position. `rows` stays whole. */
  expire(upTo: number, base: Map<string, Snapshot>): void {
    this.#streams.clear();
    for (const [subscriber, state] of base)
      this.#streams.set(subscriber, { snapshot: JSON.stringify(state), tail: [] });
    for (const stored of this.rows.slice(upTo)) this.#addToStream(stored);
  }

  #addToStream(stored: StoredRow): void {
    const stream = this.#streams.get(stored.row.subscriber);
    if (stream) stream.tail.push(stored);
    else this.#streams.set(stored.row.subscriber, { tail: [stored] });
  }

  #conflict({ rows, identifiers }: Batch): string | undefined {
    const position = rows[0]?.row.position;
    if (position !== undefined && position !== (this.#head?.position ?? 0) + 1) return `Position ${position} is taken`;
    const taken = new Map<string, boolean>();
    for (const { area, identifier, change } of identifiers) {
      const key = `${area}/${identifier}`;
      const inUse = taken.get(key) ?? this.identifiers.get(key)?.taken;
      if (change === 'taken' && inUse) return `Identifier ${identifier} of area ${area} is taken`;
      taken.set(key, change === 'taken');
    }
    return undefined;
  }

  #append(stored: StoredRow): void {
    const { row, hash } = stored;
    this.rows.push(stored);
    const event = networkEvent(row);
    const { settings, release } = event?.type === 'NetworkConfigured' ? event : (this.#head ?? {});
    if (event?.type === 'LogExpired') this.#expiredUpTo = event.upTo;
    const incarnation = this.#head?.incarnation ?? row.at;
    if (settings) this.#head = { position: row.position, hash, at: row.at, incarnation, settings, release };
    this.#addToStream(stored);
    const mark = markOf(row);
    if (mark) this.#lineage.set(mark.key, mark);

    const { input } = row;
    if (isUplink(input)) this.#stations.set(input.station, input.seq);
    if (input?.kind === 'mail' && input.link) this.#received.set(input.from.network, input.link);
    for (const mail of row.mail ?? []) {
      if (mail.seq === undefined) continue;
      const messages = this.outbox.get(mail.to.network) ?? [];
      messages.push({ stored, mail });
      this.outbox.set(mail.to.network, messages);
    }
  }
}
