import type { Evolution } from '#core/half-call';
import { reviseCall } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { RestartEvent } from './events.ts';

export const restartEvolution: Evolution<Subscriber, RestartEvent> = {
  StatusEnquired: (state, { call, enquiry }) => reviseCall(state, call, { enquiry }),
  EnquiryPlanned: (state, { call, due }) => reviseCall(state, call, { enquiry: { sent: 0, due } }),
  EnquiryAnswered: (state, { call }) => reviseCall(state, call, { enquiry: undefined }),
};
