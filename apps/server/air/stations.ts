import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { WebSocket } from 'ws';
import { CloseCode, type NetworkFrame, type Want } from '#links/air';
import type { Token } from '#config';
import type { Batch, Engine, Row } from '#core/engine';
import { Deployment } from '../deployment.ts';
import { Metrics } from '../health/metrics.ts';
import { Access, type Bearer } from '../http/access.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { Absences } from './absences.ts';
import { startOfDownlinks } from './expired-downlinks.ts';
import { framesOf } from './frames-of.ts';
import { ReceiveUplinks } from './receive-uplinks.ts';
import { StationLink } from './station-link.ts';

/** What a station asks for as it connects. */
export interface LinkRequest {
  after?: number;
  stored?: number;
  wants?: Want[];
}

/** The stations that are linked to the writer, one connection each. */
@Injectable()
export class Stations implements Duty {
  /** A link stays here after it has closed, until all that it sent is decided. */
  readonly #links = new Map<string, StationLink>();
  readonly #absences: Absences;
  readonly #countRefused: (frames: number) => void;

  constructor(
    private readonly deployment: Deployment,
    private readonly commands: CommandBus,
    private readonly access: Access,
    writer: Writer,
    metrics: Metrics,
  ) {
    this.#absences = new Absences(deployment);
    writer.assign(this);
    deployment.onReload(({ tokens }) => this.#reloaded(tokens));
    metrics.gauge('stations', 'Stations that are linked', () => this.#links.size);
    metrics.gauge('unanswered_frames', 'Frames from stations that wait for their commit', () =>
      [...this.#links.values()].reduce((sum, link) => sum + link.unanswered, 0),
    );
    this.#countRefused = metrics.counter('frames_refused_total', 'Frames from stations that got an error frame');
  }

  has(station: string): boolean {
    return this.#links.has(station);
  }

  /** Closes a station's link and waits for its last frames, or the next hello would give too low a number. */
  async dismiss(station: string): Promise<void> {
    const link = this.#links.get(station);
    link?.close(CloseCode.replaced, 'another connection of this station has taken its place');
    await link?.answered;
    if (link) this.#forget(station, link);
  }

  /** Returns the position from which a station that is ahead of the log has to go on. */
  meet(station: string, engine: Engine, { after, stored, wants }: LinkRequest): Promise<number | undefined> {
    const wasSent = async (seq: number) => !(await this.#missed(station, seq - 1, seq, wants).next()).done;
    return engine.restores.meetStation(station, { after, stored, wasSent });
  }

  /** With no wait since `engine.position` was read: the log has each downlink up to there, and the link hears the rest. */
  attach(socket: WebSocket, station: Bearer, engine: Engine, request: LinkRequest, from?: number): void {
    const { wants } = request;
    const after = from ?? request.after;
    const restored = from === undefined ? undefined : { position: from };
    const { config, logger } = this.deployment;
    const { name } = station;
    const log = logger.child({ station: name });
    const link = new StationLink(socket, {
      station,
      limits: config.limits,
      log,
      hello: { network: config.network, ack: engine.cursors.stations.get(name) ?? 0, wants, restored },
      missed:
        after !== undefined && after < engine.position ? this.#missed(name, after, engine.position, wants) : undefined,
      receive: (bearer, frames) => this.commands.execute(new ReceiveUplinks(bearer, frames)),
      onRefused: this.#countRefused,
    });
    this.#links.set(name, link);
    this.#absences.returned(name);
    log.info({ after, wants }, 'The station is linked');
    void link.closed.then(async () => {
      log.info('The link has closed');
      await link.answered;
      this.#forget(name, link);
    });
  }

  start(engine: Engine): void {
    this.#absences.start(engine);
  }

  /** A station that is not linked finds its downlinks in the log when it returns. */
  committed({ rows }: Batch): void {
    for (const { row } of rows) {
      const station = row.air?.station ?? row.notices?.at(-1)?.station;
      if (station !== undefined) this.#deliver(row, station);
      // Only the station that a terminal has just left can have a notice too.
      const left = row.notices?.find((notice) => notice.station !== station);
      if (left) this.#deliver(row, left.station);
    }
  }

  async drain(): Promise<void> {
    this.#absences.stop();
    const links = [...this.#links.values()];
    for (const link of links) link.stopListening();
    await Promise.all(links.map(({ answered }) => answered));
    for (const link of links) link.close(CloseCode.stopping, 'the node is stopping');
    await Promise.all(links.map(({ closed }) => closed));
  }

  stop(): void {
    this.#absences.stop();
    for (const link of this.#links.values()) link.close(CloseCode.notWriter, 'this node is no longer the writer');
    this.#links.clear();
  }

  #reloaded(before: Token[]): void {
    for (const link of this.#links.values()) {
      const station = this.access.renew(link.station, 'station');
      if (station) link.renew(station, this.deployment.config.limits);
      else link.close(CloseCode.revoked, 'its token is revoked');
    }
    this.#absences.reloaded(before, (station) => this.has(station));
  }

  #forget(station: string, link: StationLink): void {
    if (this.#links.get(station) !== link) return;
    this.#links.delete(station);
    this.#absences.left(station);
  }

  #deliver(row: Row, station: string): void {
    const link = this.#links.get(station);
    if (link) for (const frame of framesOf(row, station, link.wants)) link.outbox.push(frame);
  }

  async *#missed(station: string, after: number, upTo: number, wants?: Want[]): AsyncGenerator<NetworkFrame[]> {
    const { database, logger } = this.deployment;
    const { start, refusal } = await startOfDownlinks(database, station, after);
    if (refusal) {
      logger.warn({ station }, `The station is told that ${refusal.error}`);
      yield [refusal];
    }
    for await (const rows of database.log.downlinks(station, start, upTo)) {
      const frames = rows.flatMap((row) => framesOf(row, station, wants));
      if (frames.length > 0) yield frames;
    }
  }
}
