import { EventsHandler, type IEventHandler } from '@nestjs/cqrs';
import { eventTypesOf } from '#log/audit';
import { Deployment } from '../deployment.ts';
import { BatchCommitted } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { Metrics } from './metrics.ts';

/** The `reason` of a refusal whose event has none. */
const UNSPECIFIED = 'unspecified';

/** Calls, events and refusals. Every series is there from the start, since `increase()` misses one that is born at 1. */
@EventsHandler(BatchCommitted)
export class CallMetrics implements IEventHandler<BatchCommitted> {
  readonly #countEvents: (amount: number, type: string) => void;
  readonly #countRefusals: (amount: number, reason: string) => void;

  constructor(metrics: Metrics, writer: Writer, { kind }: Deployment) {
    metrics.gauge('held_calls', 'Calls on hold; 0 on a standby', () => writer.calls.held);
    metrics.gauge(
      'active_calls',
      'Calls that are connected and not on hold; 0 on a standby',
      () => writer.calls.active,
    );
    this.#countEvents = metrics.counter('events_total', 'Events that this node has committed', ['type']);
    this.#countRefusals = metrics.counter('refusals_total', 'Requests and calls that the network refused', ['reason']);
    for (const type of eventTypesOf(kind)) this.#countEvents(0, type);
    for (const reason of [...kind.reasons, UNSPECIFIED]) this.#countRefusals(0, reason);
  }

  handle({ batch }: BatchCommitted): void {
    // Counted here first: a labelled counter costs far more than a map.
    const counts = new Map<string, number>();
    for (const { row } of batch.rows) {
      const { type, reason = UNSPECIFIED } = row.event;
      counts.set(type, (counts.get(type) ?? 0) + 1);
      if (type.endsWith('Refused')) this.#countRefusals(1, reason);
    }
    for (const [type, count] of counts) this.#countEvents(count, type);
  }
}
