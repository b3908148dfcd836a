import type { Server } from 'node:net';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import type { Deployment } from '../deployment.ts';
import { Problem } from './problem.ts';

/** So many past the limit are kept long enough to be told why they are refused. Any more are dropped. */
const GRACE = 64;

/** Bounds the open sockets. */
export class Connections {
  readonly #admitted = new Set<Duplex>();

  constructor(private readonly deployment: Deployment) {}

  private get limit(): number {
    return this.deployment.config.limits.connections;
  }

  watch(server: Server): void {
    server.maxConnections = this.limit + GRACE;
    this.deployment.onReload(() => (server.maxConnections = this.limit + GRACE));
    server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: Duplex) => {
      if (this.#admitted.size >= this.limit) return;
      this.#admitted.add(socket);
      socket.once('close', () => this.#admitted.delete(socket));
    });
  }

  /** Throws for a socket that came past the limit. */
  admit(socket: Duplex): void {
    if (this.#admitted.has(socket)) return;
    throw new Problem(503, `This node has its limit of ${this.limit} connections`, {}, { Connection: 'close' });
  }
}
