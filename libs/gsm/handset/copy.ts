import type { HandsetCall, HandsetState } from './state.ts';

// Each step makes a copy, and a spread would be slow: libs/tetra/network/copy-state.ts says why.

const copyCall = (call: HandsetCall): HandsetCall =>
  ({
    ref: call.ref,
    ti: call.ti,
    party: call.party,
    bearer: call.bearer,
    state: call.state,
    hold: call.hold,
    heldByOther: call.heldByOther,
    accepted: call.accepted,
    cause: call.cause,
    timer: call.timer,
    enquireAt: call.enquireAt,
    attempts: call.attempts,
  }) satisfies Record<keyof HandsetCall, unknown>;

/** A state that a step may change, with its calls. */
export const copyOf = (state: HandsetState): HandsetState =>
  ({
    subscriber: state.subscriber,
    autoAnswer: state.autoAnswer,
    ssScreening: state.ssScreening,
    attempts: state.attempts,
    durations: state.durations,
    attached: state.attached,
    network: state.network,
    area: state.area,
    calls: state.calls.map(copyCall),
    nextRef: state.nextRef,
    nextTi: state.nextTi,
    service: state.service,
  }) satisfies Record<keyof HandsetState, unknown>;
