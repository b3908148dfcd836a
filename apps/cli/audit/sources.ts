import {
  type Assurance,
  expiryNotice,
  type Filter,
  type Log,
  requireAnswerable,
  requireKnown,
  weakest,
} from '#log/audit';
import type { Config } from '#config';
import { Refusal } from '#core/engine';
import { type Database, whileNothingExpires } from '#log/store';
import { readSubscriber } from '#core/networks';
import { printable } from '#plain-text';
import { readConfig } from '../config-option.ts';
import { withProgress } from '../progress.ts';
import { Times } from '../times.ts';
import { UsageError } from '../usage-error.ts';
import { withDatabase } from '../with-database.ts';
import type { FilterOptions, SourceOptions, TrustOptions } from './options.ts';
import { openLogs } from './open-logs.ts';

type Options = SourceOptions & FilterOptions & TrustOptions;

async function subscriberIn(logs: Log[], text: string): Promise<string> {
  let refusal: Refusal | undefined;
  for (const log of logs) {
    try {
      const { network, kind } = await log.identity();
      // Among several logs, a bare SSI could be of any of their networks.
      return readSubscriber(text, { kind, network: logs.length === 1 ? network : undefined });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
    }
  }
  throw new UsageError(`--subscriber: ${refusal?.message}`);
}

export function callName(text?: string): string | undefined {
  const call = text?.trim();
  if (call === undefined || !/^\d*$/.test(call)) return call;
  throw new UsageError(`--call takes a call's name, such as 204-1337.1042: replay --subscriber shows the names`);
}

/** The logs that a command names, and the part of them that it asks about. */
export class Sources {
  readonly times: Times;
  /** Of the logs, once they have been opened. */
  assurance: Assurance = weakest([]);
  readonly #bounds: Filter;

  static async read(options: Options): Promise<Sources> {
    const needsConfig = options.config !== undefined || !options.file;
    return new Sources(options, needsConfig ? await readConfig(options) : undefined);
  }

  private constructor(
    private readonly options: Options,
    private readonly config?: Config,
  ) {
    this.times = new Times(options.zone ?? config?.timeZone);
    const { fromPosition, toPosition = options.position } = options;
    const { since, until = options.at === undefined ? undefined : this.times.read('--at', options.at) } =
      this.times.period(options);
    if ((since ?? -Infinity) > (until ?? Infinity) || (fromPosition ?? 1) > (toPosition ?? Infinity)) {
      throw new UsageError('the range ends before it begins');
    }
    this.#bounds = { call: callName(options.call), since, until, fromPosition, toPosition };
  }

  /** Opens the database, if there is a configuration, and each export or proof. */
  onLogs<T>(title: string, work: (logs: Log[], filter: Filter) => Promise<T>): Promise<T> {
    const { config, options } = this;
    const on = (database?: Database) =>
      withProgress(title, async (onProgress) => {
        const { logs, assurance } = await openLogs(options, database, onProgress);
        this.assurance = assurance;
        const named = options.subscriber && (await Promise.all(options.subscriber.map((id) => subscriberIn(logs, id))));
        for (const log of logs) await this.#requireReach(log);
        return work(logs, { subscribers: named && [...new Set(named)], ...this.#bounds });
      });
    return config ? withDatabase(config, (database) => whileNothingExpires(database, () => on(database))) : on();
  }

  onLog<T>(title: string, work: (log: Log, filter: Filter) => Promise<T>): Promise<T> {
    const refusal = new UsageError('give either --config or one --file');
    if ((this.config ? 1 : 0) + (this.options.file?.length ?? 0) > 1) throw refusal;
    return this.onLogs(title, async ([log], filter) => {
      if (!log) throw refusal;
      await requireKnown([log], filter.subscribers);
      return work(log, filter);
    });
  }

  async #requireReach(log: Log): Promise<void> {
    await requireAnswerable(log, this.#bounds);
    const { since, fromPosition } = this.#bounds;
    if (log.base && (since ?? fromPosition) === undefined) console.error(printable(expiryNotice(log.base)));
  }
}
