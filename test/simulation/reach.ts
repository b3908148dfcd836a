import type { Row } from '#core/engine';
import { describe as gsm } from '#gsm/network';
import { describe as tetra } from '#tetra/network';
import type { Run } from './run.ts';

/** What random users would hardly ever bring about, were they not biased. */
const SITUATIONS = {
  'seven held calls': ({ event }) => event.type === 'CallsAnnounced' && event.manifest.held.length === 7,
  'roaming with held calls': ({ event }) => event.type === 'LocationChangeStarted',
  'migration with held calls': ({ event }) => event.type === 'CallMigratedIn' && event.half.heldSince !== undefined,
  'both parties moving': ({ event }) => event.type === 'CallMigratedIn' && event.half.heldByOther,
  'return to a SwMI on the path': ({ input }) => input?.message?.pdu === 'PATH RESTORE PREPARE',
  'a call through the gateway': ({ event }) => event.type === 'CallOffered' && event.callId && event.other.number,
  'a restore that a peer shows': ({ event }) => event.type === 'PeerRejoined' && event.numbering.shift > 0,
  'a restore that a station shows': ({ event }) => event.type === 'StationRejoined' && event.from !== undefined,
  shuttle: ({ event }) => event.type === 'CallHeld' && event.inPlaceOf,
  waiting: ({ event }) => event.type === 'CallAlerted' && event.waiting,
  forwarding: ({ event }) => event.type === 'CallForwarded',
};

/** What a number of runs have come to, counted from their logs. */
export class Reach {
  readonly situations = Object.fromEntries(Object.keys(SITUATIONS).map((name) => [name, 0]));
  readonly counts = { runs: 0, actions: 0, decisions: 0, frames: 0, terminalSteps: 0 };
  readonly #events = { tetra: new Set<string>(), gsm: new Set<string>() };

  onRow = (row: Row, { kind }): void => {
    this.#events[kind].add(row.event.type);
    for (const name in SITUATIONS) if (SITUATIONS[name](row)) this.situations[name]++;
  };

  add({ script, counts }: Run): void {
    for (const [name, count] of Object.entries({ runs: 1, actions: script.length, ...counts })) {
      this.counts[name] += count;
    }
  }

  /** A step is one thing acted on: an input by a network, a frame by the ISI, or a request, message or timer by a terminal. */
  get steps(): number {
    return this.counts.decisions + this.counts.frames + this.counts.terminalSteps;
  }

  /** The events that the rules know and no run has recorded, each with its clause. */
  get unreached(): string[] {
    return Object.entries({ tetra, gsm }).flatMap(([kind, { types, clauseOf }]) =>
      types.filter((type) => !this.#events[kind].has(type)).map((type) => `${kind} ${type} ${clauseOf(type) ?? ''}`),
    );
  }
}
