import { EventsHandler, type IEventHandler } from '@nestjs/cqrs';
import { exponentialBuckets, Histogram } from 'prom-client';
import { BatchCommitted } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { Metrics } from './metrics.ts';

@EventsHandler(BatchCommitted)
export class CommitMetrics implements IEventHandler<BatchCommitted> {
  readonly #seconds: Histogram;
  readonly #rows: Histogram;

  constructor(metrics: Metrics, writer: Writer) {
    const histogram = (name: string, help: string, buckets: number[]) =>
      new Histogram({ name, help, buckets, registers: [metrics.registry] });
    this.#seconds = histogram('swmi_commit_seconds', 'The time that a commit takes', exponentialBuckets(0.0005, 2, 14));
    this.#rows = histogram('swmi_commit_events', 'The events in a commit', exponentialBuckets(1, 4, 7));
    metrics.gauge('writer', '1 while this node is the writer', () => Number(writer.active));
    metrics.gauge('writer_terms', 'How often this node has become the writer', () => writer.terms);
    metrics.gauge('log_position', 'The last event; 0 on a standby', () => (writer.active ? writer.engine.position : 0));
    metrics.gauge('backlog', 'Inputs that wait to be decided', () => (writer.active ? writer.engine.backlog : 0));
  }

  handle({ batch, seconds }: BatchCommitted): void {
    this.#seconds.observe(seconds);
    this.#rows.observe(batch.rows.length);
  }
}
