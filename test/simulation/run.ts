import type { Row } from '#core/engine';
import { networkKinds } from '#core/networks';
import { attempt, improvise } from '#scenario';
import { KeptCalls } from './checks/kept-calls.ts';
import { LogChecks } from './checks/log.ts';
import type { Setting } from './setting.ts';
import { castOf, readStep, type Step } from './story.ts';
import { Violation } from './violation.ts';

export interface RunOptions {
  /** How many times a user or an operator acts. */
  turns?: number;
  /** In place of the production rules. */
  rules?: object;
  /** Told of every stored row. */
  onRow?: (row: Row, settings) => void;
}

/** Delays of the ISI that count as no fault. */
export const SHORT = ['0s', '20ms', '50ms', '100ms', '200ms'];

const FAULTS = ['lose', 'delay', 'lag', 'part', 'crash'];

/** One story in the virtual world. It keeps the steps that were taken, and checks the logs after each. */
export class Run {
  readonly script: Step[] = [];
  readonly logs = new Map<string, LogChecks>();
  /** The subscribers of whom a message did not arrive: it was lost, or sent to where they no longer were. */
  readonly missed = new Set<string>();
  /** Those who have lost a held call, and by the standard were not told. */
  readonly uninformed = new Set<string>();
  /** Inputs that a network decided, frames put on the ISI, and requests, messages and timers that a terminal acted on. */
  readonly counts = { decisions: 0, frames: 0, terminalSteps: 0 };
  readonly names: string[];
  readonly networks: string[];
  scene;
  readonly #kept = new KeptCalls(this.missed);
  readonly #parted = new Map<string, Step>();
  readonly #traps = new Map<object, Step>();
  readonly #withdrawn = new Set<string>();
  #faultless = true;
  #decision: Row;

  static async begin(setting: Setting, options: RunOptions): Promise<Run> {
    const run = new Run(setting, options);
    const onStep = () => run.counts.terminalSteps++;
    run.scene = await improvise(castOf(setting), { rules: options.rules, onEntry: (e) => run.#enter(e), onStep });
    for (const [network, node] of run.scene.world.nodes) {
      const { kind } = node.settings;
      run.logs.set(network, new LogChecks(node, options.rules?.[kind] ?? networkKinds[kind].rules));
    }
    const { broker } = run.scene.world;
    const { route } = broker;
    broker.route = (...frame) => (run.counts.frames++, route(...frame));
    return run;
  }

  private constructor(
    readonly setting: Setting,
    private readonly options: RunOptions,
  ) {
    this.names = Object.keys(setting.subscribers);
    this.networks = Object.keys(setting.networks);
  }

  /** A step that cannot be taken, such as holding no call, changes nothing and is left out of the script. */
  async take(...steps: Step[]): Promise<void> {
    for (const step of steps) {
      const read = readStep(step);
      const taken = await attempt(this.scene, read);
      const [fault] = this.scene.world.faults;
      if (taken || fault) this.#note(step, read.name);
      if (fault) throw new Violation('no exception', fault.message.replace(/[\d.-]+/g, 'N'), fault.stack);
      for (const log of this.logs.values()) log.follow();
      if (this.#faultless && this.#kept.violation) throw this.#kept.violation;
    }
  }

  /** Takes back the losses and delays that no message has met, in the script as well. */
  liftTraps(): void {
    for (const trap of this.scene.traps.waiting.splice(0)) {
      const step = this.#traps.get(trap);
      const [actor, does] = step as [string, { count?: number }];
      const count = (does.count ?? 1) - trap.count;
      this.script.splice(this.script.indexOf(step), 1, ...(count > 0 ? [[actor, { ...does, count }] as Step] : []));
    }
  }

  /** The steps that would restart the networks that are down, and mend the links that are cut. */
  repairs(): Step[] {
    const down = this.networks.filter((name) => !this.scene.world.node(this.idOf(name)).isUp);
    return [...down.map((name): Step => [name, 'restart']), ...this.#parted.values()];
  }

  stateOf = (name: string) => this.scene.device(name).state;
  idOf = (name?: string) => name && this.scene.cast.idOf(name);
  nameOf = (id: string): string => this.scene.cast.nameOf(id);
  wasWithdrawn = (name: string) => this.#withdrawn.has(name);

  isWithdrawn(name: string): boolean {
    const { home, terminal } = this.scene.cast.person(name);
    return !this.logs.get(home).aggregate(terminal.subscriber).view.subscription;
  }

  partyOf(name: string, call): string | undefined {
    const [word] = this.scene.journal.callNames(name, call.ref);
    return word in this.setting.subscribers ? word : undefined;
  }

  /** By its other party if that is plain, so that the step still means the same when earlier ones are taken out. */
  nameOfCall(name: string, call): string {
    const party = this.partyOf(name, call);
    const namesakes = this.stateOf(name).calls.filter((other) => this.partyOf(name, other) === party);
    return party && namesakes.length === 1 ? party : String(call.ref);
  }

  #note(step: Step, verb: string): void {
    const [actor, does] = step;
    this.script.push(step);
    if (FAULTS.includes(verb) && !(verb === 'lag' && SHORT.includes(does['by']))) this.#faultless = false;
    if (verb === 'lose' || verb === 'delay') this.#traps.set(this.scene.traps.waiting.at(-1), step);
    if (verb === 'part') this.#parted.set([actor, does[verb]].sort().join(), [actor, { heal: does[verb] }]);
    if (verb === 'heal') this.#parted.delete([actor, does[verb]].sort().join());
    if (['attach', 'detach', 'withdraw'].includes(verb)) this.#kept.endedBy(this.idOf(actor));
    for (const call of verb === 'hangUp' ? this.stateOf(actor).calls : []) {
      if (call.phase === 'clearing') this.#kept.endedBy(this.idOf(actor), this.idOf(this.partyOf(actor, call)));
    }
    if (verb === 'withdraw') this.#withdrawn.add(actor);
  }

  #enter({ network, subscriber, row, lost }: { network?: string; subscriber?: string; row?: Row; lost?: boolean }) {
    if (lost) this.missed.add(row?.subscriber ?? subscriber);
    if (!row || !this.scene) return;
    // 5.4.1.2.2 note 1: a SwMI without the location change procedure tells the holder nothing.
    if (row.event.unsupported) this.uninformed.add(row.subscriber);
    if (row.input) this.counts.decisions++;
    if (row.input) this.#decision = row;
    const { settings } = this.scene.world.node(network);
    this.#kept.follow(settings, row, this.#decision);
    this.options.onRow?.(row, settings);
  }
}
