import type { Engine, ForgottenInput, Recovery, Row } from '#core/engine';
import { type Heard, Recollection } from '#links/air';

/** What a station does for a network that was restored: hands back what is lost, only gives its `after`, or neither. */
export const STATION_KINDS = ['recalling', 'plain', 'restarted'] as const;
export type StationKind = (typeof STATION_KINDS)[number];

type Report = { subscriber: string; input: Omit<ForgottenInput, 'seq'> };

/** What one station keeps of its link, as `AirLinkClient` does. */
export class StationMemory {
  #after?: number;
  #stored = 0;
  readonly #recollection = new Recollection();

  constructor(private readonly station: string) {}

  sent(seq: number, uplink: Heard, at: number): void {
    this.#recollection.uplink(seq, uplink, at);
  }

  acknowledged(seq: number): void {
    this.#stored = Math.max(this.#stored, seq);
  }

  given({ position: seq, subscriber, air }: Row): void {
    this.#after = Math.max(seq, this.#after ?? 0);
    if (air) this.#recollection.downlink({ seq, subscriber, hex: air.hex, bits: air.bits });
  }

  /**
   * The first half of linking to a new writer, before that has sent anything. The second half says it to the writer,
   * and gives what is to be handed back.
   */
  link({ head, stations }: Recovery, kind: StationKind, now: number): (engine: Engine) => Promise<Report[]> {
    const { station } = this;
    const [position, ack] = [head?.position ?? 0, stations.get(station) ?? 0];
    const [after, stored] = [this.#after, this.#stored];
    const isAhead = (after ?? 0) > position || stored > ack;
    const recalled = isAhead ? this.#recollection.recall(position, { after: ack, upTo: stored }, now) : [];
    this.#after = after && Math.min(after, position);
    this.#stored = Math.min(stored, ack);
    const claim = { recalling: { after, stored }, plain: { after }, restarted: {} }[kind];
    return async ({ restores }) => {
      const from = await restores.meetStation(station, { ...claim, wasSent: () => Promise.resolve(!isAhead) });
      if (from === undefined || kind !== 'recalling') return [];
      return recalled.map(({ subscriber, area, forgotten }) => ({
        subscriber,
        input: { kind: 'forgotten', station, area, ...forgotten },
      }));
    };
  }
}
