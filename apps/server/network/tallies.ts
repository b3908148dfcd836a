import { Injectable } from '@nestjs/common';
import { countCalls, countSubscribers, listAreas } from '#log/projections';
import { Deployment } from '../deployment.ts';

/** A count that takes less is made afresh for each request. */
const SLOW_MS = 50;
/** A slow one is reused for so many times as long as it took. */
const REUSE = 10;

function sparingly<T>(count: () => Promise<T>): () => Promise<T> {
  let latest: Promise<T> | undefined;
  let goodUntil = 0;
  return () => {
    const start = performance.now();
    if (latest && start < goodUntil) return latest;
    goodUntil = Infinity;
    latest = count();
    latest.then(
      () => {
        const took = performance.now() - start;
        goodUntil = took < SLOW_MS ? 0 : start + took * REUSE;
      },
      () => (goodUntil = 0),
    );
    return latest;
  };
}

/** The counts that read a whole table. However many consoles ask, a large network spends little time on them. */
@Injectable()
export class Tallies {
  readonly subscribers = sparingly(() => countSubscribers(this.deployment.database.sql));
  readonly calls = sparingly(() => countCalls(this.deployment.database.sql));
  readonly areas = sparingly(() => listAreas(this.deployment.database.sql, this.deployment.settings));

  constructor(private readonly deployment: Deployment) {}
}
