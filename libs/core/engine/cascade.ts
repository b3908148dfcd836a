import { type Aggregate, heardBy, withRow } from './aggregate.ts';
import { type IdentifierChange, identifierChanges, type Transition } from './batch.ts';
import { type Input, isUplink } from './input.ts';
import { noticesOf } from './notices-of.ts';
import type { Resources } from './resources.ts';
import { type Answer, type Row, ROW_VERSION } from './row.ts';
import type { Context, Rules } from './rules.ts';
import type { Settings } from './settings.ts';
import { previousOfCall } from './tail.ts';
import { channelsTaken } from './view.ts';

/** Far above what any procedure needs. It stops two aggregates that answer each other for ever. */
const MAX_DECISIONS = 500;

export interface World {
  rules: Rules;
  settings: Settings;
  resources: Resources;
  era(): number | undefined;
  /** Undefined if it has to be loaded first. */
  aggregate(subscriber: string): Aggregate | undefined;
}

export interface Step extends Transition {
  identifiers: IdentifierChange[];
}

/**
 * All that one input leads to: its own decision, and those of the local aggregates that it sends messages to.
 * It changes nothing outside itself, so one that throws or lacks an aggregate is simply dropped.
 */
export class Cascade {
  readonly steps: Step[] = [];
  /** The aggregate that has to be loaded before the input can be decided. */
  missing?: string;
  #decisions = 0;
  /** If the latest decision has asked for it. */
  #era?: number;

  constructor(
    private readonly world: World,
    private readonly firstPosition: number,
    private readonly at: number,
  ) {}

  run(subscriber: string, input: Input): this {
    if (!this.#decide(subscriber, input)) return this;
    const { network } = this.world.settings;
    // Each decision adds steps, whose mail is delivered in its turn.
    for (const { row } of this.steps) {
      if (!row.mail) continue;
      for (const { to, message } of row.mail) {
        if (to.network !== network) continue;
        const from = { network, subscriber: row.subscriber };
        if (!this.#decide(to.subscriber, { kind: 'mail', from, message, cause: row.position })) return this;
      }
    }
    return this;
  }

  /** False if the aggregate is missing. */
  #decide(subscriber: string, input: Input): boolean {
    if (++this.#decisions > MAX_DECISIONS) throw new Error(`One input led to more than ${MAX_DECISIONS} decisions`);
    let before = this.#latest(subscriber);
    if (!before) {
      this.missing = subscriber;
      return false;
    }
    const { rules } = this.world;
    const took: Answer[] = [];
    const decision = this.firstPosition + this.steps.length;
    this.#era = undefined;
    const context = this.#context(subscriber, decision, took, before.station);
    const facts = decide(rules, before.state, input, context);
    const station = heardBy(input, facts[0]?.event) ?? before.station;
    for (const { event, state, air, mail } of facts) {
      const position = this.firstPosition + this.steps.length;
      const first = position === decision;
      const row: Row = {
        position,
        at: this.at,
        version: ROW_VERSION,
        subscriber,
        event,
        input: first ? input : undefined,
        took: first && took.length > 0 ? took : undefined,
        era: first ? this.#era : undefined,
        decision: first ? undefined : decision,
        air: air && { station, hex: air.hex, bits: air.bits },
        notices: undefined,
        mail,
        previous: before.tail?.last,
        previousOfCall: before.tail && previousOfCall(before.tail, before.view, event.call),
      };
      const after = withRow(rules, before, row, state);
      const step = { row, before, after, identifiers: identifierChanges({ row, before, after }) };
      row.notices = noticesOf(rules, input, context, step);
      this.steps.push(step);
      before = after;
    }
    return true;
  }

  #latest(subscriber: string): Aggregate | undefined {
    return this.steps.findLast(({ row }) => row.subscriber === subscriber)?.after ?? this.world.aggregate(subscriber);
  }

  #context(subscriber: string, position: number, took: Answer[], lastStation?: string): Context {
    return {
      subscriber,
      at: this.at,
      position,
      era: () => (this.#era = this.world.era()),
      settings: this.world.settings,
      freeIdentifier: (area, avoid, wanted) => {
        const identifier = this.#freeIdentifier(area, avoid, wanted);
        took.push(identifier ?? null);
        return identifier;
      },
      hasFreeChannel: (area) => {
        const free = this.#hasFreeChannel(area);
        took.push(free);
        return free;
      },
      isAt: (station) => {
        took.push(station === lastStation);
        return station === lastStation;
      },
    };
  }

  #freeIdentifier(area: number, avoid: readonly number[], wanted?: number): number | undefined {
    const resources = this.world.resources.of(area);
    const usable = (identifier: number) =>
      !avoid.includes(identifier) &&
      !this.steps.some((step) => step.identifiers.some((i) => i.area === area && i.identifier === identifier));
    return wanted !== undefined && resources.isFree(wanted) && usable(wanted) ? wanted : resources.longestFree(usable);
  }

  #hasFreeChannel(area: number): boolean {
    const resources = this.world.resources.of(area);
    let taken = resources.channelsTaken;
    for (const { before, after } of this.steps) {
      if (before.view.area === area) taken -= channelsTaken(before.view);
      if (after.view.area === area) taken += channelsTaken(after.view);
    }
    return taken < resources.channels;
  }
}

/** `rules.decide`, but a message that came over a link always leaves a row: its number is stored with it. */
export function decide(rules: Rules, state: unknown, input: Input, context: Context): ReturnType<Rules['decide']> {
  const isIn = (area?: number) => area === undefined || area === rules.view(state).area;
  const stale = input.kind === 'loss' && !(context.isAt(input.station) && isIn(input.area));
  const facts = stale ? [] : rules.decide(state, input, context);
  if (facts.length > 0 || (input.kind !== 'mail' && !isUplink(input))) return facts;
  const call = input.kind === 'mail' ? input.message.call : undefined;
  const reason = stale ? 'the terminal is not at that station and area' : 'no effect';
  return [{ event: { type: 'InputIgnored', call, reason }, state }];
}
