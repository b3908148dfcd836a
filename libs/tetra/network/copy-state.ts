import type { HalfCall, Subscriber } from './state.ts';

// What `{ ...state, ...changes }` would give. Node 20 makes a new hidden class for each copy of a copy, and soon
// falls back to copying key by key; with every member named, all states share one class.

export function revise(state: Subscriber, changes: Partial<Subscriber>): Subscriber {
  const copy = {
    subscription: state.subscription,
    area: state.area,
    visiting: state.visiting,
    registeredAt: state.registeredAt,
    soughtAt: state.soughtAt,
    recalled: state.recalled,
    registering: state.registering,
    groups: state.groups,
    removalDue: state.removalDue,
    locationChange: state.locationChange,
    locationRepeat: state.locationRepeat,
    waiting: state.waiting,
    waitingCall: state.waitingCall,
    calls: state.calls,
    transits: state.transits,
    loops: state.loops,
    cleared: state.cleared,
    peak: state.peak,
  } satisfies Record<keyof Subscriber, unknown>;
  return Object.assign(copy, changes);
}

export function reviseHalf(half: HalfCall, changes: Partial<HalfCall>): HalfCall {
  const copy = {
    call: half.call,
    role: half.role,
    other: half.other,
    leg: half.leg,
    path: half.path,
    trail: half.trail,
    seeksShortcut: half.seeksShortcut,
    phase: half.phase,
    duplex: half.duplex,
    basicService: half.basicService,
    floor: half.floor,
    timer: half.timer,
    turnEnds: half.turnEnds,
    suspended: half.suspended,
    queued: half.queued,
    callId: half.callId,
    identifier: half.identifier,
    foreign: half.foreign,
    formerIds: half.formerIds,
    reusedAt: half.reusedAt,
    disownedAt: half.disownedAt,
    heldSince: half.heldSince,
    everHeld: half.everHeld,
    heldByOther: half.heldByOther,
    interrupted: half.interrupted,
    retrievedAt: half.retrievedAt,
    notifiedAt: half.notifiedAt,
    remindAt: half.remindAt,
    restoreBy: half.restoreBy,
    connect: half.connect,
    migrated: half.migrated,
  } satisfies Record<keyof HalfCall, unknown>;
  return Object.assign(copy, changes);
}
