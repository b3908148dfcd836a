import type { Device } from '../world/device.ts';
import type { Request } from '../world/machine.ts';
import type { VirtualWorld } from '../world/world.ts';
import type { Cast } from './cast.ts';
import { Journal } from './journal.ts';
import { type Pending, pendingIn } from './pending.ts';
import { type OpenStage, type Stage, Unmet } from './stage.ts';
import { Traps } from './traps.ts';

/** One run of a story, as its steps see it. */
export class Scene {
  readonly #devices = new Map<string, Device>();
  readonly #excused = new Set<string>();
  /** By `from>to`: how long each copy of a frame between two networks takes. */
  readonly lags = new Map<string, number[]>();

  static async open(cast: Cast, openStage: OpenStage): Promise<Scene> {
    const journal = new Journal(cast);
    const traps = new Traps();
    const refusals: string[] = [];
    const stage: Stage = await openStage({
      cast,
      airFate: traps.fate,
      onEntry: journal.enter,
      onEvent: (network, row) => journal.logged(network, row),
      onRefusal(network, reason) {
        refusals.push(`${cast.nameOf(network)} refused the message: ${reason}`);
        journal.enter({ lane: network, at: stage.clock.now(), remark: `Refused: ${reason}` });
      },
    });
    return new Scene(cast, stage, journal, traps, refusals);
  }

  private constructor(
    readonly cast: Cast,
    readonly stage: Stage,
    readonly journal: Journal,
    readonly traps: Traps,
    /** Of uplinks, during the present step. */
    readonly refusals: string[],
  ) {
    for (const person of cast.people.values()) {
      this.#devices.set(person.name, stage.addTerminal(person.terminal, journal.listener(person)));
    }
    if (stage.world) stage.world.broker.route = (from, to) => this.lags.get(`${from}>${to}`) ?? [0];
  }

  get world(): VirtualWorld {
    if (!this.stage.world) throw new Unmet('That cannot be done to a live network');
    return this.stage.world;
  }

  device(name: string): Device {
    const device = this.#devices.get(name);
    if (!device) throw new RangeError(`Nobody is called ${name}`);
    return device;
  }

  request(name: string, request: Request): void {
    const refusal = this.device(name)
      .request(request)
      .find((indication) => indication.type === 'refused');
    if (refusal) throw new Unmet(`${name} cannot do that: ${refusal.reason}`);
  }

  /** The reference of the call that a word names. No word leaves the choice to the terminal. */
  call(name: string, word?: string | null): number | undefined {
    if (word === undefined || word === null) return undefined;
    const refs = this.device(name).state.calls.map(({ ref }) => ref);
    const named = refs.filter((ref) => this.journal.callNames(name, ref).has(word));
    if (named.length === 1) return named[0];
    const calls = refs.map((ref) => `call ${[...this.journal.callNames(name, ref)].reverse().join(' with ')}`);
    if (named.length > 1) throw new Unmet(`${name} has several calls with ${word}: give its number`, calls);
    throw new Unmet(`${name} has no call ${/^\d{1,3}$/.test(word) ? '' : 'with '}${word}`, calls);
  }

  /** The story knows that these requests may stay unanswered. Returns whether there is one. */
  excuse(name: string, request: Pending['request']): boolean {
    const meant = pendingIn(this.device(name).state).filter((pending) => pending.request === request);
    for (const { call } of meant) this.#excused.add(`${name} ${request} ${call}`);
    return meant.length > 0;
  }

  /** Every request that is still pending and not excused, in words. */
  unanswered(): string[] {
    return [...this.#devices].flatMap(([name, { state }]) =>
      pendingIn(state)
        .filter(({ request, call }) => !this.#excused.has(`${name} ${request} ${call}`))
        .map(({ request, call }) => {
          const [party] = call === undefined ? [] : this.journal.callNames(name, call);
          return `${name} awaits the answer to ${party === undefined ? request : `{ ${request}: ${party} }`}`;
        }),
    );
  }

  remark(name: string, remark: string): void {
    this.journal.enter({ lane: this.cast.idOf(name), at: this.stage.clock.now(), remark });
  }

  /** Checks until the check passes or the stage's patience is spent. */
  async eventually(check: () => void | Promise<void>): Promise<void> {
    const deadline = this.stage.clock.now() + this.stage.patience;
    for (;;) {
      try {
        return await check();
      } catch (error) {
        if (!(error instanceof Unmet) || this.stage.clock.now() >= deadline) throw error;
      }
      await this.stage.wait(0);
    }
  }
}
