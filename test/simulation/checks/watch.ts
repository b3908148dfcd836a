import type { Row, Settings } from '#core/engine';
import { isRadio } from '../troubles.ts';
import { Calls } from './calls.ts';
import { KeptCalls } from './kept-calls.ts';
import { checkEffect, checkIdentifiers, checkNaming, noteWishes } from './right-call.ts';
import type { RadioStep, Stored } from './sightings.ts';
import { checkSpeech } from './speech.ts';
import { checkIndications, checkInterrogation } from './told.ts';

/** Shows every row and every step of a terminal to the checks of what users see. */
export class Watch {
  readonly calls = new Calls();
  /** When each radio last moved. */
  readonly movedAt = new Map<string, number>();
  readonly #downlinks = new WeakMap<object, Stored>();
  /** Callers, each with a party, who gave up a set-up before it had an identifier. Its answer may meet their next. */
  readonly #givenUp = new Set<string>();
  readonly #kept: KeptCalls;
  #first: Row;

  constructor(private readonly run) {
    this.#kept = new KeptCalls(run, this.calls);
  }

  onRow(row: Row, settings: Settings, { view, state }): void {
    if (row.input) this.#first = row;
    const stored = { row, first: this.#first, settings, view, state, changed: this.calls.follow(row, view) };
    if (settings.kind !== 'tetra') return this.#kept.onRow(stored);
    if (row.air) this.#downlinks.set(row.air, stored);
    checkEffect(this.run, stored);
    this.#kept.onRow(stored);
    checkInterrogation(this.run, stored);
    checkSpeech(stored);
  }

  onStep({ state, indications }, before, air, asked): void {
    const { subscriber } = state;
    if (state === before) return;
    if (!isRadio(subscriber)) return this.#kept.onHandset(state, before, asked);
    const step = { subscriber, before, state, indications, asked, heard: air && this.#downlinks.get(air) };
    const attachesElsewhere =
      asked?.type === 'attach' && (state.network !== before.network || state.area !== before.area);
    if (asked?.type === 'move' || attachesElsewhere) this.movedAt.set(subscriber, this.run.now);
    for (const { ref, callId, party, externalNumber } of before.calls) {
      if (callId === 0 && !state.calls.some((own) => own.ref === ref))
        this.#givenUp.add(`${subscriber} ${externalNumber ?? party}`);
    }
    checkIdentifiers(this.run, step);
    if (step.heard) this.#bind(step);
    if (asked) noteWishes(this.calls, step);
    this.#kept.onRadio(step);
    checkIndications(this.run, step);
  }

  /** A radio's call is the one that the network meant in the downlink that first gave it an identifier. */
  #bind(step: RadioStep): void {
    const { subscriber, before, state, heard } = step;
    for (const own of state.calls) {
      const known = this.calls.knownAs(subscriber, own.ref);
      if (known && own.phase === 'connected') known.side(subscriber).sawConnection = true;
      if (known || own.callId === 0 || before.calls.some(({ ref, callId }) => ref === own.ref && callId !== 0))
        continue;
      const named = heard.view.calls.filter(({ callId }) => callId === own.callId);
      const half = named.find(({ call }) => call === heard.row.event.call) ?? named.at(-1);
      if (!half) continue;
      const call = this.calls.bind(half.call, subscriber, own.ref);
      call.side(subscriber).sawConnection = own.phase === 'connected';
      if (own.phase === 'clearing') call.ended = true;
      else if (this.#givenUp.has(`${subscriber} ${half.otherParty}`)) call.mayBeGivenUp = true;
      else checkNaming(this.run, subscriber, own, half);
    }
  }
}
