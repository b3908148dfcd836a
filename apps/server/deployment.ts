import type { Logger } from 'pino';
import { addressOf, type Config, settingsOf } from '#config';
import type { Settings } from '#core/engine';
import type { Database } from '#log/store';
import type { Transport } from '#links/isi';
import { type NetworkKind, networkKinds } from '#core/networks';

/** Where the configuration came from. */
export interface Origin {
  file: string;
  /** A token that may have the file read again, and do nothing else. */
  key?: string;
}

/** The deployment that this node belongs to. Any provider can inject it. */
export class Deployment {
  readonly kind: NetworkKind;
  /** A reload replaces this and `config`, so read them when they are needed. */
  settings: Settings;
  /** The port that the node really listens on, once it does. The configuration may say 0, for any free one. */
  port: number;
  readonly #onReload = new Set<(before: Config) => void>();

  constructor(
    public config: Config,
    readonly database: Database,
    readonly logger: Logger,
    /** Reaches the peers in place of Kafka. */
    readonly transport?: Transport,
    readonly origin?: Origin,
  ) {
    this.kind = networkKinds[config.kind];
    this.settings = settingsOf(config);
    this.port = config.listen.port;
  }

  get url(): string {
    return addressOf({ ...this.config, listen: { ...this.config.listen, port: this.port } });
  }

  /** Returns what ends the listening. */
  onReload(listener: (before: Config) => void): () => void {
    this.#onReload.add(listener);
    return () => this.#onReload.delete(listener);
  }

  /** For the `Reloader`, which has checked it. */
  adopt(config: Config): void {
    const before = this.config;
    this.config = config;
    this.settings = settingsOf(config);
    this.logger.level = config.logLevel;
    for (const listener of this.#onReload) listener(before);
  }

  /** Throws if the log is another network's. */
  async checkOwnership(): Promise<void> {
    const { network, kind } = this.settings;
    const stored = await this.database.log.settings();
    if (!stored || (stored.network === network && stored.kind === kind)) return;
    throw new WrongDatabase(
      `The database belongs to ${stored.kind} network ${stored.network}, not to ${kind} network ${network}`,
    );
  }
}

export class WrongDatabase extends Error {}
