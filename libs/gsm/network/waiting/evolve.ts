import type { Bearer } from '#gsm/codec';
import { type Evolution, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { WaitingEvent } from './events.ts';

function withActive(state: Subscriber, { active }: { active: Bearer[] }): Subscriber {
  const { subscription } = state;
  return revise(state, {
    subscription: subscription && { ...subscription, callWaiting: { provisioned: true, active } },
  });
}

export const waitingEvolution: Evolution<Subscriber, WaitingEvent> = {
  CallWaitingActivated: withActive,
  CallWaitingDeactivated: withActive,
  CallWaitingInterrogated: unchanged,
  ControlRequested: (state, { request, ticket, due }) =>
    revise(state, { requests: [...state.requests, { ...request, ticket, due }] }),
  ControlConcluded: (state, { ticket }) =>
    revise(state, { requests: state.requests.filter((request) => request.ticket !== ticket) }),
};
