import { AirLinkClient, type LiveTerminal, type Passage, TerminalDriver, type Whereabouts } from '#links/air';
import type { Terminal } from '#core/terminal';
import type { Rig } from './rig.ts';
import type { Server } from './server.ts';

interface Told {
  type: string;
  success?: boolean;
}

/** What a terminal says on the way. Any other indication that no one waits for is a wrong answer. */
const IN_PASSING = new Set(['calling', 'alerting', 'incoming', 'floor', 'renumbered', 'restored']);

/** The person at a reference radio or handset. */
export class User<State extends Whereabouts, Request, Indication extends Told> {
  readonly terminal: LiveTerminal<State, Request, Indication>;
  #awaited?: { type: Indication['type']; resolve: (told: Indication) => void };

  constructor(
    private readonly air: Air,
    machine: Terminal<State, Request, Indication>,
    state: State,
  ) {
    this.terminal = air.driver.add(machine, state, (told) => this.#hear(told));
  }

  get subscriber(): string {
    return this.terminal.state.subscriber;
  }

  /** Resolves only if the next thing of note that the terminal says is this, and is no failure. */
  hears(type: Indication['type']): Promise<Indication> {
    return new Promise((resolve) => (this.#awaited = { type, resolve }));
  }

  does(request: Request, answer: Indication['type']): Promise<Indication> {
    const heard = this.hears(answer);
    this.terminal.request(request);
    return heard;
  }

  #hear(told: Indication): void {
    const awaited = this.#awaited;
    if (awaited?.type === told.type && told.success !== false) {
      this.#awaited = undefined;
      awaited.resolve(told);
    } else if (!IN_PASSING.has(told.type)) {
      this.air.fail(new Error(`${this.subscriber} awaited ${awaited?.type ?? 'nothing'}: ${JSON.stringify(told)}`));
    }
  }
}

/** One station in each network, and the terminals around them. */
export class Air {
  readonly driver: TerminalDriver;
  /** Sees every message, and returns false to lose it. */
  tap?: (passage: Passage) => boolean;

  static async open(rig: Pick<Rig, 'fail' | 'atEnd'>, ...servers: Pick<Server, 'url' | 'stationToken'>[]) {
    const links = servers.map(({ url, stationToken }) => new AirLinkClient({ urls: url, token: stationToken }));
    const air = new Air(links, rig.fail);
    rig.atEnd(() => air.close());
    await Promise.all(links.map((link) => link.open()));
    return air;
  }

  private constructor(
    readonly links: AirLinkClient[],
    readonly fail: (reason: Error) => void,
  ) {
    this.driver = new TerminalDriver(links, { passes: (passage) => this.tap?.(passage) ?? true });
    for (const link of links) {
      link.setMaxListeners(0).on('refused', ({ error }) => fail(new Error(`A frame was refused: ${error}`)));
    }
  }

  close(): void {
    this.driver.stop();
    for (const link of this.links) link.close();
  }

  /** Resolves when all that the terminals have sent so far is stored. */
  async stored(): Promise<void> {
    await Promise.all(this.links.map((link) => link.settled()));
  }
}
