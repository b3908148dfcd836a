import {
  CallState,
  encodeUplink,
  HoldState,
  Location,
  type Bearer,
  type Body,
  type CauseElement,
  type TransactionId,
  type UplinkMessage,
} from '#gsm/codec';
import type { Step, Uplink } from '#core/terminal';
import { copyOf } from './copy.ts';
import type { HandsetIndication } from './primitives.ts';
import { isConnected, type HandsetCall, type HandsetState } from './state.ts';
import type { CallTimer } from './timers.ts';

/** Why a request cannot be carried out; undefined if it was. */
export type Refusal = string | undefined;

export const causeOf = (value: number): CauseElement => ({ value, location: Location.user });

const TI_VALUES = 7;

/** TS 24.008 11.3: the timer that runs in each state. */
const TIMER_OF: Record<number, CallTimer> = {
  [CallState.callInitiated]: 't303',
  [CallState.callProceeding]: 't310',
  [CallState.connectRequest]: 't313',
  [CallState.disconnectRequest]: 't305',
  [CallState.releaseRequest]: 't308',
};

/** One step of the handset. The procedures change `state`, which is a copy, and gather what is sent and told. */
export class Turn implements Step<HandsetState, HandsetIndication> {
  readonly state: HandsetState;
  readonly uplinks: Uplink[] = [];
  readonly indications: HandsetIndication[] = [];

  constructor(
    before: HandsetState,
    readonly now: number,
  ) {
    this.state = copyOf(before);
  }

  send({ ti }: { ti: TransactionId }, body: Body<UplinkMessage>): void {
    const { network, area } = this.state;
    this.uplinks.push({ hex: encodeUplink({ ti, ...body }).hex, network, area });
  }

  tell(indication: HandsetIndication): void {
    this.indications.push(indication);
  }

  /** An identifier for a transaction that the handset opens. */
  takeTi(): TransactionId | undefined {
    const { state } = this;
    for (let tried = 0; tried < TI_VALUES; tried++) {
      const value = state.nextTi;
      state.nextTi = (value + 1) % TI_VALUES;
      if (!state.calls.some(({ ti }) => ti.flag === 0 && ti.value === value)) return { flag: 0, value };
    }
    return undefined;
  }

  open(ti: TransactionId, party: string | undefined, bearer: Bearer): HandsetCall {
    const call: HandsetCall = {
      ref: this.state.nextRef++,
      ti,
      party,
      bearer,
      state: CallState.null,
      hold: HoldState.idle,
      heldByOther: false,
      accepted: false,
      attempts: 0,
    };
    this.state.calls.push(call);
    return call;
  }

  /** Changes a call's states, and with them its timers. An enquiry that is under way no longer counts. */
  enter(call: HandsetCall, state: number, hold: number = HoldState.idle): void {
    const name = TIMER_OF[state];
    call.state = state;
    call.hold = hold;
    call.attempts = 0;
    call.timer = name && { name, at: this.now + this.state.durations[name] };
    const patience = name ? undefined : this.patienceWith(call);
    call.enquireAt = patience === undefined ? undefined : this.now + patience;
  }

  free(call: HandsetCall): void {
    this.state.calls = this.state.calls.filter((other) => other !== call);
  }

  /** The standard leaves some states without a timer, trusting layer 2. On the air link, messages can be lost. */
  private patienceWith(call: HandsetCall): number | undefined {
    const { ringing, hold, supervision } = this.state.durations;
    if (!isConnected(call)) return ringing;
    return call.hold === HoldState.holdRequest || call.hold === HoldState.retrieveRequest ? hold : supervision;
  }
}
