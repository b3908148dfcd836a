import type { HalfCall, Subscriber } from './state.ts';

// What `{ ...state, ...changes }` would give, faster: tetra-network/revise.ts says why.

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

export function reviseHalf(half: HalfCall, changes: Partial<HalfCall>): HalfCall {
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
    shuttleBy: half.shuttleBy,
    heldSince: half.heldSince,
    heldByOther: half.heldByOther,
    cause: half.cause,
    releaseRepeated: half.releaseRepeated,
  } satisfies Record<keyof HalfCall, unknown>;
  return Object.assign(copy, changes);
}
