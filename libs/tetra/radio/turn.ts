import { encodeUplink, type UplinkInput } from '#tetra/codec';
import type { Step, Uplink } from '#core/terminal';
import { copyOf } from './copy.ts';
import type { RadioIndication } from './primitives.ts';
import type { CallTimer, RadioCall, RadioState } from './state.ts';

/** Why a request cannot be carried out; undefined if it was. */
export type Refusal = string | undefined;

/** One step in the making. The procedures change its own copy of the state. */
export class Turn {
  readonly state: RadioState;
  private readonly uplinks: Uplink[] = [];
  private readonly indications: RadioIndication[] = [];

  constructor(
    before: RadioState,
    readonly now: number,
  ) {
    this.state = copyOf(before);
  }

  send(pdu: UplinkInput): void {
    const { hex, bits } = encodeUplink(pdu);
    this.uplinks.push({ hex, bits, network: this.state.network, area: this.state.area });
  }

  tell(indication: RadioIndication): void {
    this.indications.push(indication);
  }

  /** Whether the SwMI would know the call by its identifier now. Until it would, what the user asks for waits. */
  canSignal(call: RadioCall): boolean {
    return this.state.registration === 'registered' && !call.foreignId && !call.restoring;
  }

  start(call: RadioCall, timer: CallTimer, duration: number): void {
    call.timers[timer] = this.now + duration;
  }

  stop(call: RadioCall, ...timers: CallTimer[]): void {
    for (const timer of timers) if (call.timers[timer] !== undefined) call.timers[timer] = undefined;
  }

  finish(): Step<RadioState, RadioIndication> {
    return { state: this.state, uplinks: this.uplinks, indications: this.indications };
  }
}
