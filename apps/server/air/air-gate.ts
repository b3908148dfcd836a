import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { Controller, Get, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { ApiHeader, ApiQuery, ApiTags } from '@nestjs/swagger';
import { WebSocketServer } from 'ws';
import { z } from 'zod';
import { AIR_PATH, POSITION_HEADER, STORED_HEADER, WANTS } from '#links/air';
import { Deployment } from '../deployment.ts';
import { Access, Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Connections } from '../http/connections.ts';
import { wholeNumber } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { problemOf } from '../http/problem-filter.ts';
import { valid } from '../http/validation.ts';
import { Writer } from '../writer/writer.ts';
import { type LinkRequest, Stations } from './stations.ts';

/** Those that `ws` speaks. RFC 6455 4.4: the refusal of another names them. */
const VERSIONS = '13, 8';

const lastNumber = wholeNumber(0).optional();
const notices = z.array(z.enum(WANTS));

function readRequest(query: URLSearchParams, { headers }: IncomingMessage): LinkRequest {
  const after = valid(lastNumber, query.get('after') ?? undefined, 'after');
  const stored = valid(lastNumber, headers[STORED_HEADER.toLowerCase()], STORED_HEADER);
  const wants = new Set(query.getAll('wants').flatMap((list) => (list === '' ? [] : list.split(','))));
  return { after, stored, wants: wants.size > 0 ? valid(notices, [...wants], 'wants') : undefined };
}

function refuse(socket: Duplex, problem: Problem): void {
  socket.end(problem.response, () => socket.destroy());
}

/** Where a request becomes a station's link. */
@ApiTags('air link')
@Controller()
export class AirGate implements OnModuleInit {
  readonly #sockets: WebSocketServer;
  /** Of the stations that are ahead. A client of any release goes back to the header's position by itself. */
  readonly #rewinds = new WeakMap<IncomingMessage, number | undefined>();

  constructor(
    private readonly deployment: Deployment,
    private readonly host: HttpAdapterHost,
    private readonly connections: Connections,
    private readonly access: Access,
    private readonly writer: Writer,
    private readonly stations: Stations,
  ) {
    this.#sockets = new WebSocketServer({ noServer: true, clientTracking: false });
    this.#sockets.on('headers', (headers, request) =>
      headers.push(`${POSITION_HEADER}: ${this.#rewinds.get(request) ?? writer.engine.position}`),
    );
    this.#sockets.on('wsClientError', (error, socket) =>
      refuse(socket, new Problem(400, error.message, {}, { 'Sec-WebSocket-Version': VERSIONS })),
    );
  }

  @Get(AIR_PATH)
  @Allow('station')
  @Answers("A station's WebSocket", undefined, 101)
  @ApiQuery({
    name: 'after',
    type: 'integer',
    required: false,
    description: 'First send again what followed this downlink',
  })
  @ApiHeader({
    name: STORED_HEADER,
    required: false,
    description: 'The last uplink that was acknowledged and not refused',
  })
  @ApiQuery({
    name: 'wants',
    type: 'string',
    required: false,
    description: `The notices to send as well, with commas: ${WANTS.join(', ')}`,
  })
  withoutUpgrade(): never {
    throw new Problem(426, 'The air link is a WebSocket', {}, { Upgrade: 'websocket' });
  }

  onModuleInit(): void {
    const { logger } = this.deployment;
    (this.host.httpAdapter.getHttpServer() as Server).on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy());
      this.#upgrade(request, socket, head).catch((error: unknown) => {
        const problem = problemOf(error, logger);
        logger.debug({ status: problem.status, from: request.socket.remoteAddress }, 'A link was refused');
        refuse(socket, problem);
      });
    });
  }

  async #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    this.connections.admit(socket);
    const [path, query] = (request.url ?? '').split('?');
    if (path !== AIR_PATH) throw new Problem(404, `The only WebSocket is ${AIR_PATH}`);
    const station = this.access.authorize(request.headers.authorization, 'station');
    const asked = readRequest(new URLSearchParams(query), request);
    // A replaced writer would name too early an end of the log, and the station would take later downlinks twice.
    const { engine } = this.writer;
    await engine.confirm();
    const from = await this.stations.meet(station.name, engine, asked);
    this.#rewinds.set(request, from);
    while (this.writer.active && this.stations.has(station.name)) await this.stations.dismiss(station.name);
    if (this.writer.engine !== engine) throw new Problem(503, 'The writer has changed meanwhile. Try again');
    // A reload may have come meanwhile.
    const bearer = this.access.renew(station, 'station');
    if (!bearer) throw new Problem(401, 'The token is revoked');
    this.#sockets.options.maxPayload = this.deployment.config.limits.messageBytes;
    this.#sockets.handleUpgrade(request, socket, head, (link) =>
      this.stations.attach(link, bearer, engine, asked, from),
    );
  }
}
