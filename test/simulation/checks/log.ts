import { basisOf, channelsTaken, decideAgain, heldCalls, readRow, replayRow, restore } from '#core/engine';
import { Violation } from '../violation.ts';

const plain = (value) => JSON.parse(JSON.stringify(value));
function alike(a, b): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.length !== b.length) return false;
  for (const key in a) if (!alike(a[key], b[key])) return false;
  for (const key in b) if (a[key] === undefined && b[key] !== undefined) return false;
  return true;
}

/** As they would be stored. */
const same = (a, b) => alike(a, b) || alike(plain(a), plain(b));
const essence = ({ event, air, mail }) => [event, air?.hex, air?.bits, mail?.map(({ to, message }) => [to, message])];
const identifiersOf = ({ area, calls = [] }) =>
  calls.flatMap(({ identifier }) => (identifier ? `${area}/${identifier}` : []));

/** Follows one network's log from its stored text, with no help from the engine's memory, and checks every row. */
export class LogChecks {
  readonly aggregates = new Map();
  /** The node's, until a restore gives it another. */
  readonly store;
  /** Each as `area/identifier`. */
  readonly #identifiers = new Set<string>();
  readonly #channels = new Map<number, number>();
  readonly #blank;
  readonly #touched = new Set<string>();
  /** The rows that deciding again has given, and the log has yet to. */
  readonly #expected = [];
  #read = 0;

  constructor(
    readonly node,
    private readonly rules,
  ) {
    this.#blank = restore(rules);
    this.store = node.store;
  }

  /** For the store that the node has now. */
  anew(): LogChecks {
    const checks = new LogChecks(this.node, this.rules);
    checks.follow(checks.store.rows.length);
    return checks;
  }

  aggregate(subscriber: string) {
    return this.aggregates.get(subscriber) ?? this.#blank;
  }

  /** Checks the rows up to this position. */
  follow(position: number): void {
    const { store, settings } = this.node;
    const expected = this.#expected;
    while (this.#read < position) {
      const { body } = store.rows[this.#read++];
      const row = readRow(this.#read, body);
      if (row.event.type === 'MessageParked') this.#fail('nothing parked', 'a message was parked', row);
      if (row.subscriber === 'network') continue;
      const before = basisOf(this.rules, this.aggregate(row.subscriber), row);
      if (row.input) expected.push(...decideAgain(this.rules, settings, before.state, row));
      const again = expected.shift();
      if (!again || !same(essence(again), essence(row))) this.#fail('deciding again', 'the row differs', row);
      const after = replayRow(this.rules, before, row);
      this.aggregates.set(row.subscriber, after);
      if (before.view === after.view) continue;
      this.#touched.add(row.subscriber);
      this.#checkCalls(row, before.view, after.view);
      this.#checkIdentifiers(row, before.state, after.state);
      this.#checkChannels(row, before.view, after.view);
    }
  }

  /** What can be checked only when the network is at rest. */
  conclude(): void {
    const { store, isiStorage } = this.node;
    this.follow(store.rows.length);
    const [more] = this.#expected;
    if (more) throw new Violation('deciding again', 'there are more rows', more.event.type);
    for (const { reason } of isiStorage.parked.values()) throw new Violation('nothing parked', 'a frame', reason);
    this.#checkProjections(this.#touched);
    this.#touched.clear();
  }

  #checkCalls(row, before, after): void {
    const held = heldCalls(after).length;
    const limit = row.event.type === 'CallHeld' ? (after.maxHeld ?? this.node.settings.hold.maxHeld) : 7;
    if (held > heldCalls(before).length && held > limit) this.#fail('limit', 'too many calls are held', row);
    const active = after.calls.filter(({ phase, heldSince }) => phase === 'connected' && heldSince === undefined);
    if (active.length > 1) this.#fail('one active call', 'two calls are active', row);
  }

  #checkIdentifiers(row, before, after): void {
    for (const key of identifiersOf(before)) this.#identifiers.delete(key);
    for (const key of identifiersOf(after)) {
      if (this.#identifiers.has(key)) this.#fail('identifiers', 'one names two half-calls', row);
      this.#identifiers.add(key);
    }
  }

  #checkChannels(row, before, after): void {
    const inUse = (area) => this.#channels.get(area) ?? 0;
    this.#channels.set(before.area, inUse(before.area) - channelsTaken(before));
    this.#channels.set(after.area, inUse(after.area) + channelsTaken(after));
    const channels = this.node.settings.areas.find(({ id }) => id === after.area)?.channels ?? Infinity;
    // A GSM handover takes no new channel, and may overfill an area (03.83 2.6).
    const overfills = channelsTaken(after) > channelsTaken(before) && inUse(after.area) > channels;
    if (overfills) this.#fail('channels', 'an area gave out more than it has', row);
  }

  #checkProjections(subscribers: Set<string>): void {
    const { views } = this.node.store;
    for (const subscriber of subscribers) {
      if (same(views.get(subscriber) ?? this.#blank.view, this.aggregate(subscriber).view)) continue;
      throw new Violation('projections', "a subscriber's differs from a replay", subscriber);
    }
  }

  /** The identifiers that the store has down as in use are those that a replay gives. */
  checkIdentifierProjection(): void {
    const taken = [...this.node.store.identifiers].flatMap(([key, { taken }]) => (taken ? key : []));
    if (same(taken.sort(), [...this.#identifiers].sort())) return;
    throw new Violation('projections', 'the identifiers differ from a replay', this.node.settings.network);
  }

  #fail(check, how: string, { subscriber, position, event }): never {
    const where = `row ${position} of ${this.node.settings.network}`;
    throw new Violation(
      check,
      how,
      `${subscriber}, ${event.type} in ${where}${event.reason ? `: ${event.reason}` : ''}`,
    );
  }
}
