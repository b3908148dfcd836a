import { setTimeout as sleep } from 'node:timers/promises';
import { type LossInput, type Order, SystemClock } from '#core/engine';
import type { Whereabouts } from '#links/air';
import type { Passage } from '#log/ladder';
import type { Uplink } from '#core/terminal';
import { type OpenStage, type Stage, type Standing, Unmet, type Wings } from '../play/stage.ts';
import { Air } from '../world/air.ts';
import { createDevice, type Device, type StepListener, type TerminalOptions } from '../world/device.ts';
import { type LiveDeployment, LiveNetwork } from './live-network.ts';

/** Real networks, in real time. The terminals and the air are still the story's own. */
class LiveStage implements Stage {
  readonly clock = new SystemClock();
  readonly patience = 5000;
  readonly #networks = new Map<string, LiveNetwork>();
  readonly #devices = new Map<string, Device>();
  readonly #air: Air;
  #lastTraffic = 0;
  #closing = false;

  constructor(
    private readonly wings: Wings,
    private readonly quiet: number,
  ) {
    this.#air = new Air(this.clock, (passage) => (this.#closing ? 0 : wings.airFate(passage)));
  }

  async join(deployment: LiveDeployment): Promise<void> {
    const { network } = deployment.settings;
    const live = new LiveNetwork(deployment);
    this.#networks.set(network, live);
    live.link.on('refused', ({ error }) => this.wings.onRefusal(network, error));
    live.link.on('downlink', ({ subscriber, hex, bits }) => {
      const device = this.#devices.get(subscriber);
      if (device?.state.network !== network) return;
      this.#carry({ network, subscriber, direction: 'down', message: { hex, bits } }, () =>
        device.receive({ hex, bits }),
      );
    });
    await live.open();
  }

  addTerminal(options: TerminalOptions, onStep: StepListener): Device {
    const device = createDevice(options, this.clock, (uplink) => this.transmit(options.subscriber, uplink), onStep);
    this.#devices.set(options.subscriber, device);
    return device;
  }

  transmit(subscriber: string, { network, area, ...message }: Uplink): void {
    const link = this.#networks.get(network)?.link;
    this.#carry({ network, subscriber, direction: 'up', message }, () => {
      if (link?.isOpen) link.send({ subscriber, area, ...message });
    });
  }

  reportLoss({ subscriber, network, area }: Whereabouts, lost: LossInput['lost']): void {
    this.#networks.get(network)?.link.send({ subscriber, area, lost });
  }

  async order(network: string, subscriber: string, order: Order): Promise<void> {
    if (!(await this.#networks.get(network)?.order(subscriber, order)))
      throw new Unmet(`${network} has no such subscriber or call`);
  }

  async views(network: string): Promise<Map<string, Standing>> {
    const views = new Map<string, Standing>();
    for (const subscriber of this.#subscribersOf(network)) {
      const standing = await this.#networks.get(network)?.standing(subscriber);
      if (standing) views.set(subscriber, standing);
    }
    return views;
  }

  async wait(milliseconds: number): Promise<void> {
    await sleep(milliseconds);
    await this.#comeToRest();
    for (const [network, live] of this.#networks) {
      const news = await Promise.all(this.#subscribersOf(network).map((subscriber) => live.news(subscriber)));
      for (const row of news.flat()) this.wings.onEvent(network, row);
    }
  }

  /** Leaves no call behind, so that the next story finds its subscribers idle. */
  async close(): Promise<void> {
    this.#closing = true;
    this.#air.stop();
    for (const device of this.#devices.values()) device.request({ type: 'detach' });
    // A link that is down has failed the story already.
    if (this.#devices.size > 0) await this.#comeToRest().catch(() => undefined);
    for (const device of this.#devices.values()) device.stopTimers();
    for (const { link } of this.#networks.values()) link.close();
  }

  /** Every uplink is stored, and the air has been silent for a while. */
  async #comeToRest(): Promise<void> {
    const deadline = this.clock.now() + this.patience + this.quiet;
    const unanswered = () =>
      [...this.#networks].find(([, { link }]) => link.unacknowledged > 0 || !link.connected)?.[0];
    for (this.#lastTraffic = this.clock.now(); this.clock.now() < this.#lastTraffic + this.quiet; await sleep(10)) {
      const network = unanswered();
      if (network !== undefined) this.#lastTraffic = this.clock.now();
      if (this.clock.now() < deadline) continue;
      throw new Unmet(
        network === undefined ? 'The air does not fall silent' : `${network} does not answer its station`,
      );
    }
  }

  #carry(passage: Passage, deliver: () => void): void {
    const record = (lost: boolean) => {
      this.#lastTraffic = this.clock.now();
      if (!this.#closing) this.wings.onEntry({ ...passage, at: this.#lastTraffic, lost });
    };
    const arrive = () => {
      record(false);
      deliver();
    };
    const fate = this.#air.carry(passage, arrive);
    if (fate === 'arrived') arrive();
    if (fate === 'lost') record(true);
  }

  #subscribersOf(network: string): string[] {
    const { kinds } = this.wings.cast.labels;
    const terminals = [...this.wings.cast.people.values()].map(({ terminal }) => terminal);
    return terminals.filter(({ kind }) => kind === kinds[network]).map(({ subscriber }) => subscriber);
  }
}

/** A step is over when the air has been silent for `quiet` milliseconds. */
export const liveStage =
  (deployments: LiveDeployment[], quiet: number): OpenStage =>
  async (wings) => {
    const stage = new LiveStage(wings, quiet);
    const { kinds } = wings.cast.labels;
    try {
      for (const deployment of deployments) if (deployment.settings.network in kinds) await stage.join(deployment);
    } catch (error) {
      await stage.close();
      throw error;
    }
    return stage;
  };
