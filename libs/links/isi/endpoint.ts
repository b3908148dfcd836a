import { isDeepStrictEqual } from 'node:util';
import { type Batch, EngineStopped } from '#core/engine';
import { Activity, type Working } from './activity.ts';
import { BadFrame, readFrame, type Secret } from './frame.ts';
import { Link, type LinkContext, type PeerSecret } from './link.ts';
import { Parking } from './parking.ts';
import { envelopeOf } from './storage.ts';

/** Acknowledgements are written down this long after they come, so that a busy link costs one write a second. */
const SAVE_AFTER = 1000;

/** In GSM `262-01` and `262-1` are two names, with a topic each. */
const withoutZeros = (network: string) => network.replace(/\b0+(?=\d)/g, '');

export interface EndpointOptions extends LinkContext {
  peers: PeerSecret[];
}

export interface PeerStatus {
  network: string;
  /** The number of the last message for the peer, as the peer knows it. */
  sent: number;
  acknowledged: number;
  backlog: number;
  /** The number of the last message stored from the peer. */
  received: number;
  incarnation?: number;
  heardAt?: number;
  problem?: string;
}

/** One network's end of the ISI, for as long as one engine writes. Give `committed` every batch of that engine. */
export class Endpoint implements Working {
  readonly #activity = new Activity();
  readonly #links = new Map<string, Link>();
  readonly #parking: Parking;
  readonly #stopListening: () => void;
  #cancelSave?: () => void;
  #stopped = false;

  static async start(options: EndpointOptions): Promise<Endpoint> {
    return new Endpoint(options, await options.storage.acknowledged());
  }

  private constructor(
    private readonly options: EndpointOptions,
    private readonly saved: Map<string, number>,
  ) {
    this.#parking = new Parking(options, this.#activity);
    for (const peer of options.peers) this.#link(peer);
    this.#stopListening = options.transport.listen({
      receive: async (frames) => {
        await this.#activity.during(() => Promise.all(frames.map((frame) => this.#receive(frame))));
      },
      resumed: () => this.#links.forEach((link) => link.resume()),
    });
  }

  committed({ rows }: Batch): void {
    if (this.#links.size === 0) return;
    for (const { row } of rows) {
      for (const mail of row.mail ?? []) {
        if (mail.seq !== undefined) this.#links.get(mail.to.network)?.outbox.add(envelopeOf(row, mail, mail.seq));
      }
    }
    for (const link of this.#links.values()) link.flush();
  }

  /** A link that stays keeps its place. What is left for a peer that goes stays in the log, in case it comes back. */
  setPeers(peers: PeerSecret[]): void {
    for (const [network, link] of this.#links) {
      if (peers.some((peer) => peer.network === network)) continue;
      link.stop();
      this.#links.delete(network);
    }
    for (const peer of peers) {
      const known = this.#links.get(peer.network);
      if (known && isDeepStrictEqual(known.peer.secret, peer.secret)) continue;
      const link = known ?? this.#link(peer);
      link.peer = peer;
      // What the peer has sent so far may have been parked.
      link.resume();
    }
  }

  /** Takes in one frame. Throws `BadFrame` where one from the transport would be parked. */
  async accept(bytes: Buffer): Promise<void> {
    const frame = readFrame(bytes, this.options.network, (peer) => this.#secretOf(peer));
    await this.#links.get(frame.from)?.receive(frame);
    this.#saveLater();
  }

  get peers(): PeerStatus[] {
    return [...this.#links].map(([network, { outbox, inbox, heardAt, failure }]) => ({
      network,
      sent: outbox.written() + outbox.shift,
      acknowledged: outbox.acknowledged + outbox.shift,
      backlog: outbox.backlog,
      received: inbox.taken?.seq ?? 0,
      incarnation: inbox.incarnation,
      heardAt,
      problem: failure,
    }));
  }

  /** How many bad frames have come since the start. */
  get badFrames(): number {
    return this.#parking.count;
  }

  get busy(): boolean {
    return this.#activity.busy;
  }

  idle(): Promise<void> {
    return this.#activity.idle();
  }

  /** Before a clean stop: takes in nothing more, and writes the acknowledgements down. It does not wait for a broker. */
  drain(): Promise<void> {
    this.#stopListening();
    this.#cancelSave?.();
    return this.#save();
  }

  /** Stops at once. The next endpoint takes up from the log. */
  stop(): void {
    this.#stopped = true;
    this.#stopListening();
    this.#cancelSave?.();
    for (const link of this.#links.values()) link.stop();
  }

  #link(peer: PeerSecret): Link {
    const link = new Link(peer, this.saved.get(peer.network) ?? 0, this.options, this.#activity);
    this.#links.set(peer.network, link);
    return link;
  }

  #secretOf(network: string): Secret | undefined {
    const link = this.#links.get(network);
    if (link) return link.peer.secret;
    const alike = [...this.#links.keys()].find((peer) => withoutZeros(peer) === withoutZeros(network));
    if (alike)
      throw new BadFrame(`Unknown network: ${network} is not a peer, but ${alike} is. Both must spell it alike`);
    return undefined;
  }

  async #receive(frame: Buffer): Promise<void> {
    try {
      await this.accept(frame);
    } catch (error) {
      // Nothing was acknowledged, so the peer sends it to the next writer.
      if (error instanceof EngineStopped) return;
      this.#parking.park(frame, error instanceof BadFrame ? error.message : `Fault: ${(error as Error).message}`);
    }
  }

  get #unsaved(): Link[] {
    return [...this.#links.values()].filter(
      ({ peer, outbox }) => outbox.acknowledged !== (this.saved.get(peer.network) ?? 0),
    );
  }

  #saveLater(): void {
    if (this.#stopped || this.#cancelSave || this.#unsaved.length === 0) return;
    const { clock } = this.options;
    this.#cancelSave = clock.at(clock.now() + SAVE_AFTER, () => void this.#activity.during(() => this.#save()));
  }

  async #save(): Promise<void> {
    const { storage, onProblem } = this.options;
    try {
      for (const { peer, outbox } of this.#unsaved) {
        const seq = outbox.acknowledged;
        await storage.acknowledge(peer.network, seq);
        this.saved.set(peer.network, seq);
      }
    } catch (error) {
      onProblem?.(`Cannot record an acknowledgement: ${(error as Error).message}`);
    }
    this.#cancelSave = undefined;
    this.#saveLater();
  }
}
