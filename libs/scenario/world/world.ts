import {
  type LossInput,
  type Order,
  type Outcome,
  type Row,
  type Rules,
  type Settings,
  VirtualClock,
} from '#core/engine';
import type { Whereabouts } from '#links/air';
import { inWords } from '#core/half-call';
import { InProcessBroker, quiescence } from '#links/isi';
import type { LadderEntry, Passage } from '#log/ladder';
import { networkKinds } from '#core/networks';
import type { Uplink } from '#core/terminal';
import { Air, type Fate } from './air.ts';
import { createDevice, type Device, type StepListener, type TerminalOptions } from './device.ts';
import { VirtualNode } from './node.ts';
import type { StationKind } from './station-memory.ts';
import { Stations } from './stations.ts';

export interface WorldOptions {
  networks: Settings[];
  /** By default every message arrives at once. */
  airFate?: (passage: Passage) => Fate;
  /** In place of the production rules, for one network or for a kind: an earlier release's, or some with a fault. */
  rules?: Partial<Record<string, Rules>>;
  /** How many aggregates each engine keeps in memory: 1000 by default. */
  cacheSize?: number;
  /** All that happens, in order. */
  onEntry?: (entry: LadderEntry) => void;
  /** Every row as it is stored, before its downlink leaves. */
  onRow?: (network: string, row: Row) => void;
  /** A network's store has gone back to its backup. */
  onRestore?: (network: string) => void;
  /** A network refused an uplink without storing it. */
  onRefusal?: (passage: Passage, reason: string) => void;
}

/** Networks and terminals in one process, on a virtual clock. The same calls always lead to the same logs. */
export class VirtualWorld {
  readonly clock = new VirtualClock();
  /** Parts and joins two networks, and through `route` loses, delays or repeats what they send each other. */
  readonly broker = new InProcessBroker(this.clock);
  readonly nodes = new Map<string, VirtualNode>();
  readonly devices = new Map<string, Device>();
  /** Exceptions in the rules, and commits that the store refused. There should never be any. */
  readonly faults: Error[] = [];
  readonly #stations = new Map<string, Stations>();

  static async start(options: WorldOptions): Promise<VirtualWorld> {
    const world = new VirtualWorld(options);
    for (const node of world.nodes.values()) await node.start();
    await world.settle();
    return world;
  }

  private constructor(private readonly options: WorldOptions) {
    const air = new Air(this.clock, options.airFate);
    for (const settings of options.networks) this.#addNetwork(settings, air);
  }

  node(network: string): VirtualNode {
    const node = this.nodes.get(network);
    if (!node) throw new RangeError(`There is no network ${network}`);
    return node;
  }

  /** The terminal is switched off until it is asked to attach. */
  addTerminal(options: TerminalOptions, onStep?: StepListener): Device {
    const device = createDevice(options, this.clock, (uplink) => this.transmit(options.subscriber, uplink), onStep);
    this.devices.set(options.subscriber, device);
    return device;
  }

  /** Puts any bits on the air in a subscriber's name. */
  reportLoss({ subscriber, network, area }: Whereabouts, lost: LossInput['lost']): void {
    this.#stations.get(network)?.reportLoss(subscriber, area, lost);
  }

  transmit(subscriber: string, uplink: Uplink): void {
    this.#stations.get(uplink.network)?.uplink(subscriber, uplink);
  }

  /** Starts a network again from its backup. */
  async restore(network: string, inPlace: boolean, kind: StationKind): Promise<void> {
    const node = this.node(network);
    const stations = this.#stations.get(network);
    if (stations) stations.kind = kind;
    await node.restore(inPlace);
    this.options.onRestore?.(network);
    // No database comes back within the millisecond.
    await this.wait(1);
    await node.start();
  }

  /** Undefined if the network is down, or goes down before it answers. */
  order(network: string, subscriber: string, order: Order): Promise<Outcome | undefined> {
    return this.node(network).submit(subscriber, { kind: 'operator', by: 'operator', ...order });
  }

  /** Runs all that can happen without the clock moving. */
  settle(): Promise<void> {
    return this.wait(0);
  }

  wait(milliseconds: number): Promise<void> {
    const parts = [this.broker, ...[...this.nodes.values()].flatMap((node) => node.parts)];
    return this.clock.runUntil(this.clock.now() + milliseconds, () => quiescence(parts));
  }

  #addNetwork(settings: Settings, air: Air): void {
    const { network, kind } = settings;
    const { clock, devices } = this;
    const { onEntry, onRow, onRefusal, cacheSize = 1000, rules } = this.options;
    const node: VirtualNode = new VirtualNode({
      settings,
      clock,
      cacheSize,
      rules: rules?.[network] ?? rules?.[kind] ?? networkKinds[kind].rules,
      transport: this.broker.transport(network),
      onStored(rows, crashed) {
        if (onRow) for (const row of rows) onRow(network, row);
        stations.stored(rows, crashed);
      },
      onStart: (log) => stations.link(log),
      onCrash: (point) =>
        onEntry?.({ lane: network, at: clock.now(), remark: `Crashed ${point ? inWords(point) : ''}`.trim() }),
      onFault: (error) => this.faults.push(error),
    });
    const submit = node.submit.bind(node);
    const stations = new Stations({ network, clock, air, devices, submit, onEntry, onRefusal });
    this.nodes.set(network, node);
    this.#stations.set(network, stations);
  }
}
