import type { AirInput, Clock, Engine, ForgottenInput, LossInput, Recovery, Row } from '#core/engine';
import type { LadderEntry, Passage } from '#log/ladder';
import type { Uplink } from '#core/terminal';
import type { Air } from './air.ts';
import type { Device } from './device.ts';
import type { VirtualNode } from './node.ts';
import { type StationKind, StationMemory } from './station-memory.ts';

export interface StationsOptions {
  network: string;
  clock: Clock;
  air: Air;
  devices: ReadonlyMap<string, Device>;
  submit: VirtualNode['submit'];
  onEntry?: (entry: LadderEntry) => void;
  onRefusal?: (passage: Passage, reason: string) => void;
}

/** A station's own report makes no passage through the air. */
interface Frame {
  subscriber: string;
  input: AirInput | LossInput | ForgottenInput;
  passage?: Passage;
}

const stationOf = (area: number) => `area-${area}`;

/** A network's base stations, one for each area. Like real ones, they carry on where they were after its restart. */
export class Stations {
  kind: StationKind = 'recalling';
  #seq = 0;
  readonly #memories = new Map<string, StationMemory>();
  readonly #unacknowledged = new Set<Frame>();
  /** Stored just before a crash. */
  readonly #undelivered: Row[] = [];

  constructor(private readonly options: StationsOptions) {}

  uplink(subscriber: string, { network, area, ...message }: Uplink): void {
    const passage: Passage = { network, subscriber, direction: 'up', message };
    const arrive = () => {
      const input: AirInput = { kind: 'air', station: stationOf(area), seq: ++this.#seq, area, ...message };
      this.#memory(input.station).sent(input.seq, { subscriber, area, ...message }, this.options.clock.now());
      void this.#submit({ subscriber, input, passage });
    };
    const fate = this.options.air.carry(passage, arrive);
    if (fate === 'arrived') arrive();
    if (fate === 'lost') this.#record(passage, true);
  }

  reportLoss(subscriber: string, area: number, lost: LossInput['lost']): void {
    const input: LossInput = { kind: 'loss', station: stationOf(area), seq: ++this.#seq, area, lost };
    void this.#submit({ subscriber, input });
  }

  /** Every row is entered before any terminal answers, so the entries keep the order of cause and effect. */
  stored(rows: Row[], crashed: boolean): void {
    const { network, onEntry } = this.options;
    const arrived: Row[] = [];
    for (const row of rows) {
      if (row.air && crashed) this.#undelivered.push(row);
      const fate = crashed ? 'delayed' : this.#carry(row);
      const lost = fate === 'lost' || (fate === 'arrived' && !this.#listener(row));
      onEntry?.({ network, row: fate === 'delayed' ? { ...row, air: undefined } : row, lost });
      if (fate === 'arrived') arrived.push(row);
    }
    for (const row of arrived) this.#deliver(row);
  }

  /** See `NodeOptions.onStart`. */
  link(log: Recovery): (engine: Engine) => Promise<void> {
    const kept = this.#undelivered.filter(({ position }) => position <= (log.head?.position ?? 0));
    this.#undelivered.splice(0, Infinity, ...kept);
    const links = [...this.#memories.values()].map((memory) => memory.link(log, this.kind, this.options.clock.now()));
    return async (engine) => {
      const reports = Promise.all(links.map((link) => link(engine)));
      this.#resume();
      for (const { subscriber, input } of (await reports).flat()) {
        void this.#submit({ subscriber, input: { ...input, seq: ++this.#seq } });
      }
    };
  }

  #memory(station: string): StationMemory {
    const memory = this.#memories.get(station) ?? new StationMemory(station);
    this.#memories.set(station, memory);
    return memory;
  }

  #resume(): void {
    for (const frame of this.#unacknowledged) void this.#submit(frame);
    for (const row of this.#undelivered.splice(0)) {
      const fate = this.#carry(row);
      if (fate !== 'delayed') this.#arriveLate(row, fate === 'lost');
    }
  }

  async #submit(frame: Frame): Promise<void> {
    const { subscriber, input, passage } = frame;
    this.#unacknowledged.add(frame);
    const outcome = await this.options.submit(subscriber, input);
    if (outcome) this.#unacknowledged.delete(frame);
    if (outcome?.status === 'stored') this.#memory(input.station).acknowledged(input.seq ?? 0);
    if (outcome?.status !== 'refused' || !passage) return;
    this.#record(passage);
    this.options.onRefusal?.(passage, outcome.reason);
  }

  #passage({ subscriber, air }: Row): Passage | undefined {
    const { network } = this.options;
    return air && { network, subscriber, direction: 'down', message: { hex: air.hex, bits: air.bits } };
  }

  #carry(row: Row): ReturnType<Air['carry']> | undefined {
    const passage = this.#passage(row);
    if (row.air?.station !== undefined) this.#memory(row.air.station).given(row);
    return passage && this.options.air.carry(passage, () => this.#arriveLate(row));
  }

  #arriveLate(row: Row, lost = false): void {
    const passage = this.#passage(row);
    if (passage) this.#record(passage, lost || !this.#listener(row));
    if (!lost) this.#deliver(row);
  }

  /** A terminal hears only the station of the area that it is in. */
  #listener({ subscriber, air }: Row): Device | undefined {
    const device = this.options.devices.get(subscriber);
    const here = device?.state.network === this.options.network && stationOf(device.state.area) === air?.station;
    return here ? device : undefined;
  }

  #deliver(row: Row): void {
    if (row.air) this.#listener(row)?.receive(row.air);
  }

  #record(passage: Passage, lost = false): void {
    this.options.onEntry?.({ ...passage, at: this.options.clock.now(), lost });
  }
}
