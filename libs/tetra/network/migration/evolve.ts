import { isOn } from '#core/half-call';
import type { LocationChangeEvent } from './events.ts';
import { revise } from './revise.ts';
import { addCall, remember, told } from './evolve-call.ts';
import {
  type Arrival,
  type DeferredRequest,
  type HalfCall,
  isHeld,
  type LocationChange,
  type Subscriber,
} from './state.ts';

type Named<Type> = Extract<LocationChangeEvent, { type: Type }>;

function changeArrival(state: Subscriber, arrival: (arrival: Arrival) => Arrival, rest?: Partial<LocationChange>) {
  const change = state.locationChange;
  if (!change?.arrival) throw new Error('The subscriber is not migrating');
  return revise(state, { locationChange: { ...change, ...rest, arrival: arrival(change.arrival) } });
}

function noLongerExpected({ expected, ...arrival }: Arrival, callIds: number[]): Arrival {
  const held = expected?.held.filter((callId) => !callIds.includes(callId)) ?? [];
  const active = callIds.includes(expected?.active ?? 0) ? undefined : expected?.active;
  return { ...arrival, expected: { held, active } };
}

function lose(state: Subscriber, callIds: number[]): Subscriber {
  const lost = [...(state.locationChange?.lost ?? []), ...callIds];
  const cleared = callIds.map((callId) => ({ callId, everHeld: true }));
  return remember(
    changeArrival(state, (arrival) => noLongerExpected(arrival, callIds), { lost }),
    cleared,
  );
}

function announce(state: Subscriber, { manifest, heldCallsSupported, due }: Named<'CallsAnnounced'>): Subscriber {
  const { held, active, lost, cleared, ended = [] } = manifest;
  const expected = { held: heldCallsSupported ? held : [], active };
  const unsupported = heldCallsSupported ? [] : held.map((callId) => ({ callId, everHeld: true, unsupported: true }));
  const announced = changeArrival(state, (arrival) => ({ ...arrival, expected }), {
    due,
    lost: heldCallsSupported ? lost : [],
  });
  // What this SwMI remembers from an earlier stay is not what the radio knows now.
  const remembered = [...ended, ...cleared].map((callId) => ({ callId, everHeld: cleared.includes(callId) }));
  return remember(revise(announced, { cleared: [] }), [...remembered, ...unsupported]);
}

function deferRequest(state: Subscriber, { callId, pdu }: Named<'RequestDeferred'>): Subscriber {
  const { registering, area } = state;
  const added = (requests: DeferredRequest[] = []) => [...requests.filter((r) => r.callId !== callId), { callId, pdu }];
  return registering && area === undefined
    ? revise(state, { registering: { ...registering, requests: added(registering.requests) } })
    : changeArrival(state, (arrival) => ({ ...arrival, requests: added(arrival.requests) }));
}

function migrateIn(state: Subscriber, { call, half, leg, timer, restoreBy }: Named<'CallMigratedIn'>): Subscriber {
  const { timeLeft, ...carried } = half;
  const arrived: HalfCall = {
    ...carried,
    call,
    leg,
    phase: 'connected',
    timer,
    foreign: true,
    formerIds: [],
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

export function evolveLocationChange(state: Subscriber, event: LocationChangeEvent): Subscriber {
  switch (event.type) {
    case 'LocationChangeStarted':
      return revise(state, { locationChange: { lost: [], ...state.locationChange, due: event.due } });
    case 'CallsExpected':
      return revise(state, {
        locationChange: { due: event.due, lost: [], arrival: { from: event.from, requests: [] } },
      });
    case 'CallsAnnounced':
      return announce(state, event);
    case 'RequestDeferred':
      return deferRequest(state, event);
    case 'CallMigratedIn':
      return migrateIn(state, event);
    case 'CallMigrationRefused':
      if (!event.expected) return state;
      if (state.locationChange?.arrival?.expected?.held.includes(event.callId)) return lose(state, [event.callId]);
      return changeArrival(state, (arrival) => noLongerExpected(arrival, [event.callId]));
    case 'HeldCallsLost':
      return lose(state, event.callIds);
    case 'DepartureDeferred':
      return changeArrival(state, (arrival) => ({
        ...arrival,
        departure: { to: event.to, restoration: event.restoration },
      }));
    case 'LocationChangeEnded':
      return revise(state, { locationChange: undefined });
    case 'LocationChangeReported': {
      const listed = state.calls.filter((half) => event.changed.some(({ newCallId }) => newCallId === half.identifier));
      return listed.reduce<Subscriber>(
        (next, half) => told(next, half.call),
        revise(state, { locationChange: undefined }),
      );
    }
    case 'CallMigratedOut':
      return migrateOut(state, event);
    case 'CallMigrationCompleted': {
      const transits = state.transits.map((transit) =>
        isOn(transit, event.call, event.leg) ? { ...transit, handover: undefined } : transit,
      );
      return revise(state, { transits });
    }
    case 'CallMigrationFailed':
      return revise(state, { transits: state.transits.filter((transit) => !isOn(transit, event.call, event.leg)) });
  }
}
