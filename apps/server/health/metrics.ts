import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';

const PREFIX = 'swmi_';

/** This node's own registry: several nodes may share a process. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  constructor() {
    collectDefaultMetrics({ register: this.registry });
    // Some gauges of prom-client are named like counters. Dashboards know them by those names, so they lose their type.
    for (const metric of this.registry.getMetricsAsArray()) {
      if (metric instanceof Gauge && metric.name.endsWith('_total')) Object.assign(metric, { type: 'untyped' });
    }
  }

  /** A value that is read at each scrape. */
  gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name: PREFIX + name,
      help,
      registers: [this.registry],
      collect() {
        this.set(read());
      },
    });
  }

  /** Returns the function that adds to it. */
  counter(name: string, help: string, labelNames: string[] = []): (amount: number, ...labels: string[]) => void {
    const counter = new Counter({ name: PREFIX + name, help, labelNames, registers: [this.registry] });
    return (amount, ...labels) => counter.labels(...labels).inc(amount);
  }
}
