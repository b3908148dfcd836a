import type { Engine, Forgotten, MailInput, Numbering } from '#core/engine';
import type { Envelope, Frame } from './frame.ts';
import type { Outbox } from './outbox.ts';

/** Of the messages that were forgotten, only so many of the last are taken to belong to calls that may still be up. */
const RECENT = 1000;

/**
 * Holds each frame against the log, to see whether the peer knows more of this network than the log does. If so, the log
 * was restored from an older backup, and the numbers of the messages that the peer has not had are moved past those
 * that are spent. The peer need not understand any of this: it sees the numbers go on from its last.
 */
export class InStep {
  /** Until the peer has said what it has stored, it is sent no message, and is not told what this network has. */
  met = false;
  #forgotten?: Forgotten;

  constructor(
    private readonly peer: string,
    private readonly outbox: Outbox,
    private readonly restores: Engine['restores'],
  ) {
    const recorded = restores.lineage.latest('PeerRejoined', `peer ${peer}`)?.event;
    if (recorded) outbox.renumber(recorded.numbering);
    // A peer that a reload has put back may have had any of this writer's messages.
    if (restores.lineage.met.has(`peer ${peer}`)) outbox.highest = outbox.written();
    this.#forgotten = recorded?.forgotten;
  }

  /** The last message that this log's predecessor had from that log of the peer, if it has had any that are lost. */
  forgottenOf(incarnation?: number): number | undefined {
    return this.#forgotten?.incarnation === incarnation ? this.#forgotten?.upTo : undefined;
  }

  replayOf(incarnation: number, seq: number): MailInput['replay'] {
    const behind = (this.forgottenOf(incarnation) ?? 0) - seq;
    return behind < 0 ? undefined : { identifiers: behind < RECENT ? [] : undefined };
  }

  /** `stored`: the peer's last message that is committed here. Returns whether the peer was ahead. One at a time. */
  async compare(frame: Frame, stored: number | undefined): Promise<boolean> {
    const { peer, outbox, restores } = this;
    const { incarnation, first, restoredAt } = frame;
    const numbering = await this.#renumbering(frame.taken ?? { seq: frame.stored ?? 0 });
    // With nothing stored, a high `first` may also mean that this database was recreated.
    const had = stored ?? (numbering ? 0 : Infinity);
    const forgot = first - 1 > Math.max(had, this.forgottenOf(incarnation) ?? 0);
    const ahead = forgot || numbering !== undefined;
    if (ahead || !this.met) {
      this.met = false;
      const forgotten = forgot ? { incarnation, upTo: first - 1 } : this.#forgotten;
      const kept = { first: outbox.floor, shift: outbox.shift };
      await restores.meetPeer({ type: 'PeerRejoined', peer, numbering: numbering ?? kept, forgotten }, ahead);
      if (numbering) outbox.renumber(numbering);
      this.#forgotten = forgotten;
      this.met = true;
    }
    if (restoredAt !== undefined) await restores.hearOf(peer, restoredAt);
    return ahead;
  }

  /** Undefined if the peer's last message from this network is one that this log has sent it. */
  async #renumbering(taken: NonNullable<Frame['taken']>): Promise<Numbering | undefined> {
    const { outbox, restores } = this;
    const seq = taken.seq - outbox.shift;
    if (seq <= outbox.acknowledged) return undefined;
    const { lineage } = restores;
    const horizon = (lineage.horizon(`peer ${this.peer}`) ?? lineage.start)?.position ?? 0;
    if (seq <= outbox.written()) {
      const ours = await outbox.find(seq);
      // Only what a peer has acknowledged can expire.
      if (!ours) return undefined;
      const mayHave = ours.position <= horizon || seq <= outbox.highest;
      if (taken.at === undefined ? mayHave : taken.at === ours.at) return undefined;
    }
    // Messages that waited in the backup may have left in the lost stretch. The time shows that, where there is one.
    const limit = taken.at === undefined ? horizon : (lineage.start?.position ?? 0);
    const isShared = ({ position, at = 0 }: Envelope) => position <= limit && at <= (taken.at ?? Infinity);
    const first = (await this.#lastThat(isShared, Math.min(seq, outbox.written()))) + 1;
    return { first, shift: taken.seq + 1 - first };
  }

  /** By halving, among the messages that are not acknowledged. */
  async #lastThat(holds: (envelope: Envelope) => boolean, upTo: number): Promise<number> {
    let [low, high] = [this.outbox.acknowledged, upTo];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const envelope = await this.outbox.find(middle);
      if (!envelope || holds(envelope)) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
