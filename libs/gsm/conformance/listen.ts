import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { AIR_PATH, type Want, WANTS } from '#links/air';
import type { LinkedDevice } from './linked-device.ts';

const HOST = '127.0.0.1';
const MAX_MESSAGE_BYTES = 64 * 1024;
const CLOSE_WITHIN_MS = 1000;

const digest = (text: string) => createHash('sha256').update(text).digest();

function queryOf({ url = '' }: IncomingMessage): [after: number | undefined, wants: Want[]] {
  const query = new URL(url, `ws://${HOST}`).searchParams;
  const after = query.get('after') ?? '';
  const asked = query.getAll('wants').join().split(',');
  return [/^\d{1,15}$/.test(after) ? Number(after) : undefined, WANTS.filter((want) => asked.includes(want))];
}

/** Opens an air link on loopback for one station; a new connection replaces the old one. Port 0 is any free port. */
export async function listen(device: LinkedDevice, port: number, token: string) {
  const isAuthorized = ({ req }: { req: IncomingMessage }) =>
    timingSafeEqual(
      digest(req.headers.authorization?.replace(/^bearer +/i, 'Bearer ') ?? ''),
      digest(`Bearer ${token}`),
    );
  const server = new WebSocketServer({
    host: HOST,
    port,
    path: AIR_PATH,
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: isAuthorized,
  });
  server.on('connection', (socket, request) => {
    for (const other of server.clients) if (other !== socket) other.terminate();
    socket.on('error', () => socket.terminate());
    socket.on('message', (data: Buffer) => device.hear(data.toString()));
    device.connect((frame) => socket.send(JSON.stringify(frame)), ...queryOf(request));
  });
  await once(server, 'listening');
  return {
    url: `ws://${HOST}:${(server.address() as AddressInfo).port}${AIR_PATH}`,
    async close(): Promise<void> {
      for (const socket of server.clients) socket.close(1000, 'the test is over');
      const impatience = setTimeout(() => server.clients.forEach((socket) => socket.terminate()), CLOSE_WITHIN_MS);
      await new Promise((closed) => server.close(closed));
      clearTimeout(impatience);
    },
  };
}
