import { WebSocket } from 'ws';
import { AIR_PATH, POSITION_HEADER, STORED_HEADER } from './frames.ts';

export interface Credentials {
  token: string;
  /** The certificate authority to trust, in PEM, in place of the system's. */
  ca?: string | Buffer;
}

/** Trying again would not help. */
export class LinkRefused extends Error {}

/** The node is frozen, or cut off. */
export class Silence extends Error {}

export interface Dialled {
  socket: WebSocket;
  /** The end of the network's log when it took the connection. */
  position?: number;
  /** Why the connection ended, if it has. */
  failure?: Error;
}

/** Takes a node's address (`http://host:8080`) or its link's (`ws://host:8080/v1/air`). */
export function linkUrl(address: string): URL {
  const url = new URL(address.replace(/^http/, 'ws'));
  if (url.protocol !== 'ws:' && url.protocol !== 'wss:') throw new TypeError(`${address} is not an http or ws address`);
  if (url.pathname === '/') url.pathname = AIR_PATH;
  return url;
}

/** One connection. It is ended when the other side is silent for `silence` ms, pings notwithstanding. */
export function dial(url: URL, { token, ca }: Credentials, silence: number, stored: number): Dialled {
  const headers = { authorization: `Bearer ${token}`, [STORED_HEADER]: String(stored) };
  const socket = new WebSocket(url, { headers, ca, perMessageDeflate: false });
  const dialled: Dialled = { socket };
  const fail = (error: Error) => {
    dialled.failure ??= error;
    socket.terminate();
  };

  // Counted in beats rather than measured, so that a stall of this process is not held against the network.
  const BEATS = 4;
  let silentBeats = 0;
  const heard = () => (silentBeats = 0);
  const heartbeat = setInterval(() => {
    if (++silentBeats > BEATS) fail(new Silence(`${url.host} has been silent for ${silence} ms`));
    else if (socket.readyState === WebSocket.OPEN) socket.ping();
  }, silence / BEATS);

  socket.on('message', heard).on('ping', heard).on('pong', heard);
  socket.on('upgrade', ({ headers }) => {
    const position = headers[POSITION_HEADER.toLowerCase()];
    if (position !== undefined) dialled.position = Number(position);
  });
  socket.on('unexpected-response', (_, { statusCode = 0, statusMessage }) => {
    const Failure = statusCode === 401 || statusCode === 403 ? LinkRefused : Error;
    fail(new Failure(`${url.host} answered ${statusCode} ${statusMessage}`));
  });
  socket.on('error', (error) => (dialled.failure ??= error));
  socket.on('close', () => clearInterval(heartbeat));
  return dialled;
}
