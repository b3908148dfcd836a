import { type Input, type Message, type Row, type Settings, UnreadableRow } from '#core/engine';
import { describeRow, networkKinds } from '#core/networks';
import type { Arrow, Ladder, Lane, Note, Rung } from './model.ts';
import { summarizeAir, summarizeInput, summarizeMail, type Uplink } from './summaries.ts';

/** A message on its way between a terminal and a network. */
export interface Passage {
  network: string;
  subscriber: string;
  direction: 'up' | 'down';
  message: Uplink;
}

export type LadderEntry =
  /** `lost`: the row's downlink never reached the terminal. */
  | { network: string; row: Row; lost?: boolean }
  /** A message as it was seen on the air rather than in a log. */
  | (Passage & { at: number; lost?: boolean })
  /** The caller's own words, on the lane of a subscriber or a network. */
  | { lane: string; at: number; remark: string };

export interface LadderOptions {
  /** The kind of each network that has entries. */
  kinds: Record<string, Settings['kind']>;
  /** Labels for subscribers and networks. */
  names?: Record<string, string>;
}

/** By the row that sent it, since a restore shifts the numbers. */
const messageKey = (from: string, to: string, position: number | undefined, { pdu, call }: Message) =>
  `${from}>${to}#${position} ${pdu} ${call}`;

class Builder {
  readonly rungs: Rung[] = [];
  /** By `network/position`: the rung that the row is a consequence of. */
  readonly #causes = new Map<string, Rung>();
  /** A message between networks is drawn where it arrives, above what it causes, unless no entry has its arrival. */
  readonly #arriving = new Set<string>();

  constructor(
    entries: readonly LadderEntry[],
    private readonly options: LadderOptions,
  ) {
    for (const entry of entries) {
      if (!('row' in entry) || entry.row.input?.kind !== 'mail') continue;
      const { from, link, message } = entry.row.input;
      if (link) this.#arriving.add(messageKey(from.network, entry.network, link.position, message));
    }
  }

  label = (id: string): string => {
    const { names = {} } = this.options;
    return (Object.hasOwn(names, id) ? names[id] : undefined) ?? id;
  };

  add(entry: LadderEntry): void {
    if ('row' in entry) return this.#addRow(entry.network, entry.row, entry.lost);
    const { at } = entry;
    if ('remark' in entry) {
      this.rungs.push({ type: 'note', about: 'remark', at, lane: entry.lane, text: entry.remark, events: [] });
    } else {
      const { network, subscriber, direction, message, lost } = entry;
      this.rungs.push({ ...this.#air(network, subscriber, direction, message), at, lost });
    }
  }

  #addRow(network: string, row: Row, lost?: boolean): void {
    const { position, at, subscriber, event, input, air } = row;
    const place = { at, network, position };
    const earlier = row.decision ?? (input?.kind === 'mail' ? input.cause : undefined);
    let cause = this.#causes.get(`${network}/${earlier}`);
    if (!cause) this.rungs.push((cause = { ...this.#input(network, subscriber, input), ...place }));
    this.#causes.set(`${network}/${position}`, cause);
    const words = describeRow(networkKinds[this.#kind(network)].rules, row);
    cause.events.push({ network, position, subscriber, type: event.type, call: event.call, ...words });

    if (air) {
      const arrow = { ...this.#air(network, subscriber, 'down', air), ...place };
      this.rungs.push(lost || air.station === undefined ? { ...arrow, lost: true } : arrow);
    }
    for (const { to, message } of row.mail ?? []) {
      if (to.network === network || this.#arriving.has(messageKey(network, to.network, position, message))) continue;
      this.rungs.push({ ...isiArrow(network, to.network, message), ...place });
    }
  }

  #input(network: string, subscriber: string, input?: Input): Omit<Arrow, 'at'> | Omit<Note, 'at'> {
    if (input?.kind === 'air') return this.#air(network, subscriber, 'up', input);
    if (input?.kind === 'mail' && input.from.network !== network) {
      return isiArrow(input.from.network, network, input.message);
    }
    const about = input?.kind === 'timer' || input?.kind === 'operator' ? input.kind : 'network';
    const text = input ? summarizeInput(input, this.label) : 'Logged';
    return { type: 'note', about, lane: network, text, events: [] };
  }

  #air(network: string, subscriber: string, direction: 'up' | 'down', message: Uplink): Omit<Arrow, 'at'> {
    const protocol = this.#kind(network);
    const [from, to] = direction === 'up' ? [subscriber, network] : [network, subscriber];
    const raw = 'hex' in message && { hex: message.hex, bits: message.bits };
    const summary = summarizeAir(protocol, direction, message);
    return { type: 'arrow', direction, from, to, summary, protocol, ...raw, events: [] };
  }

  #kind(network: string): Settings['kind'] {
    const kind = this.options.kinds[network];
    if (!kind) throw new Error(`The kind of network ${network} was not given`);
    return kind;
  }
}

function isiArrow(from: string, to: string, message: { pdu: string }): Omit<Arrow, 'at'> {
  return { type: 'arrow', direction: 'isi', from, to, summary: summarizeMail(message), message, events: [] };
}

/** The networks stand in the middle, with the first terminal to their left and the others to their right. */
function lanesOf(rungs: Rung[], options: LadderOptions, label: (id: string) => string): Lane[] {
  const kinds = new Map<string, Lane['kind']>();
  for (const rung of rungs) {
    if (rung.type === 'arrow') {
      kinds.set(rung.from, rung.direction === 'up' ? 'terminal' : 'network');
      kinds.set(rung.to, rung.direction === 'down' ? 'terminal' : 'network');
    } else if (!kinds.has(rung.lane)) {
      kinds.set(rung.lane, Object.hasOwn(options.kinds, rung.lane) ? 'network' : 'terminal');
    }
  }
  const ids = new Set([...Object.keys(options.kinds), ...Object.keys(options.names ?? {}), ...kinds.keys()]);
  const of = (kind: Lane['kind']) =>
    [...ids].filter((id) => kinds.get(id) === kind).map((id) => ({ id, kind, label: label(id) }));
  const terminals = of('terminal');
  return [...terminals.slice(0, 1), ...of('network'), ...terminals.slice(1)];
}

/** Draws the entries in the order given. They may be any part of a log, such as one subscriber's rows. */
export function buildLadder(entries: readonly LadderEntry[], options: LadderOptions): Ladder {
  const builder = new Builder(entries, options);
  for (const entry of entries) {
    try {
      builder.add(entry);
    } catch (error) {
      // An edited row may lack what its event's words need.
      if (!('row' in entry && error instanceof TypeError)) throw error;
      throw new UnreadableRow(entry.row.position, `it is not a ${entry.row.event.type} as swmi writes one`);
    }
  }
  return { lanes: lanesOf(builder.rungs, options, builder.label), rungs: builder.rungs };
}
