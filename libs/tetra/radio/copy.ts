import type { CallTimer, RadioCall, RadioState } from './state.ts';

// Each step makes a copy, and a spread would be slow: libs/tetra/network/copy-state.ts says why.

const copyTimers = (timers: RadioCall['timers']): Record<CallTimer, number | undefined> => ({
  setup: timers.setup,
  t306: timers.t306,
  t308: timers.t308,
  t310: timers.t310,
  invocation: timers.invocation,
  change: timers.change,
  retrieval: timers.retrieval,
  repeat: timers.repeat,
});

const copyCall = (call: RadioCall): RadioCall =>
  ({
    ref: call.ref,
    callId: call.callId,
    formerId: call.formerId,
    foreignId: call.foreignId,
    party: call.party,
    externalNumber: call.externalNumber,
    hook: call.hook,
    duplex: call.duplex,
    phase: call.phase,
    restoring: call.restoring,
    floor: call.floor,
    hold: call.hold,
    heldByOther: call.heldByOther,
    notified: call.notified,
    movedWhileHeld: call.movedWhileHeld,
    retrieval: call.retrieval,
    timeout: call.timeout,
    cause: call.cause,
    holdAttempts: call.holdAttempts,
    callAttempts: call.callAttempts,
    timers: copyTimers(call.timers),
  }) satisfies Record<keyof RadioCall, unknown>;

/** A state that a step may change, with its calls and their timers. */
export const copyOf = (state: RadioState): RadioState =>
  ({
    subscriber: state.subscriber,
    autoAnswer: state.autoAnswer,
    attempts: state.attempts,
    durations: state.durations,
    registration: state.registration,
    network: state.network,
    area: state.area,
    update: state.update,
    calls: state.calls.map(copyCall),
    nextRef: state.nextRef,
    reported: state.reported,
    abandonedCalls: state.abandonedCalls,
    interrogating: state.interrogating,
  }) satisfies Record<keyof RadioState, unknown>;
