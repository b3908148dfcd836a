import { Controller, Get, Header, Injectable } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { Registry } from 'prom-client';
import { z } from 'zod';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Writer } from '../writer/writer.ts';
import { Metrics } from './metrics.ts';

const health = z
  .looseObject({
    status: z.literal('ok'),
    network: z.string(),
    kind: z.enum(['tetra', 'gsm']),
    role: z.enum(['writer', 'standby']),
  })
  .meta({ id: 'Health' });

@Injectable()
export class Health {
  readonly #parts = new Map<string, () => unknown>();

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {}

  /** Adds a key to `/healthz`, which anyone can read. */
  add(name: string, read: () => unknown): void {
    this.#parts.set(name, read);
  }

  report(): z.infer<typeof health> {
    const { network, kind } = this.deployment.config;
    const parts = Object.fromEntries([...this.#parts].map(([name, read]) => [name, read()]));
    return { status: 'ok', network, kind, role: this.writer.active ? 'writer' : 'standby', ...parts };
  }
}

/** These answer from memory, with no bus or database between, so that they answer when nothing else does. */
@ApiTags('health')
@Controller()
export class HealthRoutes {
  constructor(
    private readonly health: Health,
    private readonly writer: Writer,
    private readonly metrics: Metrics,
  ) {}

  @Get('healthz')
  @Allow('anyone')
  @Answers('The node is alive', health)
  alive() {
    return this.health.report();
  }

  @Get('readyz')
  @Allow('anyone')
  @Answers('The node is the writer, and takes traffic', health.extend({ position: z.int() }))
  ready() {
    return { ...this.health.report(), position: this.writer.engine.position };
  }

  @Get('metrics')
  @Allow('viewer')
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  @Answers('Metrics, as Prometheus text', z.string())
  @ApiProduces(Registry.PROMETHEUS_CONTENT_TYPE)
  scrape(): Promise<string> {
    return this.metrics.registry.metrics();
  }
}
