import { type Evolution, unchanged } from '#core/half-call';
import { revise, reviseHalf } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { RegistrationEvent } from './events.ts';

export const registrationEvolution: Evolution<Subscriber, RegistrationEvent> = {
  SubscriberProvisioned: (state, { subscription }) => revise(state, { subscription }),
  SubscriberWithdrawn: (state) => revise(gone(state, true), { visiting: undefined }),
  SubscriberAttached: (state, { area }, at) => registered(state, area, at),
  SubscriberDetached: (state, { visitor }) => revise(gone(state, visitor), { registering: undefined }),
  LocationConfirmed: unchanged,
  RegistrationDemanded: unchanged,
  EnergySavingAnswered: unchanged,
  RegistrationRefused: (state) => (state.registering ? revise(state, { registering: undefined }) : state),

  RegistrationStarted: (state, { area, updateType, asks, due, vassi }) =>
    revise(state, { registering: { area, updateType, asks, due, vassi } }),
  RegistrationRepeated: (state, { due }) =>
    revise(state, { registering: state.registering && { ...state.registering, due } }),
  HomeSwmiAsked: (state, { asks = state.registering?.asks }, at) =>
    revise(state, { registering: state.registering && { ...state.registering, asks, askedAt: at } }),
  ProfileReceived: (state, { subscription }) => revise(state, { subscription }),

  VisitRegistered: (state, { network, registeredAt }) => revise(state, { visiting: network, registeredAt }),
  VisitRefused: unchanged,
  VisitEnded: (state) => revise(state, { visiting: undefined }),
  ProfileAccepted: unchanged,
};

/** An identifier means something in one area only. */
export const withoutIdentifiers = (state: Subscriber) =>
  state.calls.map((half) => reviseHalf(half, { identifier: undefined }));

export const registered = (state: Subscriber, area: number, at: number): Subscriber =>
  revise(state, {
    area,
    registeredAt: at,
    visiting: undefined,
    removalDue: undefined,
    registering: undefined,
  });

/** A visited SwMI keeps no profile of those who have left. */
export const gone = (state: Subscriber, visitor: boolean): Subscriber =>
  revise(state, {
    area: undefined,
    groups: undefined,
    subscription: visitor ? undefined : state.subscription,
    calls: withoutIdentifiers(state),
  });
