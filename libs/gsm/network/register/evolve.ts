import { type Evolution, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Location, Subscriber } from '../state.ts';
import type { RegisterEvent } from './events.ts';

/** Calls stay, since the handset has yet to finish clearing them. */
const forgotten = ({ calls, transits, peak }: Subscriber): Subscriber => ({ requests: [], calls, transits, peak });

const located = (
  state: Subscriber,
  { area, ssScreening, heardAt }: Location & { heardAt?: number },
  at: number,
): Subscriber =>
  revise(state, {
    location: { area, ssScreening },
    vlr: undefined,
    registering: undefined,
    registeredAt: heardAt ?? at,
  });

export const registerEvolution: Evolution<Subscriber, RegisterEvent> = {
  SubscriberProvisioned: (state, { subscription }) => revise(state, { subscription, registering: undefined }),
  SubscriberWithdrawn: forgotten,
  VisitRegistered: (state, { network, ticket, registeredAt }) =>
    revise(state, { location: undefined, vlr: { network, ticket }, registeredAt }),
  VisitRefused: unchanged,

  SubscriberAttached: located,
  SubscriberRoamed: located,
  SubscriberDetached: (state) => revise(state, { location: undefined, requests: [] }),
  RegistrationRefused: unchanged,
  LocationCancelled: forgotten,
  HlrAsked: (state, { ticket, area, ssScreening, networks: asked, due }) =>
    revise(state, {
      ticket,
      registering: state.location ? undefined : { ...state.registering, area, ssScreening, asked, due },
    }),
  HlrDeclined(state, event) {
    const { registering } = state;
    const asked = registering?.asked.filter((network) => network !== event.network) ?? [];
    return revise(state, { registering: registering && asked.length > 0 ? { ...registering, asked } : undefined });
  },
  SubscriberDataReceived: (state, { subscription, home }) => revise(state, { subscription, home }),
  MessageDeferred(state, { hex, due }) {
    const { registering } = state;
    const deferred = { messages: [...(registering?.deferred?.messages ?? []), hex], due };
    return revise(state, { registering: registering && { ...registering, deferred } });
  },
  DeferralEnded: (state) =>
    revise(state, { registering: state.registering && { ...state.registering, deferred: undefined } }),
};
