import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { FileError, readText } from '#config';
import { readKey } from '#log/audit';
import { originOf, type Signed, verifierKey } from '#log/proof';
import { noteHandedOut, TreeMismatch } from '#log/tree';
import { Deployment } from '../deployment.ts';
import { Metrics } from '../health/metrics.ts';
import { Problem } from '../http/problem.ts';
import { Forked, Signer } from './signer.ts';

const SIGN_EVERY_MS = 10_000;
/** How long a request waits for a tree that is far behind the log. */
const PATIENCE_MS = 20_000;
const SMALL_FILE = 16_384;

/** Has the log signed every few seconds. Each node with the key does so, whether it is the writer or not. */
@Injectable()
export class Checkpoints implements OnModuleInit, OnModuleDestroy {
  readonly #stopping = new AbortController();
  #signer?: Signer;
  #running?: Promise<void>;
  /** The signing that the requests for a first checkpoint share. */
  #first?: Promise<Signed>;
  #failure?: Error;
  #signedAt = 0;
  #noted = 0;

  constructor(
    private readonly deployment: Deployment,
    private readonly metrics: Metrics,
  ) {}

  async onModuleInit(): Promise<void> {
    const { config, logger } = this.deployment;
    if (!config.audit) return;
    const pem = await readText(config.audit.key, SMALL_FILE);
    try {
      this.#signer = new Signer(this.deployment, readKey('private', pem), this.#stopping.signal);
    } catch (error) {
      throw new FileError(config.audit.key, [{ message: `audit.key: ${(error as Error).message}` }]);
    }
    const help = 'When the node last found its checkpoint to cover the whole log; 0 if never';
    this.metrics.gauge('checkpoint_timestamp_seconds', help, () => this.#signedAt / 1000);
    this.metrics.gauge('log_forked', '1 if the log contradicts what was signed or its tree', () => +this.#forked);
    logger.info({ verifierKey: this.verifierKey() }, 'This node signs checkpoints');
    this.#running = this.#keepSigning();
  }

  async onModuleDestroy(): Promise<void> {
    this.#stopping.abort();
    await Promise.race([this.#running, sleep(1000, undefined, { ref: false })]);
  }

  verifierKey(): string {
    return verifierKey(originOf(this.deployment.settings.network), this.signer(404).key);
  }

  /** The status is that of a node with no key. */
  signer(status: number): Signer {
    if (this.#signer) return this.#signer;
    throw new Problem(status, 'This node signs no checkpoints or proofs: its configuration has no audit.key');
  }

  /** From memory, since anyone may ask. */
  async latest(): Promise<string> {
    let signed = this.signer(404).latest;
    if (this.#forked) throw new Problem(409, 'This node has stopped signing, and its log says why');
    if (!signed?.tree.size) signed = await (this.#first ??= this.fresh().finally(() => (this.#first = undefined)));
    const { size, text } = signed.checkpoint;
    if (size > this.#noted) {
      this.#noted = size;
      await noteHandedOut(this.deployment.database.sql, size).catch(() => (this.#noted = 0));
    }
    return text;
  }

  /** Of every row so far. */
  async fresh(): Promise<Signed> {
    const signed = await Promise.race([this.#sign(), sleep(PATIENCE_MS, undefined, { ref: false })]).catch((error) => {
      throw this.#forked ? new Problem(409, 'This node has stopped signing, and its log says why') : error;
    });
    if (!signed) throw new Problem(503, 'The Merkle tree is still being built', {}, { 'Retry-After': '30' });
    return signed;
  }

  get #forked(): boolean {
    return this.#failure instanceof Forked || this.#failure instanceof TreeMismatch;
  }

  async #sign(): Promise<Signed> {
    try {
      const signed = await this.signer(409).sign();
      this.#failure = undefined;
      this.#signedAt = Date.now();
      return signed;
    } catch (error) {
      const err = error as Error;
      // The sizes in a message change as the log grows.
      const isNews = err.constructor !== this.#failure?.constructor && !this.#stopping.signal.aborted;
      if (isNews) this.deployment.logger.error({ err }, 'No checkpoint can be signed');
      throw (this.#failure = err);
    }
  }

  async #keepSigning(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      await this.#sign().catch(() => undefined);
      await sleep(SIGN_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
