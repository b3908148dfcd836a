import type { Row } from '#core/engine';
import { networkKinds } from '#core/networks';
import { attempt, improvise } from '#scenario';
import { disagreement } from './checks/agreement.ts';
import { LogChecks } from './checks/log.ts';
import { IN_STEP_WITHIN, RestoreChecks } from './checks/restores.ts';
import { checkHoldsAreKnown } from './checks/told.ts';
import { Watch } from './checks/watch.ts';
import type { Setting } from './setting.ts';
import { castOf, readStep, type Step } from './story.ts';
import { LULL, Troubles } from './troubles.ts';
import { Violation } from './violation.ts';

export interface RunOptions {
  /** How many times a user or an operator acts. */
  turns?: number;
  /** In place of the production rules. */
  rules?: object;
  /** The checks of what users see go on past a failure whose message matches, so that it hides no other. */
  ignore?: RegExp;
  /** Stops after the steps, without the ending and its checks. */
  endless?: boolean;
  /** Awaited before each of the users' steps. */
  beforeStep?: (run: Run) => Promise<void>;
  /** Told of every stored row. */
  onRow?: (row: Row, settings) => void;
}

/** One story in the virtual world. It keeps the steps that were taken, and checks the logs after each. */
export class Run {
  readonly script: Step[] = [];
  readonly logs = new Map<string, LogChecks>();
  readonly troubles: Troubles;
  readonly watch = new Watch(this);
  readonly restores = new RestoreChecks(this);
  /** Inputs that a network decided, frames put on the ISI, and requests, messages and timers that a terminal acted on. */
  readonly counts = { decisions: 0, frames: 0, terminalSteps: 0 };
  readonly names: string[];
  readonly networks: string[];
  scene;
  readonly #parted = new Map<string, Step>();
  readonly #traps = new Map<object, Step>();
  readonly #withdrawn = new Set<string>();
  /** The first that a check has thrown while a step was under way. */
  #failure?: Error;
  #step?: Step;

  static async begin(setting: Setting, options: RunOptions): Promise<Run> {
    const run = new Run(setting, options);
    run.scene = await improvise(castOf(setting), {
      rules: options.rules,
      onEntry: ({ lost, row, subscriber }) => lost && run.troubles.missed.add(row?.subscriber ?? subscriber),
      onLoss: run.troubles.lose,
      onRow: (network, row) => run.#check(() => run.#onRow(network, row)),
      onStep(...step) {
        run.counts.terminalSteps++;
        if (run.restores.restored.size === 0) run.#check(() => run.watch.onStep(...step));
      },
      onRestore: (network) => run.#check(() => run.#onRestore(network)),
    });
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
    this.troubles = new Troubles(setting);
    this.names = Object.keys(setting.subscribers);
    this.networks = Object.keys(setting.networks);
  }

  /** A step that cannot be taken, such as holding no call, changes nothing and is left out of the script. */
  async take(...steps: Step[]): Promise<void> {
    for (const step of steps) {
      const read = readStep(step);
      this.#step = step;
      if (read.name === 'withdraw') this.#withdrawn.add(step[0]);
      const taken = await attempt(this.scene, read);
      const [fault] = this.scene.world.faults;
      if (taken || fault || this.#failure) this.#note(step, read.name);
      if (fault) throw new Violation('no exception', fault.message.replace(/[\d.-]+/g, 'N'), fault.stack);
      if (this.#failure) throw this.#failure;
      for (const log of this.logs.values()) log.conclude();
      if (step[1] === LULL && this.troubles.gentle) this.#afterLull();
      if (step[1] === IN_STEP_WITHIN && this.restores.restored.size > 0) this.#afterRestore();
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

  get now(): number {
    return this.scene.world.clock.now();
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
    if (verb === 'restore') this.troubles.noteRestore(does.stations);
    this.troubles.note(verb, does, verb === 'delay' ? this.idOf(actor) : undefined);
    // A network that is down hears a registration only when it is back, perhaps after the terminal's next elsewhere.
    const node = ['migrate', 'attach', 'roam'].includes(verb) && this.scene.world.node(this.stateOf(actor).network);
    if (node && !node.isUp) this.troubles.missed.add(this.idOf(actor));
    if (verb === 'lose' || verb === 'delay') this.#traps.set(this.scene.traps.waiting.at(-1), step);
    if (verb === 'part') this.#parted.set([actor, does[verb]].sort().join(), [actor, { heal: does[verb] }]);
    if (verb === 'heal') this.#parted.delete([actor, does[verb]].sort().join());
  }

  /** A terminal that agrees with its network again has got over its loss, and the next one is a single loss too. */
  #afterLull(): void {
    this.#check(() => checkHoldsAreKnown(this));
    if (this.#failure) throw this.#failure;
    const { losses } = this.troubles;
    for (const subscriber of losses.keys()) if (!disagreement(this, this.nameOf(subscriber))) losses.delete(subscriber);
  }

  /** The checks of the log begin again. Those of what users see end, since they rest on a truth that no log has now. */
  #onRestore(network: string): void {
    const log = this.logs.get(network);
    const { store } = log.node;
    const lost = log.store.rows.slice(store.rows.length).map(({ row }) => row);
    this.restores.onRestore(network, lost, this.#step?.[1].restore === 'inPlace');
    this.logs.set(network, log.anew());
  }

  #afterRestore(): void {
    const { calm, recalling } = this.troubles;
    const sure = (name: string) => recalling && !this.troubles.wasLeftUninformed(this.idOf(name));
    if (calm) this.restores.checkInStep(this.names.filter(sure));
  }

  /** A check runs inside the engine or a terminal, which must not see it fail. */
  #check(check: () => void): void {
    try {
      if (this.scene && !this.#failure) check();
    } catch (error) {
      if (!(error instanceof Violation && this.options.ignore?.test(error.message))) this.#failure = error;
    }
  }

  #onRow(network: string, row: Row): void {
    const log = this.logs.get(network);
    log.follow(row.position);
    // 5.4.1.2.2 note 1: a SwMI without the location change procedure tells the holder nothing.
    if (row.event.unsupported) this.troubles.uninformed.add(row.subscriber);
    if (row.input) this.counts.decisions++;
    this.restores.onRow(network, row);
    if (row.subscriber !== 'network' && this.restores.restored.size === 0)
      this.watch.onRow(row, log.node.settings, log.aggregate(row.subscriber));
    this.options.onRow?.(row, log.node.settings);
  }
}
