import { Injectable } from '@nestjs/common';
import { type Batch, type Engine, type Mark, markOf, NETWORK_STREAM } from '#core/engine';
import { describeRow } from '#core/networks';
import { Deployment } from '../deployment.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { Health } from './health.ts';
import { Metrics } from './metrics.ts';

/** How long health speaks of a restore. */
const A_DAY = 86_400_000;

const isWarning = ({ event }: Mark) =>
  event.type === 'StationRejoined' ? event.from !== undefined : /Restored|Replaced/.test(event.type);

/** What the process log, health and the metrics say of restores. */
@Injectable()
export class RestoreWarnings implements Duty {
  #lineage?: Engine['restores']['lineage'];

  constructor(
    private readonly deployment: Deployment,
    writer: Writer,
    health: Health,
    metrics: Metrics,
  ) {
    writer.assign(this);
    health.add('restore', () => this.#report());
    const seconds = (type: 'LogRestored' | 'DatabaseReplaced') => () => (this.#lineage?.latest(type)?.at ?? 0) / 1000;
    metrics.gauge(
      'log_restored_timestamp_seconds',
      'When rows were last found to be lost, or 0',
      seconds('LogRestored'),
    );
    metrics.gauge(
      'database_replaced_timestamp_seconds',
      'When the log was last found in a copy of its database, or 0',
      seconds('DatabaseReplaced'),
    );
  }

  start({ restores: { lineage } }: Engine): void {
    this.#lineage = lineage;
    // These were committed before any duty had started.
    for (const mark of [lineage.latest('DatabaseReplaced'), lineage.latest('LogRestored')]) {
      if (mark && mark.position > (lineage.start?.position ?? 0)) this.#log(mark);
    }
  }

  committed({ rows }: Batch): void {
    for (const { row } of rows) {
      const mark = markOf(row);
      if (mark && mark.event.type !== 'NetworkConfigured') this.#log(mark);
    }
  }

  stop(): void {
    this.#lineage = undefined;
  }

  #log(mark: Mark): void {
    const { logger, kind } = this.deployment;
    const { position, event } = mark;
    const { text } = describeRow(kind.rules, { subscriber: NETWORK_STREAM, event });
    logger[isWarning(mark) ? 'warn' : 'info']({ position }, text);
  }

  /** Anyone can read health, so it names no peer and no station. */
  #report() {
    const lineage = this.#lineage;
    const recent = <M extends Mark>(mark?: M) => (mark && Date.now() - mark.at < A_DAY ? mark : undefined);
    const [restored, replaced] = [recent(lineage?.latest('LogRestored')), recent(lineage?.latest('DatabaseReplaced'))];
    const latest = restored ?? replaced;
    if (!latest) return undefined;
    const checked = lineage?.latest('RestoreChecked', this.deployment.config.network)?.event.noticed;
    return {
      warning: restored
        ? 'The log was restored from an older backup, and has lost rows'
        : 'The database is a copy, such as a restored backup, and may have lost rows',
      position: latest.event.fork.position,
      replacedAt: replaced && new Date(replaced.at).toISOString(),
      restoredAt: restored && new Date(restored.at).toISOString(),
      checked: restored && checked === restored.position,
    };
  }
}
