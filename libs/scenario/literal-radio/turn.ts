import type { Step, Uplink } from '#core/terminal';
import { DisconnectCause, encodeUplink, type UplinkInput } from '#tetra/codec';
import type { RadioIndication } from '#tetra/radio';
import type { LiteralCall, LiteralState, Timer } from './state.ts';

/** Why a request cannot be carried out; undefined if it was. */
export type Refusal = string | undefined;

/** One step of the literal radio, on a copy of its state. */
export class Turn implements Step<LiteralState, RadioIndication> {
  readonly state: LiteralState;
  readonly uplinks: Uplink[] = [];
  readonly indications: RadioIndication[] = [];

  constructor(
    before: LiteralState,
    readonly now: number,
  ) {
    this.state = { ...before, calls: before.calls.map((call) => ({ ...call, timers: { ...call.timers } })) };
  }

  send(pdu: UplinkInput): void {
    this.uplinks.push({ ...encodeUplink(pdu), network: this.state.network, area: this.state.area });
  }

  tell(indication: RadioIndication): void {
    this.indications.push(indication);
  }

  /** No duration: the timer does not run. */
  set(call: LiteralCall, timer: Timer, duration?: number): void {
    call.timers[timer] = duration === undefined ? undefined : this.now + duration;
  }

  /** Back to IDLE, with no word to the SwMI. */
  release(call: LiteralCall, cause: number): void {
    this.state.calls = this.state.calls.filter((other) => other !== call);
    this.tell({ type: 'released', call: call.ref, cause: call.cause ?? cause });
  }

  /** The SwMI has named these calls. An identifier is the reference to one call, so an older one with it is gone. */
  name(...named: [call: LiteralCall, callId: number][]): void {
    for (const [call, callId] of named) Object.assign(call, { callId, migrated: false });
    for (const other of this.state.calls) {
      const displaced = named.every(([call]) => call !== other) && named.some(([, id]) => id === other.callId);
      if (displaced) this.release(other, DisconnectCause.invalidCallIdentifier);
    }
  }
}
