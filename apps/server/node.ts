import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import type { Config } from '#config';
import { type Database, openDatabase } from '#log/store';
import type { Transport } from '#links/isi';
import { Deployment, type Origin } from './deployment.ts';
import { httpAdapter, readCertificate } from './http/adapter.ts';
import { Connections } from './http/connections.ts';
import { serveOpenApi } from './http/openapi.ts';
import { type NestModule, NodeModule } from './node.module.ts';
import { Writer } from './writer/writer.ts';

/** How long a clean stop waits for requests under way. */
const LINGER_MS = 2000;

export interface NodeOptions {
  /** In place of the configuration's. It stays the caller's to close. */
  database?: Database;
  /** Reaches the peers in place of Kafka. */
  transport?: Transport;
  modules?: NestModule[];
  /** Without it, the node cannot reload. */
  origin?: Origin;
}

export interface RunningNode {
  url: string;
  app: NestFastifyApplication;
  /** Resolves when the node first takes traffic as the writer. */
  ready: Promise<void>;
  /** Resolves after `stop`. Rejects if the node cannot go on, and is then to be stopped. */
  running: Promise<void>;
  /** Answers what has been taken, closes the links, gives up the lock, and closes the database. */
  stop(): Promise<void>;
}

export class PortInUse extends Error {}

/** Only an error's message is logged, because the database driver's errors also carry queries and their parameters. */
const loggerFor = ({ logLevel, network }: Config): Logger =>
  pino({
    level: logLevel,
    base: { network, pid: process.pid },
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: ({ message, stack }: Error) => ({ message, stack }) },
  });

async function listen(app: NestFastifyApplication, { host, port }: Config['listen']): Promise<number> {
  try {
    await app.listen({ host, port });
    return (app.getHttpServer().address() as AddressInfo).port;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new PortInUse(`Port ${port} of ${host} is in use`);
    throw new Error(`Cannot listen on port ${port} of ${host}: ${message}`, { cause: error });
  }
}

async function closeHttp(app: NestFastifyApplication): Promise<void> {
  const impatience = setTimeout(() => app.getHttpServer().closeAllConnections(), LINGER_MS);
  await app.close();
  clearTimeout(impatience);
}

/** Starts one node of one deployment. It resolves once the node listens, as the writer or not. */
export async function startNode(config: Config, options: NodeOptions = {}): Promise<RunningNode> {
  const certificate = await readCertificate(config);
  const database = options.database ?? (await openDatabase(config));
  const closeDatabase = async () => (options.database ? undefined : database.close());
  let started: NestFastifyApplication | undefined;
  try {
    const logger = loggerFor(config);
    const deployment = new Deployment(config, database, logger, options.transport, options.origin);
    await deployment.checkOwnership();
    const connections = new Connections(deployment);
    const app = (started = await NestFactory.create<NestFastifyApplication>(
      NodeModule.of(deployment, connections, options.modules ?? []),
      httpAdapter(deployment, connections, certificate),
      { logger: false, abortOnError: false, bodyParser: false },
    ));
    serveOpenApi(app, deployment);
    deployment.port = await listen(app, config.listen);
    logger.info({ url: deployment.url }, 'Listening');
    if (config.tokens.length === 0) logger.warn('The configuration has no tokens, so no one can use this node');

    const writer = app.get(Writer);
    const running = writer.run();
    const ended = running.catch(() => undefined);
    let stopped: Promise<void> | undefined;
    const stop = async () => {
      writer.stop();
      await ended;
      await closeHttp(app).finally(closeDatabase);
      logger.info('Stopped');
    };
    return { url: deployment.url, app, ready: writer.ready, running, stop: () => (stopped ??= stop()) };
  } catch (error) {
    await started?.close();
    await closeDatabase();
    throw error;
  }
}
