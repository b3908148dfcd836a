import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Batch, Clock, Engine } from '#core/engine';
import { Endpoint, openKafka, ParkingAttendant, PostgresIsiStorage, type Transport } from '#links/isi';
import { Deployment } from '../deployment.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';

const NO_KAFKA = 'The configuration has no kafka, so no peer can be reached';

const nowhere: Transport = {
  problem: NO_KAFKA,
  send: () => Promise.reject(new Error(NO_KAFKA)),
  listen: () => () => undefined,
  close: () => Promise.resolve(),
};

/**
 * The node's side of the ISI. The transport lives as long as the node, so that a standby is ready to take over. An
 * endpoint lives only while the node is the writer.
 */
@Injectable()
export class Peering implements Duty, OnModuleInit, OnModuleDestroy {
  transport: Transport;
  /** Only on the writer. */
  endpoint?: Endpoint;
  #attendant?: ParkingAttendant;

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {
    this.transport = deployment.transport ?? nowhere;
    writer.assign(this);
    deployment.onReload(({ peers: before }) => {
      const { peers } = deployment.config;
      this.endpoint?.setPeers(peers);
      if (this.transportKind === 'none' && peers.length > before.length) this.#warn(NO_KAFKA);
    });
  }

  get transportKind(): 'in-process' | 'kafka' | 'none' {
    if (this.deployment.transport) return 'in-process';
    return this.deployment.config.kafka ? 'kafka' : 'none';
  }

  /** Anywhere but on the writer, throws a 503. */
  get attendant(): ParkingAttendant {
    const { engine } = this.writer;
    if (!this.endpoint) throw new Error('The writer has no ISI endpoint');
    return (this.#attendant ??= new ParkingAttendant(this.deployment.database.sql, engine, this.endpoint));
  }

  async onModuleInit(): Promise<void> {
    const { config, transport } = this.deployment;
    if (transport) return;
    if (config.kafka) this.transport = await openKafka(config.network, config.kafka, this.#warn);
    else if (config.peers.length > 0) this.#warn(NO_KAFKA);
  }

  onModuleDestroy(): Promise<void> {
    return this.transport.close();
  }

  async start(engine: Engine, clock: Clock): Promise<void> {
    const { config, database } = this.deployment;
    this.endpoint = await Endpoint.start({
      network: config.network,
      peers: config.peers,
      engine,
      clock,
      storage: new PostgresIsiStorage(database),
      transport: this.transport,
      onProblem: this.#warn,
    });
  }

  committed(batch: Batch): void {
    this.endpoint?.committed(batch);
  }

  async drain(): Promise<void> {
    await this.endpoint?.drain();
  }

  stop(): void {
    this.endpoint?.stop();
    this.endpoint = undefined;
    this.#attendant = undefined;
  }

  readonly #warn = (problem: string) => this.deployment.logger.warn(problem);
}
