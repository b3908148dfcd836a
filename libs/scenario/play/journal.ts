import type { Row } from '#core/engine';
import { replyTi, type TransactionId } from '#gsm/codec';
import { type LadderEntry, summarizeAir, summarizeMail } from '#log/ladder';
import { describeRow, networkKinds } from '#core/networks';
import { type Reading, readFields, type Setting, type Vocabulary } from '../vocabulary/fields.ts';
import * as gsm from '../vocabulary/gsm.ts';
import * as networks from '../vocabulary/network.ts';
import * as tetra from '../vocabulary/tetra.ts';
import type { StepListener } from '../world/device.ts';
import type { TerminalState } from '../world/machine.ts';
import type { Cast, Person } from './cast.ts';

export type Channel = 'hears' | 'tells' | 'event';

/** Something that an expectation can be met by. */
export interface Fact {
  text?: string;
  /** The network only says again, unasked, what the radio may have missed. */
  repeat?: boolean;
  readings: { name: string; fields: Record<string, unknown> }[];
}

const REPEAT_TIMERS = ['reminder', 'locChangeRepeat'];

export const PROTOCOLS = { tetra, gsm };

/** The terminal's reference for the call that a message is about. */
function refOf(calls: TerminalState['calls'][number][], { members }: Reading): number | undefined {
  const { callId, ti } = members as { callId?: number; ti?: TransactionId };
  const own = ti && replyTi(ti);
  return calls.find((c) => ('ti' in c ? c.ti.flag === own?.flag && c.ti.value === own.value : c.callId === callId))
    ?.ref;
}

/** All that happens in one run: for the ladder, and for the expectations. */
export class Journal {
  readonly entries: LadderEntry[] = [];
  /** By name and channel: what has come since the last action, and that no expectation has passed yet. */
  readonly #pending = new Map<string, Fact[]>();
  #beforeWait = new Map<string, Fact[]>();
  /** By name and reference: the other party of every call that a terminal has had. */
  readonly #parties = new Map<string, string>();
  /** By name: the radios whose U-SETUP the network keeps waiting. */
  readonly waitingToCall = new Set<string>();
  /** Whether the latest decision was such a repeat, and the downlinks of those that were. */
  #repeating = false;
  readonly #repeats = new Set<string>();

  constructor(private readonly cast: Cast) {}

  pending(name: string, channel: Channel): Fact[] {
    const key = `${name} ${channel}`;
    const facts = this.#pending.get(key) ?? [];
    this.#pending.set(key, facts);
    return facts;
  }

  /** What a terminal told its user at once, in the action that the present `wait` followed directly. */
  toldAtOnce(name: string): Fact[] {
    return this.#beforeWait.get(`${name} tells`) ?? [];
  }

  /** An action begins: what came before it can meet no later expectation, unless it only gives the last one time. */
  turnPage(givesTime = false): void {
    this.#beforeWait = new Map(givesTime ? this.#pending : []);
    this.#pending.clear();
  }

  callNames(name: string, ref: number): Set<string> {
    const party = this.#parties.get(`${name} ${ref}`);
    return new Set([...(party === undefined ? [] : [party]), String(ref)]);
  }

  enter = (entry: LadderEntry): void => {
    this.entries.push(entry);
    if ('row' in entry) this.logged(entry.network, entry.row);
  };

  logged(network: string, row: Row): void {
    const { input, event } = row;
    const name = this.cast.nameOf(row.subscriber);
    if (input) this.#repeating = input.kind === 'timer' && REPEAT_TIMERS.includes(input.name);
    if (this.#repeating && row.air) this.#repeats.add(`${name} ${row.air.hex}`);
    const { pdu, request } = event as { pdu?: string; request?: string };
    if (event.type === 'RequestDeferred' && pdu === 'U-SETUP') this.waitingToCall.add(name);
    else if (request === 'U-SETUP') this.waitingToCall.delete(name);
    const setting = this.#setting('', network);
    if (input?.kind === 'mail' && input.from.network !== network) {
      const text = `${summarizeMail(input.message)} from ${this.cast.nameOf(input.from.network)}`;
      const readings = networks.readings(input.message, input.from.network);
      this.#add(this.cast.nameOf(network), 'hears', networks.messages, readings, setting, text);
    }
    const kind = this.cast.networks.get(this.cast.nameOf(network))?.kind ?? 'tetra';
    const text = `${event.type}: ${describeRow(networkKinds[kind].rules, row).text}`;
    const readings = [{ name: event.type, members: { ...event, in: network } }];
    this.#add(name, 'event', networks.events[kind], readings, setting, text).repeat = this.#repeating;
  }

  listener({ name, terminal: { kind } }: Person): StepListener {
    const protocol = PROTOCOLS[kind];
    return ({ state, indications }, before, heard) => {
      const calls = [...before.calls, ...state.calls];
      for (const call of calls) {
        const party = ('externalNumber' in call ? call.externalNumber : undefined) ?? call.party;
        if (party !== undefined) this.#parties.set(`${name} ${call.ref}`, this.cast.nameOf(party));
      }
      const setting = this.#setting(name, state.network);
      if (heard) {
        const readings = protocol.readings('down', heard);
        const call = readings[0] && refOf(calls, readings[0]);
        const about = readings.map((reading) => ({ ...reading, members: { ...reading.members, call } }));
        const fact = this.#add(name, 'hears', protocol.downlinks, about, setting, summarizeAir(kind, 'down', heard));
        fact.repeat = this.#repeats.delete(`${name} ${heard.hex}`);
      }
      for (const members of indications) {
        this.#add(name, 'tells', protocol.indications, [{ name: members.type, members }], setting);
      }
    };
  }

  #setting(name: string, network: string): Setting {
    return { network, nameOf: this.cast.nameOf, callNames: (ref) => this.callNames(name, ref) };
  }

  #add(who: string, channel: Channel, known: Vocabulary, seen: Reading[], setting: Setting, text?: string): Fact {
    const readings = seen.map(({ name, members }) => ({
      name,
      fields: readFields(known[name] ?? {}, members, setting),
    }));
    const fact = { text, readings };
    this.pending(who, channel).push(fact);
    return fact;
  }
}
