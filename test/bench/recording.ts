import type { Heard } from '#links/air';
import type { AirMessage } from '#core/engine';
import type { Air } from './air.ts';
import { each } from './load.ts';
import type { Pair } from './pairs.ts';

/** One hold or retrieval: what the served user sent, and what each party was told. */
interface Exchange {
  request: Heard;
  answers: AirMessage[];
}

/** A pair that repeats its hold and its retrieval. A request is over when both parties have the same bits again. */
export class RecordedPair {
  readonly exchanges: Exchange[] = [];
  #turn = -1;
  /** A bit for each party that has yet to be told. */
  #awaited = 0;
  #done?: () => void;

  constructor(private readonly air: Air) {}

  toggle(): Promise<void> {
    this.#turn = (this.#turn + 1) % 2;
    this.#awaited = 0b11;
    const exchange = this.exchanges[this.#turn];
    if (exchange) this.air.links[0]?.send(exchange.request);
    return new Promise((resolve) => (this.#done = resolve));
  }

  /** False if the party was owed something else, or nothing. */
  hear(party: number, { hex, bits }: AirMessage): boolean {
    const owed = this.#awaited & (1 << party) ? this.exchanges[this.#turn]?.answers[party] : undefined;
    if (owed?.hex !== hex || owed.bits !== bits) return false;
    this.#awaited ^= 1 << party;
    if (this.#awaited > 0) return true;
    this.#done?.();
    this.#done = undefined;
    return true;
  }
}

/**
 * Has each pair's radios hold and retrieve once, and then takes them off the air. Ten thousand running radios would
 * take a fifth of the processor time from what is being measured, and their collector's pauses would count as latency.
 */
export async function record(air: Air, pairs: Pair[], atOnce: number): Promise<RecordedPair[]> {
  const parties = new Map<string, { pair: RecordedPair; party: number }>();
  const recorded = pairs.map(({ subscribers }) => {
    const pair = new RecordedPair(air);
    subscribers.forEach((subscriber, party) => parties.set(subscriber, { pair, party }));
    return pair;
  });

  air.tap = ({ way, subscriber, message }) => {
    const { hex, bits } = message as AirMessage;
    const { pair, party = 0 } = parties.get(subscriber) ?? {};
    if (way === 'up') pair?.exchanges.push({ request: { subscriber, area: 1, hex, bits }, answers: [] });
    const answers = pair?.exchanges.at(-1)?.answers;
    if (way === 'down' && answers) answers[party] = { hex, bits };
    return true;
  };
  await each(pairs, atOnce, (pair) => pair.toggle().then(() => pair.toggle()));
  air.tap = undefined;
  air.driver.stop();

  air.links[0]?.on('downlink', (frame) => {
    const { pair, party = 0 } = parties.get(frame.subscriber) ?? {};
    if (!pair?.hear(party, frame)) air.fail(new Error(`${frame.subscriber} was not owed ${frame.hex}`));
  });
  return recorded;
}
