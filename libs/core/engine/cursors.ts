import { type Input, isUplink } from './input.ts';
import type { Row } from './row.ts';
import type { Recovery } from './store.ts';

export type OutOfTurn = { status: 'repeat' } | { status: 'gap'; expected: number };

/** The sequence numbers of every link. They are stored with each effect, so each input takes effect once. */
export class Cursors {
  readonly stations: Recovery['stations'];
  readonly received: Recovery['received'];
  readonly sent: Recovery['sent'];

  constructor({ stations, received, sent }: Recovery) {
    this.stations = new Map(stations);
    this.received = new Map(received);
    this.sent = new Map(sent);
  }

  /** A station's numbers may skip; a peer's may not. */
  check(input: Input): OutOfTurn | undefined {
    if (isUplink(input)) return input.seq > (this.stations.get(input.station) ?? 0) ? undefined : REPEAT;
    if (input.kind !== 'mail' || !input.link) return undefined;
    const { incarnation, seq, first = 1 } = input.link;
    const last = this.received.get(input.from.network);
    if (last && incarnation < last.incarnation) return REPEAT;
    const expected = last?.incarnation === incarnation ? Math.max(last.seq + 1, first) : first;
    if (seq === expected) return undefined;
    return seq < expected ? REPEAT : { status: 'gap', expected };
  }

  /** Gives a new row's messages for other networks their numbers. */
  number(row: Row, network: string): void {
    for (const mail of row.mail ?? []) {
      if (mail.to.network === network) continue;
      mail.seq = (this.sent.get(mail.to.network) ?? 0) + 1;
      this.sent.set(mail.to.network, mail.seq);
    }
  }

  follow({ input, mail }: Row): void {
    if (isUplink(input)) this.stations.set(input.station, input.seq);
    if (input?.kind === 'mail' && input.link) this.received.set(input.from.network, input.link);
    for (const { to, seq } of mail ?? []) if (seq !== undefined) this.sent.set(to.network, seq);
  }
}

const REPEAT: OutOfTurn = { status: 'repeat' };
