import type { Speech } from '#core/engine';
import type { Gateway } from '../bsc/gateway.ts';
import { LIMITS } from '../limits.ts';
import { Circuit } from './circuit.ts';

/** A handset, as far as its speech goes. */
export interface Party {
  subscriber?: string;
  circuit?: Circuit;
  /** The call in which the deployment lets it hear and be heard. */
  speech?: Speech;
}

/** A circuit identity code ends in a timeslot of five bits, and timeslot 0 carries no speech (TS 48.008 3.2.2.2). */
const TIMESLOTS = 32;

/** Joins two circuits for as long as the deployment lets both parties speak in the same call. */
export class Switchboard {
  readonly #calls = new Map<string, Set<Party>>();
  /** One set for all BSCs, since several may share a gateway. */
  readonly #codes = new Set<number>();

  /** The lowest that is free, so that a gateway needs no more endpoints than there are handsets in calls. */
  seize(gateway: Gateway): Circuit | undefined {
    let code = 1;
    while (this.#codes.has(code) || code % TIMESLOTS === 0) code++;
    if (code > LIMITS.lastCircuit) return undefined;
    this.#codes.add(code);
    return new Circuit(code, gateway);
  }

  /** Only once the BSC has let go of it. */
  free(party: Party): void {
    if (party.circuit) this.#codes.delete(party.circuit.code);
    party.circuit = undefined;
  }

  /** With no `speech`, the party hears nobody. */
  admit(party: Party, speech?: Speech): void {
    const former = party.speech?.call;
    party.speech = speech;
    if (former !== undefined) {
      const parties = this.#calls.get(former);
      parties?.delete(party);
      if (parties?.size === 0) this.#calls.delete(former);
    }
    if (speech) this.#calls.set(speech.call, (this.#calls.get(speech.call) ?? new Set<Party>()).add(party));
    else party.circuit?.sendTo(undefined);
    this.join(speech?.call);
    this.join(former);
  }

  /** A party who is to hear themself, as in a conformance test, gets an echo. */
  join(call?: string): void {
    const parties = call === undefined ? [] : [...(this.#calls.get(call) ?? [])];
    for (const party of parties) {
      const other = party.speech?.with === party.subscriber ? party : parties.find((one) => one !== party);
      party.circuit?.sendTo(other?.circuit?.local);
    }
  }
}
