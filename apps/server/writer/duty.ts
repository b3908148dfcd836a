import type { Batch, Clock, Engine } from '#core/engine';

/** Work that goes on only while this node is the writer, and must not miss a commit. See `Writer.assign`. */
export interface Duty {
  /** With the lock held, but before the engine starts. */
  prepare?(): Promise<void>;
  /** The node takes traffic once every duty has started. If one throws, the term is given up and tried again. */
  start(engine: Engine, clock: Clock): void | Promise<void>;
  /** Each batch that becomes durable after `start` was called, in order, before its inputs are answered. */
  committed(batch: Batch): void;
  /** Before a clean stop, while the engine still runs: take no more input, and finish what has been taken. */
  drain?(): Promise<unknown>;
  /** The engine has stopped. Drop all state: `start` may be called again, with a new engine. */
  stop(): void | Promise<void>;
}

/** On the `EventBus` of the writer, for what may be lost without harm, such as metrics and live pages. */
export class BatchCommitted {
  constructor(
    readonly batch: Batch,
    readonly seconds: number,
  ) {}
}
