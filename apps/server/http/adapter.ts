import { readFile } from 'node:fs/promises';
import { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { createSecureContext } from 'node:tls';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { type Config, FileError } from '#config';
import { CSV, XLSX } from '#fleet';
import type { Deployment } from '../deployment.ts';
import { readBody } from './body.ts';
import type { Connections } from './connections.ts';
import { Problem } from './problem.ts';
import { sendProblem } from './problem-filter.ts';

/** From a request's first byte to its last. */
const REQUEST_MS = 30_000;
const LONGEST_PARAMETER = 256;

/**
 * Treats only a WebSocket as an upgrade. Node would otherwise give the air link every request with an `Upgrade` header,
 * including the offer of HTTP/2 that some clients always make.
 */
class Request extends IncomingMessage {
  declare private wantsUpgrade: boolean;

  get upgrade(): boolean {
    return this.wantsUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(wanted: boolean) {
    this.wantsUpgrade = wanted;
  }
}

export async function readCertificate({ tls }: Config): Promise<{ cert: Buffer; key: Buffer } | undefined> {
  if (!tls) return undefined;
  try {
    const files = { cert: await readFile(tls.cert), key: await readFile(tls.key) };
    createSecureContext(files);
    return files;
  } catch (error) {
    throw new FileError('tls', [{ message: `cert and key cannot be used: ${(error as Error).message}` }]);
  }
}

function refuseGarbage({ code }: { code: string }, socket: Socket): void {
  const problem =
    code === 'HPE_HEADER_OVERFLOW'
      ? new Problem(431, 'The headers are too large')
      : code === 'ERR_HTTP_REQUEST_TIMEOUT'
        ? new Problem(408, `The request did not arrive within ${REQUEST_MS / 1000} s`)
        : new Problem(400, 'The request is not valid HTTP');
  if (socket.writable) socket.write(problem.response);
  socket.destroy();
}

/** Fastify, set up so that a request which is refused before it reaches a route also gets an RFC 9457 problem. */
export function httpAdapter(deployment: Deployment, connections: Connections, certificate?: object): FastifyAdapter {
  const server = { IncomingMessage: Request, headersTimeout: REQUEST_MS, connectionsCheckingInterval: 5000 };
  const adapter = new FastifyAdapter({
    ...(certificate ? { https: { ...server, ...certificate, handshakeTimeout: REQUEST_MS } } : { http: server }),
    requestTimeout: REQUEST_MS,
    return503OnClosing: false,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    clientErrorHandler: refuseGarbage,
    frameworkErrors: ({ statusCode = 400, message }: FastifyError, _: unknown, reply: FastifyReply) =>
      sendProblem(reply, new Problem(statusCode, message)),
  });
  const fastify = adapter.getInstance();
  connections.watch(fastify.server);
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (request: FastifyRequest, stream: Readable) =>
    readBody(request, stream, deployment.config.limits.bodyBytes),
  );
  // A fleet may be far larger than `bodyBytes`: its route reads it, once the caller is known.
  fastify.addContentTypeParser([CSV, XLSX], (_, stream, done) => done(null, stream));
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.header('X-Content-Type-Options', 'nosniff');
    connections.admit(request.raw.socket);
    done();
  });
  return adapter;
}
