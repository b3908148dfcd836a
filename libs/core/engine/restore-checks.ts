import type { RestoredInput } from './input.ts';
import type { Lineage } from './lineage.ts';
import type { NetworkEvent } from './row.ts';
import type { WriterOptions } from './writer.ts';

/** So many subscribers wait their turn at once, which leaves room for live traffic. */
const AT_ONCE = 200;

interface Decider {
  submit(subscriber: string, input: RestoredInput): Promise<unknown>;
  note(event: NetworkEvent): Promise<unknown>;
}

interface Check {
  /** The position of the event that calls for it. */
  noticed: number;
  input: RestoredInput;
}

/**
 * After a restore, here or at a peer, has the rules look at everyone who has a call or is away from home. A check that
 * a writer leaves unfinished is made again by the next.
 */
export class RestoreChecks {
  running = false;

  constructor(
    private readonly engine: Decider,
    private readonly lineage: Lineage,
    private readonly options: Pick<WriterOptions, 'rules' | 'settings' | 'store'>,
    private readonly onEnd: (error?: Error) => void,
  ) {}

  /** Starts those that are due. */
  resume(): void {
    if (this.running || !this.#next()) return;
    const end = (error?: Error) => {
      this.running = false;
      this.onEnd(error);
    };
    this.running = true;
    this.#run().then(() => end(), end);
  }

  #next(): Check | undefined {
    const { lineage } = this;
    const { network: own } = this.options.settings;
    const checks = lineage.restoredPeers.map(({ peer, position }): Check => ({
      noticed: position,
      input: { kind: 'restored', network: peer },
    }));
    const mark = lineage.latest('LogRestored');
    if (mark) {
      checks.unshift({ noticed: mark.position, input: { kind: 'restored', network: own, lastAt: mark.event.fork.at } });
    }
    return checks.find(
      ({ noticed, input }) => noticed !== lineage.latest('RestoreChecked', input.network)?.event.noticed,
    );
  }

  async #run(): Promise<void> {
    const { engine } = this;
    const { rules, settings, store } = this.options;
    for (let check = this.#next(); check; check = this.#next()) {
      const { noticed, input } = check;
      const subscribers = await store.involved(rules.homePrefix?.(settings.network) ?? '');
      for (let first = 0; first < subscribers.length; first += AT_ONCE) {
        await Promise.all(subscribers.slice(first, first + AT_ONCE).map((each) => engine.submit(each, input)));
      }
      await engine.note({ type: 'RestoreChecked', network: input.network, noticed, subscribers: subscribers.length });
    }
  }
}
