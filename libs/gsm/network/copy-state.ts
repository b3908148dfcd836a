import type { HalfCall, Subscriber } from './state.ts';

// These give what `{ ...state, ...changes }` would, but faster: with every member named, all copies share one of
// V8's hidden classes.

export function revise(state: Subscriber, changes: Partial<Subscriber>): Subscriber {
  const copy = {
    subscription: state.subscription,
    location: state.location,
    vlr: state.vlr,
    registeredAt: state.registeredAt,
    home: state.home,
    ticket: state.ticket,
    registering: state.registering,
    requests: state.requests,
    calls: state.calls,
    transits: state.transits,
    peak: state.peak,
  } satisfies Record<keyof Subscriber, unknown>;
  return Object.assign(copy, changes);
}

function reviseHalf(half: HalfCall, changes: Partial<HalfCall>): HalfCall {
  const copy = {
    call: half.call,
    role: half.role,
    ti: half.ti,
    other: half.other,
    leg: half.leg,
    phase: half.phase,
    timer: half.timer,
    waiting: half.waiting,
    offer: half.offer,
    talker: half.talker,
    data: half.data,
    enquiry: half.enquiry,
    shuttleBy: half.shuttleBy,
    heldSince: half.heldSince,
    heldByOther: half.heldByOther,
    cause: half.cause,
    releaseRepeated: half.releaseRepeated,
  } satisfies Record<keyof HalfCall, unknown>;
  return Object.assign(copy, changes);
}

export function replaceCall(state: Subscriber, call: string, replace: (half: HalfCall) => HalfCall): Subscriber {
  const index = state.calls.findIndex((half) => half.call === call);
  const half = state.calls[index];
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return revise(state, { calls: state.calls.with(index, replace(half)) });
}

export const reviseCall = (state: Subscriber, call: string, changes: Partial<HalfCall>): Subscriber =>
  replaceCall(state, call, (half) => reviseHalf(half, changes));
