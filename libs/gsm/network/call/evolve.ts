import { answered, type Evolution, unchanged } from '#core/half-call';
import { replaceCall, revise, reviseCall } from '../copy-state.ts';
import type { HalfCall, Subscriber } from '../state.ts';
import type { CallEvent } from './events.ts';

const opening =
  (role: HalfCall['role'], phase: HalfCall['phase']) =>
  (
    state: Subscriber,
    { call, ti, other, leg, timer, waiting, offer, talker, data }: Omit<HalfCall, 'role' | 'phase'>,
  ) =>
    revise(state, {
      calls: [...state.calls, { call, role, ti, other, leg, phase, timer, waiting, offer, talker, data }],
    });

const without = (state: Subscriber, call: string): Subscriber =>
  revise(state, { calls: state.calls.filter((half) => half.call !== call) });

export const callEvolution: Evolution<Subscriber, CallEvent> = {
  CallInitiated: opening('calling', 'callProceeding'),
  CallOffered: opening('called', 'callPresent'),
  CallRefused: unchanged,
  CallConfirmed: (state, { call, timer }) => reviseCall(state, call, { phase: 'callConfirmed', timer }),
  CallAlerted(state, { call, leg, timer }) {
    const calling = state.calls.some((half) => half.call === call && half.role === 'calling');
    return reviseCall(state, call, { phase: calling ? 'callDelivered' : 'callReceived', leg, timer });
  },
  CallConnected: (state, { call, leg, timer, talker, answeredBy }) =>
    replaceCall(state, call, ({ role, ti, other, data }) => {
      const phase = role === 'calling' ? 'connectIndication' : 'active';
      return { call, role, ti, other: answered(other, answeredBy), leg, phase, timer, talker, data };
    }),
  ConnectionAcknowledged: (state, { call, timer }) => reviseCall(state, call, { phase: 'active', timer }),
  DtmfRefused: unchanged,
  DtmfStopped: unchanged,
  BearerKept: unchanged,
  ModificationRefused: unchanged,
  CallCleared(state, { call, timer, cause }) {
    if (!timer) return without(state, call);
    const phase = timer.name === 't305' ? 'disconnectIndication' : 'releaseRequest';
    return replaceCall(state, call, ({ role, ti, other, leg }) => ({
      call,
      role,
      ti,
      other,
      leg,
      phase,
      timer,
      cause,
    }));
  },
  ReleaseRequested: (state, { call, timer, cause }) =>
    reviseCall(state, call, { phase: 'releaseRequest', timer, cause }),
  ReleaseRepeated: (state, { call, timer }) => reviseCall(state, call, { releaseRepeated: true, timer }),
  TransactionEnded: (state, { call }) => without(state, call),
};
