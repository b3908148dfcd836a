import { type DownlinkFrame, type Heard, MOST_RECALLED, type Recalled, type Report } from './frames.ts';

/** So many frames are remembered, of both directions together. */
const REMEMBERED = 50_000;

interface Hearing {
  seq: number;
  subscriber: string;
  area: number;
  at: number;
  ssScreening?: number;
}

/** A station's latest frames. A network that has lost its last rows cannot end their calls without them. */
export class Recollection {
  #frames: (DownlinkFrame | Hearing)[] = [];
  /** Once the list is full: the place of the oldest. */
  #oldest = 0;

  uplink(seq: number, uplink: Heard | Report, at: number): void {
    if ('lost' in uplink) return;
    const { ssScreening } = 'attach' in uplink ? uplink.attach : 'classmark' in uplink ? uplink.classmark : {};
    this.#add({ seq, subscriber: uplink.subscriber, area: uplink.area, at, ssScreening });
  }

  downlink(frame: DownlinkFrame): void {
    this.#add(frame);
  }

  /**
   * A report for each terminal that has had a downlink above `position`, or sent one of the `uplinks` that are lost.
   * Those downlinks are then forgotten here too, since their numbers come again.
   */
  recall(position: number, uplinks: { after: number; upTo: number }, now: number): Recalled[] {
    const frames = [...this.#frames.slice(this.#oldest), ...this.#frames.slice(0, this.#oldest)];
    const lost = new Map<string, Recalled['forgotten']['downlinks']>();
    const heard = new Map<string, Hearing>();
    for (const frame of frames) {
      const { seq, subscriber } = frame;
      if ('at' in frame) {
        heard.set(subscriber, { ...frame, ssScreening: frame.ssScreening ?? heard.get(subscriber)?.ssScreening });
        if (seq > uplinks.after && seq <= uplinks.upTo) lost.set(subscriber, lost.get(subscriber) ?? []);
      } else if (seq > position) {
        const others = lost.get(subscriber)?.filter(({ hex }) => hex !== frame.hex) ?? [];
        lost.set(subscriber, [...others.slice(1 - MOST_RECALLED), { hex: frame.hex, bits: frame.bits }]);
      }
    }
    this.#frames = frames.filter((frame) => 'at' in frame || frame.seq <= position);
    this.#oldest = 0;
    return [...lost].map(([subscriber, downlinks]) => {
      const { area, at, ssScreening } = heard.get(subscriber) ?? {};
      const ago = at === undefined ? undefined : Math.floor(now - at);
      return { subscriber, area, forgotten: { ago, ssScreening, downlinks } };
    });
  }

  #add(frame: DownlinkFrame | Hearing): void {
    if (this.#frames.length < REMEMBERED) return void this.#frames.push(frame);
    this.#frames[this.#oldest] = frame;
    this.#oldest = (this.#oldest + 1) % REMEMBERED;
  }
}
