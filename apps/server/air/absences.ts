import type { Token } from '#config';
import { type Engine, EngineStopped, NETWORK_STREAM } from '#core/engine';
import type { Deployment } from '../deployment.ts';

/** Ends the calls of a station that has had no link for as long as its token's `lostAfter` allows. */
export class Absences {
  readonly #timers = new Map<string, NodeJS.Timeout>();
  #engine?: Engine;

  constructor(private readonly deployment: Deployment) {}

  /** A new writer has no links, and cannot know since when. */
  start(engine: Engine): void {
    this.#engine = engine;
    for (const { name } of this.deployment.config.tokens) this.left(name);
  }

  left(station: string): void {
    this.returned(station);
    const { lostAfter } = this.deployment.config.tokens.find(({ name }) => name === station) ?? {};
    if (lostAfter === undefined || !this.#engine) return;
    this.#timers.set(station, setTimeout(() => this.#giveUp(station), lostAfter).unref());
  }

  /** After a reload, an absence is counted anew if its `lostAfter` is another. */
  reloaded(before: Token[], isLinked: (station: string) => boolean): void {
    const old = new Map(before.map(({ name, lostAfter }) => [name, lostAfter]));
    for (const { name, lostAfter } of this.deployment.config.tokens) {
      if (lostAfter !== old.get(name) && !isLinked(name)) this.left(name);
    }
  }

  returned(station: string): void {
    clearTimeout(this.#timers.get(station));
    this.#timers.delete(station);
  }

  stop(): void {
    this.#engine = undefined;
    for (const station of this.#timers.keys()) this.returned(station);
  }

  #giveUp(station: string): void {
    const { logger } = this.deployment;
    logger.warn({ station }, 'The station has stayed away, so its calls are ended');
    this.#engine?.submit(NETWORK_STREAM, { kind: 'reset', station }).catch((error: unknown) => {
      // The next writer counts the absence anew.
      if (!(error instanceof EngineStopped)) logger.error({ station, err: error }, 'Its calls could not be ended');
    });
  }
}
