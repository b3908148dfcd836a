import type { MobilityEvent } from './events.ts';
import { revise, reviseHalf } from './revise.ts';
import { isHeld, type Subscriber } from './state.ts';

/** An identifier means something in one area only. */
const withoutIdentifiers = (state: Subscriber) =>
  state.calls.map((half) => reviseHalf(half, { identifier: undefined }));

const registered = (state: Subscriber, area: number, at: number): Subscriber =>
  revise(state, {
    area,
    registeredAt: at,
    visiting: undefined,
    registering: undefined,
  });

/** A visited SwMI keeps no profile of those who have left. */
const gone = (state: Subscriber, visitor: boolean): Subscriber =>
  revise(state, {
    area: undefined,
    subscription: visitor ? undefined : state.subscription,
    calls: withoutIdentifiers(state),
  });

export function evolveMobility(state: Subscriber, event: MobilityEvent, at: number): Subscriber {
  switch (event.type) {
    case 'SubscriberProvisioned':
    case 'ProfileReceived':
      return revise(state, { subscription: event.subscription });
    case 'SubscriberWithdrawn':
      return revise(gone(state, true), { visiting: undefined });
    case 'SubscriberDetached':
      return revise(gone(state, event.visitor), { registering: undefined });
    case 'SubscriberMigratedOut':
      return gone(state, event.visitor);
    case 'SubscriberAttached':
    case 'SubscriberMigratedIn':
      return registered(state, event.area, at);
    case 'SubscriberRoamed': {
      const calls = withoutIdentifiers(state).map((half) =>
        isHeld(half) ? half : reviseHalf(half, { restoreBy: event.restoreBy }),
      );
      return revise(registered(state, event.area, at), { calls });
    }
    case 'RegistrationStarted':
      return revise(state, { registering: { area: event.area, updateType: event.updateType, due: event.due } });
    case 'HomeSwmiAsked':
      return revise(state, { registering: state.registering && { ...state.registering, askedAt: at } });
    case 'RegistrationRefused':
      return state.registering ? revise(state, { registering: undefined }) : state;
    case 'VisitRegistered':
      return revise(state, { visiting: event.network, registeredAt: event.registeredAt });
    case 'VisitEnded':
      return revise(state, { visiting: undefined });
  }
}
