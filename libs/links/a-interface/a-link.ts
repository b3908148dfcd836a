import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { type Clock, SystemClock } from '#core/engine';
import { AirLinkClient, type AirLinkOptions } from '#links/air';
import { Bsc } from './bsc/bsc.ts';
import { LIMITS, TIMERS } from './limits.ts';
import { createMsc } from './msc/create.ts';
import { serve } from './msc/uplink.ts';

export interface ALinkOptions {
  /** Where BSCs connect. */
  listen: { host: string; port: number };
  deployment: Pick<AirLinkOptions, 'urls' | 'token' | 'ca'>;
  log: Logger;
  /** False for BSCs that have no media gateway: calls then stay on the signalling channel. */
  speech?: boolean;
  clock?: Clock;
}

export interface ALink {
  port: number;
  /** Rejects if the air link ends for good, as when its token is refused. */
  running: Promise<void>;
  stop(): Promise<void>;
}

const LOOPBACK = /^(127\.|::1$)/;
const FOR_EVER_MS = 2 ** 31 - 1;
const LAST_REPORTS_MS = 2000;

/** Resolves once it listens. It waits for the deployment for as long as that takes, and the BSCs wait with it. */
export async function startALink(options: ALinkOptions): Promise<ALink> {
  const { listen, deployment, log, speech = true, clock = new SystemClock() } = options;
  const link = new AirLinkClient({ ...deployment, wants: ['registration', 'speech'] });
  const bscs = new Set<Bsc>();
  const sockets = new Set<Socket>();
  const msc = createMsc(link, bscs, { clock, log }, speech);

  // The port comes first: a second a-link that is started by mistake must not take the first one's place on the link.
  const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: TIMERS.ping });
  server.maxConnections = LIMITS.bscs;
  server.on('drop', () => log.warn(`A connection is refused: there are ${LIMITS.bscs} already`));
  await once(server.listen(listen), 'listening');
  const { address: host, port } = server.address() as AddressInfo;
  log.info({ host, port }, 'Listening for BSCs');
  if (!LOOPBACK.test(host)) log.warn('The A interface has no authentication: whoever reaches it can be any subscriber');
  server.on('error', (err) => log.error({ err }, 'A connection could not be accepted'));

  const accept = (socket: Socket) => {
    const surroundings = { clock, log: log.child({ bsc: `${socket.remoteAddress}:${socket.remotePort}` }) };
    const bsc: Bsc = new Bsc(socket, surroundings, {
      opened: (connection) => serve(msc, bsc, connection),
      closed: () => bscs.delete(bsc),
    });
    bscs.add(bsc);
  };
  server.on('connection', (socket) => {
    sockets.add(socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket)));
    if (link.isOpen) accept(socket);
  });
  link.once('up', () => {
    // The calls that an earlier run has left in the deployment have no radio channel any more.
    link.send({ lost: 'all' });
    for (const socket of sockets) accept(socket);
  });
  const running = new Promise<void>((resolve, reject) => {
    link.once('close', (reason) => (reason ? reject(reason) : resolve()));
  });
  // `running` has the reason.
  link.open(FOR_EVER_MS).catch(() => undefined);

  async function stop(): Promise<void> {
    server.close();
    for (const bsc of bscs) bsc.close();
    for (const socket of sockets) socket.destroy();
    msc.paging.stop();
    if (link.connected) await Promise.race([link.settled(), sleep(LAST_REPORTS_MS, 0, { ref: false })]).catch(() => 0);
    link.close();
    // A call may have come meanwhile.
    msc.paging.stop();
  }
  return { port, running, stop };
}
