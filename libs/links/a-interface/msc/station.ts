import type { Logger } from 'pino';
import { type AirLinkClient, type Heard, LinkFull, type Report } from '#links/air';
import { LIMITS } from '../limits.ts';

/** Called once, when the deployment has stored the uplink or refused it. */
type Settled = (refused: boolean) => void;

/** The MSC's end of the air link: it follows each uplink to its outcome. */
export class Station {
  readonly #unsettled = new Map<number, { subscriber: string; settled?: Settled }>();

  constructor(
    private readonly link: AirLinkClient,
    private readonly log: Logger,
  ) {
    let isDown = false;
    link.on('up', () => {
      isDown = false;
      log.info({ network: link.network }, 'The air link is up');
    });
    link.on('down', ({ message }) => {
      if (!isDown) log.warn({ reason: message }, 'The air link is down, and is being tried again');
      isDown = true;
    });
    link.on('restored', ({ position }) =>
      log.warn(
        { position },
        'The deployment was restored from an older backup, and will end the calls that it has lost',
      ),
    );
    link.on('refused', ({ seq = 0, error }) => {
      log.warn({ subscriber: this.#unsettled.get(seq)?.subscriber, reason: error }, 'The deployment refused a frame');
      this.#settle(seq, true);
    });
    link.on('ack', (last) => {
      for (const seq of this.#unsettled.keys()) {
        if (seq > last) return;
        this.#settle(seq, false);
      }
    });
  }

  get network(): string {
    return this.link.network;
  }

  /** The link takes twice as many, which leaves room to report the losses that follow. */
  get isFull(): boolean {
    return this.link.unacknowledged >= LIMITS.unstored;
  }

  send(uplink: Heard | Report, settled?: Settled): void {
    const { subscriber } = uplink;
    try {
      if (this.link.isOpen) this.#unsettled.set(this.link.send(uplink), { subscriber, settled });
    } catch (error) {
      if (!(error instanceof LinkFull)) throw error;
      this.log.error({ subscriber, reason: error.message }, 'The air link is full, and a frame was dropped');
    }
  }

  #settle(seq: number, refused: boolean): void {
    const { settled } = this.#unsettled.get(seq) ?? {};
    this.#unsettled.delete(seq);
    settled?.(refused);
  }
}
