import { type Evolution, isOn } from '#core/half-call';
import { addCall, remember } from '../call/change-calls.ts';
import { revise } from '../copy-state.ts';
import { gone, registered } from '../registration/evolve.ts';
import type { Arrival, DeferredRequest, Departure, LocationChange } from '../move-state.ts';
import { type HalfCall, isHeld, type Subscriber } from '../state.ts';
import type { MigrationEvent } from './events.ts';
import { pathEvolution } from './evolve-path.ts';

type Named<Type> = Extract<MigrationEvent, { type: Type }>;

export const migrationEvolution: Evolution<Subscriber, MigrationEvent> = {
  SubscriberMigratedOut: (state, { visitor, removalDue }) => revise(gone(state, visitor), { removalDue }),
  RemovalConfirmed: (state) => revise(state, { removalDue: undefined }),
  DepartureDeferred: (state, { to, restoration }) =>
    changeArrival(state, (arrival) => departed(arrival, { to, restoration })),
  CallMigratedOut: migrateOut,
  CallMigrationCompleted: (state, { call, leg }) =>
    revise(state, {
      transits: state.transits.map((transit) =>
        isOn(transit, call, leg) ? { ...transit, handover: undefined } : transit,
      ),
    }),
  CallMigrationFailed: (state, { call, leg }) =>
    revise(state, { transits: state.transits.filter((transit) => !isOn(transit, call, leg)) }),

  SubscriberMigratedIn: (state, { area }, at) => registered(state, area, at),
  CallsExpected: (state, { from, due, departure, returns }) =>
    revise(state, { locationChange: { due, lost: [], arrival: { from, requests: [], departure, returns } } }),
  ReturnDeferred: (state, { from }) =>
    changeArrival(state, (arrival) => ({ ...arrival, returns: [...(arrival.returns ?? []), { from }] })),
  CallsAnnounced: announce,
  RequestDeferred: deferRequest,
  RequestResumed: stopWaiting,
  RequestDropped: stopWaiting,
  IncomingCallDeferred: (state, { setup, from }) => revise(state, { waitingCall: { setup, from } }),
  IncomingCallResumed: (state) => revise(state, { waitingCall: undefined }),
  IncomingCallDropped: (state) => revise(state, { waitingCall: undefined }),
  CallMigratedIn: migrateIn,
  CallMigrationRefused(state, { callId, expected }) {
    if (!expected) return state;
    if (state.locationChange?.arrival?.expected?.held.includes(callId)) return lose(state, [callId]);
    return changeArrival(state, (arrival) => noLongerExpected(arrival, [callId]));
  },
  HeldCallsLost: (state, { callIds }) => lose(state, callIds),

  ...pathEvolution,
};

function changeArrival(state: Subscriber, arrival: (arrival: Arrival) => Arrival, rest?: Partial<LocationChange>) {
  const change = state.locationChange;
  if (!change?.arrival) throw new Error('The subscriber is not migrating');
  return revise(state, { locationChange: { ...change, ...rest, arrival: arrival(change.arrival) } });
}

/** The subscriber has ended their latest stay. */
function departed(arrival: Arrival, departure: Departure): Arrival {
  const latest = arrival.returns?.at(-1);
  return latest
    ? { ...arrival, returns: arrival.returns?.with(-1, { ...latest, departure }) }
    : { ...arrival, departure };
}

function noLongerExpected({ expected, ...arrival }: Arrival, callIds: number[]): Arrival {
  const held = expected?.held.filter((callId) => !callIds.includes(callId)) ?? [];
  const active = callIds.includes(expected?.active ?? 0) ? undefined : expected?.active;
  const former = held.length > 0 || active !== undefined ? expected?.former : undefined;
  return { ...arrival, expected: { held, active, former } };
}

function lose(state: Subscriber, callIds: number[]): Subscriber {
  const lost = [...(state.locationChange?.lost ?? []), ...callIds];
  const cleared = callIds.map((callId) => ({ callId, everHeld: true }));
  return remember(
    changeArrival(state, (arrival) => noLongerExpected(arrival, callIds), { lost }),
    cleared,
  );
}

function announce(
  state: Subscriber,
  { manifest, heldCallsSupported, due }: Named<'CallsAnnounced'>,
  at: number,
): Subscriber {
  const { held, active, lost, cleared, ended = [], former, clearedLately, justEnded } = manifest;
  const expected = { held: heldCallsSupported ? held : [], active, former };
  const unsupported = heldCallsSupported ? [] : held.map((callId) => ({ callId, everHeld: true, unsupported: true }));
  const announced = changeArrival(state, (arrival) => ({ ...arrival, expected }), {
    due,
    lost: heldCallsSupported ? lost : [],
  });
  // What this SwMI remembers from an earlier stay is not what the radio knows now.
  const remembered = [...ended, ...cleared].map((callId) => ({
    callId,
    everHeld: cleared.includes(callId),
    toldAt: clearedLately?.includes(callId) || justEnded?.includes(callId) ? at : undefined,
    withdrawn: justEnded?.includes(callId) || undefined,
  }));
  return remember(revise(announced, { cleared: [] }), [...remembered, ...unsupported]);
}

function deferRequest(state: Subscriber, { callId, pdu, waiting }: Named<'RequestDeferred'>): Subscriber {
  if (waiting) return revise(state, { waiting: [...(state.waiting ?? []), waiting] });
  const { registering, area } = state;
  const added = (requests: DeferredRequest[] = []) => [...requests.filter((r) => r.callId !== callId), { callId, pdu }];
  return registering && area === undefined
    ? revise(state, { registering: { ...registering, requests: added(registering.requests) } })
    : changeArrival(state, (arrival) => ({ ...arrival, requests: added(arrival.requests) }));
}

function stopWaiting(state: Subscriber, ended: { request: string; callId: number }): Subscriber {
  const waiting = state.waiting?.filter(({ request, callId }) => request !== ended.request || callId !== ended.callId);
  return revise(state, { waiting: waiting?.length ? waiting : undefined });
}

function migrateIn(state: Subscriber, { call, half, leg, timer, restoreBy }: Named<'CallMigratedIn'>): Subscriber {
  const { timeLeft, untimed, ...carried } = half;
  const arrived: HalfCall = {
    ...carried,
    call,
    leg,
    phase: 'connected',
    timer,
    foreign: true,
    formerIds: half.formerIds ?? [],
    restoreBy,
    migrated: true,
  };
  return changeArrival(addCall(state, arrived), (arrival) => ({
    ...noLongerExpected(arrival, [half.callId]),
    requests: arrival.requests.filter(({ callId }) => callId !== half.callId),
  }));
}

function migrateOut(state: Subscriber, { call, leg, due }: Named<'CallMigratedOut'>): Subscriber {
  const half = state.calls.find((candidate) => candidate.call === call);
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return revise(state, {
    calls: state.calls.filter((other) => other !== half),
    transits: [...state.transits, { call, toUser: leg, toOther: half.leg, handover: { due, held: isHeld(half) } }],
  });
}
