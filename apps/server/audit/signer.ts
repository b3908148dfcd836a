import type { KeyObject } from 'node:crypto';
import { type Checkpoint, contradiction, LastSigned, signCheckpoint, type Signed } from '#log/proof';
import { NodesExpired, StoredTree, type Tree } from '#log/tree';
import type { Deployment } from '../deployment.ts';

/** The log is no later state of one that this key has signed. */
export class Forked extends Error {}

/** Signs the log as it stands, unless that would contradict what the node signed before. */
export class Signer {
  latest?: Signed;
  readonly #tree: StoredTree;
  readonly #file: LastSigned;
  readonly #warned = new Set<string>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly deployment: Deployment,
    readonly key: KeyObject,
    private readonly signal: AbortSignal,
  ) {
    this.#tree = new StoredTree(deployment.database.sql);
    this.#file = new LastSigned(deployment.config, key);
  }

  /** The checkpoint has every row that was committed before the call. */
  sign(): Promise<Signed> {
    const signed = this.#turn.then(() => this.#sign());
    this.#turn = signed.catch(() => undefined);
    return signed;
  }

  async #sign(): Promise<Signed> {
    const { key, signal } = this;
    signal.throwIfAborted();
    // Before the tree, which then has all that another node with this folder has signed.
    const kept = await this.#file.read();
    const tree = await this.#tree.grow(() => signal.throwIfAborted());
    if (this.#tree.readOnly) this.#warn('The role may not write to log_tree, so the tree is built anew at each start');
    if (kept) await this.#requireExtends(tree, kept);
    if (this.latest && this.latest.checkpoint.text !== kept?.text) {
      await this.#requireExtends(tree, this.latest.checkpoint);
    }
    const checkpoint = signCheckpoint(this.deployment.settings.network, tree, key);
    if (checkpoint.text !== kept?.text) {
      await this.#file.write(checkpoint).catch(({ code }: NodeJS.ErrnoException) => {
        this.#warn(`${this.#file.path} cannot be written (${code}), so a restore while the node is down goes unseen`);
      });
    }
    return (this.latest = { tree, checkpoint, key });
  }

  async #requireExtends(tree: Tree, earlier: Checkpoint): Promise<void> {
    const reason = await contradiction(tree, earlier).catch(async (error: Error) => {
      if (!(error instanceof NodesExpired)) throw error;
      if (await this.#file.wasContradicted(earlier)) return 'the rows that showed it have since expired';
      this.#warn(error.message);
      return undefined;
    });
    if (!reason) return;
    await this.#file.noteContradicted(earlier).catch(({ code }: NodeJS.ErrnoException) => {
      this.#warn(`The contradiction cannot be noted beside ${this.#file.path} (${code}), so an expiry may hide it`);
    });
    throw new Forked(
      `The log contradicts a checkpoint that was signed with this key: ${reason}. It was restored from an older ` +
        `backup, or rewritten. To sign it all the same, move ${this.#file.path} to a safe place and restart the node`,
    );
  }

  #warn(message: string): void {
    if (!this.#warned.has(message)) this.deployment.logger.warn(message);
    this.#warned.add(message);
  }
}
