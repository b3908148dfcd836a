import type { Cursors } from './cursors.ts';
import type { Lineage } from './lineage.ts';
import type { Fork, PeerRejoined, StationRejoined, Witness } from './lineage-events.ts';
import type { NetworkEvent } from './row.ts';
import type { Recovery } from './store.ts';

/** What a station says of itself as it links. */
export interface StationClaim {
  /** Its last downlink. */
  after?: number;
  /** Its last uplink that was stored. */
  stored?: number;
  /** Whether this log, as it is now, has a downlink for it under that number. */
  wasSent(after: number): Promise<boolean>;
}

/** How far a process has seen the log go, if it has been the writer before. */
export interface Seen {
  incarnation: number;
  position: number;
}

interface Recorder {
  readonly position: number;
  readonly cursors: Cursors;
  note(event: NetworkEvent): Promise<unknown>;
  confirm(): Promise<void>;
}

const BEGINNING: Fork = { position: 0, at: 0 };

/** Roles differ in which parts of a database's identity they may read, and a change of role is no copy. */
function isAnother(database: string, before: string): boolean {
  const known = before.split('.');
  return database.split('.').some((part, index) => part !== '' && known[index] !== '' && part !== known[index]);
}

/** Hears the witnesses, and records what they show. Each promise resolves when its rows are committed. */
export class Restores {
  #noticed = false;

  constructor(
    private readonly engine: Recorder,
    readonly lineage: Lineage,
  ) {}

  /** Records what a new writer can tell by itself. */
  examine({ head, database }: Recovery, seen?: Seen): Promise<unknown>[] {
    const { start: fork, database: before } = this.lineage;
    if (!head || !fork) return [];
    const replaced = database !== undefined && isAnother(database, before ?? database);
    const notes: Promise<unknown>[] = replaced ? [this.engine.note({ type: 'DatabaseReplaced', database, fork })] : [];
    const shorter = head.incarnation === seen?.incarnation && head.position < seen.position;
    return shorter ? [...notes, this.#record('this node', fork)] : notes;
  }

  /** Returns the position from which a station that is ahead has to be sent its downlinks. */
  async meetStation(station: string, claim: StationClaim): Promise<number | undefined> {
    const { engine, lineage } = this;
    const { after, stored = 0 } = claim;
    const witness = `station ${station}` as const;
    const told = lineage.latest('StationRejoined', witness)?.event;
    // It has missed the hello that told it, or does not know what that means.
    if (after !== undefined && after === told?.after && (told.from ?? after) < after && !(await claim.wasSent(after))) {
      lineage.met.add(witness);
      return told.from;
    }
    const horizon = lineage.horizon(witness)?.position ?? engine.position;
    const ack = engine.cursors.stations.get(station);
    // One that the log does not know may have been linked under another name.
    const isStranger = ack === undefined && lineage.unsettled(witness).length === 0;
    const ahead = isStranger ? (after ?? 0) > engine.position : (after ?? 0) > horizon || stored > (ack ?? 0);
    const from = ahead ? Math.min(after ?? horizon, horizon) : undefined;
    if (ahead && lineage.met.has(witness)) await this.#notice(witness);
    else await this.#meet(witness, { type: 'StationRejoined', station, after, from }, ahead);
    return from;
  }

  meetPeer(event: PeerRejoined, ahead: boolean): Promise<unknown> {
    return this.#meet(`peer ${event.peer}`, event, ahead);
  }

  /** A peer has said when its own log was last found to be restored. */
  async hearOf(peer: string, restoredAt: number): Promise<void> {
    const known = this.lineage.latest('PeerRestored', `peer ${peer}`)?.event.restoredAt ?? 0;
    if (restoredAt > known) await this.engine.note({ type: 'PeerRestored', peer, restoredAt });
  }

  /** Records that rows are lost, unless another witness has shown that already. */
  #notice(witness: Witness): Promise<unknown> {
    const { engine, lineage } = this;
    if (this.#noticed || lineage.unsettled(witness).some(({ type }) => type === 'LogRestored')) return engine.confirm();
    return this.#record(witness, lineage.horizon(witness) ?? lineage.start ?? BEGINNING);
  }

  #record(witness: Witness, fork: Fork): Promise<unknown> {
    this.#noticed = true;
    return this.engine.note({ type: 'LogRestored', fork, witness, inStep: [...this.lineage.met] });
  }

  #meet(witness: Witness, event: StationRejoined | PeerRejoined, ahead: boolean): Promise<unknown> {
    const { engine, lineage } = this;
    const noticed = ahead && this.#notice(witness);
    const recorded = (ahead || lineage.unsettled(witness).length > 0) && engine.note(event);
    lineage.met.add(witness);
    return Promise.all([noticed, recorded]);
  }
}
