import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { TerminalDriver } from '#links/air';
import { banner } from './banner.ts';
import type { Controls } from './controls.ts';
import { handsetControls } from './handset-controls.ts';
import { HandsetUser, RadioUser } from './moves.ts';
import { clearCalls, type Defer, type LabNetwork, type LabOptions, provision, startNetworks } from './networks.ts';
import { IDLE, type Member, TOURING } from './plan.ts';
import { handsetPlayer, radioPlayer } from './player.ts';
import { radioControls } from './radio-controls.ts';
import { type Cast, standingHold, STORIES } from './tour.ts';
import { Workbench } from './workbench.ts';

/** Between two steps: the narrated round is brisk, and the later ones leave time to look. */
const PACE_MS = { narrated: 700, later: 3000 };

/** The simulated terminals, and the tour that operates some of them. */
class Lab {
  readonly #cast: Cast;
  readonly idle: Controls[];

  constructor(
    private readonly networks: LabNetwork[],
    driver: TerminalDriver,
    private readonly signal: AbortSignal,
  ) {
    // Every waiting player listens to this signal, so Node's warning about many listeners does not apply.
    setMaxListeners(0, signal);
    const radio = (member: Member) => new RadioUser(radioPlayer(driver, member, signal));
    const handset = (member: Member) => new HandsetUser(handsetPlayer(driver, member, signal));
    this.idle = IDLE.map((member) => (member.msisdn ? handsetControls : radioControls)(driver, member, signal));
    this.#cast = {
      dispatcher: radio(TOURING.dispatcher),
      waiter: radio(TOURING.waiter),
      crew: radio(TOURING.crew),
      traveller: radio(TOURING.traveller),
      friend: radio(TOURING.friend),
      phone: handset(TOURING.phone),
      caller: handset(TOURING.caller),
    };
  }

  /** Returns the lines that describe what was set up. */
  async setUp(): Promise<string[]> {
    const idle = this.idle.map(({ user }) => user);
    await Promise.all([this.#restart(idle, { keep: true }), this.#restart(Object.values(this.#cast))]);
    const lines = [];
    for await (const line of standingHold(this.#cast)) lines.push(line);
    return lines;
  }

  /** Repeats the tour until the signal. If the lab's user breaks it, say by clearing a call, it starts again. */
  async tour(say: (line: string) => void): Promise<never> {
    let upset = false;
    for (let round = 1; ; round++) {
      try {
        if (upset) await this.#restart(Object.values(this.#cast));
        await this.#round(round === 1 ? say : undefined);
        if (round === 1) say('The tour goes on, slowly and unnarrated. Press Ctrl-C to stop.');
        upset = false;
      } catch (error) {
        this.signal.throwIfAborted();
        if (!upset) say(`The tour begins again: ${(error as Error).message}`);
        upset = true;
        await this.#pause(PACE_MS.later);
      }
    }
  }

  async #round(say?: (line: string) => void): Promise<void> {
    const pace = say ? PACE_MS.narrated : PACE_MS.later;
    for (const story of STORIES) {
      for await (const line of story(this.#cast)) {
        say?.(line);
        await this.#pause(pace);
      }
      await this.#pause(pace);
    }
  }

  /**
   * The networks may still have calls and registrations from before, which a terminal just switched on knows nothing
   * of.
   */
  async #restart(users: (RadioUser | HandsetUser)[], options?: { keep: boolean }): Promise<void> {
    await Promise.all(users.map(({ player }) => provision(this.networks, player.member, options)));
    await Promise.all(users.map((user) => user.switchOn()));
    for (const { player } of users) await clearCalls(this.networks, player.member);
  }

  #pause(milliseconds: number): Promise<void> {
    return sleep(milliseconds, undefined, { signal: this.signal });
  }
}

/** Runs the lab until the signal, and leaves nothing running. */
export async function runLab(options: LabOptions, print: (text: string) => void, stop: AbortSignal): Promise<void> {
  const undo: (() => unknown)[] = [];
  const defer: Defer = (step) => undo.unshift(step);
  const ended = new AbortController();
  const say = (line: string) => print(`${new Date().toTimeString().slice(0, 8)}  ${line}`);
  try {
    const bench = new Workbench();
    const { networks, secrets } = await startNetworks(options, bench, defer);
    const driver = new TerminalDriver(networks.map(({ link }) => link));
    defer(() => driver.stop());
    const lab = new Lab(networks, driver, AbortSignal.any([stop, ended.signal]));
    const opening = await lab.setUp();
    bench.open(networks, lab.idle);
    print(banner(networks, secrets, options.dataDir));
    opening.forEach(say);
    await Promise.race([lab.tour(say), ...networks.map(({ node }) => node.running)]);
  } catch (error) {
    if (!stop.aborted) throw error;
  } finally {
    ended.abort();
    for (const step of undo) await step();
  }
}
