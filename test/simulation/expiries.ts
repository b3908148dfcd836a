import { isDeepStrictEqual } from 'node:util';
import { EngineStopped, isDormant, restore, snapshotOf } from '#core/engine';
import { networkKinds } from '#core/networks';
import { BaseFold, lineOf, partIn } from '#log/base';
import type { Random } from './random.ts';
import type { Run } from './run.ts';
import { Violation } from './violation.ts';

const plain = (value) => JSON.parse(JSON.stringify(value));

/** Expires one network's rows with the production fold. The base goes through its text, as it does in a database. */
class Expiring {
  base;
  streams = new Map();
  readonly #rules;

  constructor(private readonly node) {
    this.#rules = networkKinds[node.settings.kind].rules;
  }

  /** Returns how many streams it forgot. */
  async expire(before: number): Promise<number> {
    const { store } = this.node;
    const rules = this.#rules;
    const rows = store.rows.slice(this.base?.position).filter(({ row }) => row.at < before);
    if (rows.length === 0) return 0;
    const fold = new BaseFold(rules, this.base);
    for (const [name, snapshot] of this.streams) fold.streams.set(name, restore(rules, { snapshot, rows: [] }));
    fold.follow(rows.map(({ body, hash }) => ({ row: JSON.parse(body), body, hash })));
    const base = plain(fold.result());
    await this.node.note({
      type: 'LogExpired',
      by: 'log.keep',
      upTo: base.position,
      hashThen: base.hash,
      before,
      base: '',
    });

    const later = new Set(store.rows.slice(base.position).map(({ row }) => row.subscriber));
    const kept = [...fold.streams].filter(([name, aggregate]) => later.has(name) || !isDormant(rules, aggregate));
    const asStored = (subscriber, aggregate) =>
      partIn('Stream', lineOf('Stream', { subscriber, ...snapshotOf(rules.stateVersion, aggregate) }));
    this.base = base;
    this.streams = new Map(kept.map(([name, aggregate]) => [name, asStored(name, aggregate)]));
    store.expire(base.position, this.streams);
    return fold.streams.size - kept.length;
  }

  /** A load gives what the whole log does, or nothing at all of one who is dormant. */
  async check({ aggregates }): Promise<void> {
    const histories = await this.node.store.load([...aggregates.keys()]);
    for (const [name, whole] of aggregates) {
      const loaded = restore(this.#rules, histories.get(name));
      if (loaded.length === 0 ? isDormant(this.#rules, whole) : isDeepStrictEqual(plain(loaded), plain(whole)))
        continue;
      throw new Violation('projections', 'a load from the base differs from a replay', name);
    }
  }
}

/** For `beforeStep`: now and then, a network's rows expire, up to a moment that may be the present one. */
export function createExpiries(random: Random) {
  const networks = new Map<object, Expiring>();
  const counts = { expiries: 0, forgotten: 0 };
  async function beforeStep(run: Run): Promise<void> {
    const log = random.pick([...run.logs.values()]);
    if (!random.chance(0.1) || !log.node.isUp || log.node.isDoomed) return;
    if (!networks.has(log)) networks.set(log, new Expiring(log.node));
    const expiring = networks.get(log);
    try {
      counts.forgotten += await expiring.expire(run.now - random.pick([0, 1000, 30_000, 120_000]));
    } catch (error) {
      if (!(error instanceof EngineStopped)) throw error;
    }
    counts.expiries++;
    log.conclude();
    await expiring.check(log);
  }
  return { beforeStep, counts };
}
