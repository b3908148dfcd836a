import type { Logger } from 'pino';
import { addressOf, type Config, settingsOf } from '#config';
import type { Settings } from '#core/engine';
import type { Database } from '#log/store';
import type { Transport } from '#links/isi';
import { type NetworkKind, networkKinds } from '#core/networks';

/** The deployment that this node belongs to. Any provider can inject it. */
export class Deployment {
  readonly kind: NetworkKind;
  readonly settings: Settings;
  /** The port that the node really listens on, once it does. The configuration may say 0, for any free one. */
  port: number;

  constructor(
    readonly config: Config,
    readonly database: Database,
    readonly logger: Logger,
    /** Reaches the peers in place of Kafka. */
    readonly transport?: Transport,
  ) {
    this.kind = networkKinds[config.kind];
    this.settings = settingsOf(config);
    this.port = config.listen.port;
  }

  get url(): string {
    return addressOf({ ...this.config, listen: { ...this.config.listen, port: this.port } });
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
