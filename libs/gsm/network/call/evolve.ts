import { evolveTransits } from '#core/half-call';
import type { CallEvent, HalfCallEvent } from './events.ts';
import { revise, reviseHalf } from './revise.ts';
import type { HalfCall, Subscriber } from './state.ts';

function changeCall(state: Subscriber, call: string, change: (half: HalfCall) => HalfCall): Subscriber {
  const index = state.calls.findIndex((half) => half.call === call);
  const half = state.calls[index];
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return revise(state, { calls: state.calls.with(index, change(half)) });
}

const without = (state: Subscriber, call: string): Subscriber =>
  revise(state, {
    calls: state.calls.filter((half) => half.call !== call),
  });

function evolveHalf(half: HalfCall, event: HalfCallEvent, at: number): HalfCall {
  const calling = half.role === 'calling';
  switch (event.type) {
    case 'CallConfirmed':
      return reviseHalf(half, { phase: 'callConfirmed', timer: event.timer });
    case 'CallAlerted':
      return reviseHalf(half, {
        phase: calling ? 'callDelivered' : 'callReceived',
        leg: event.leg,
        timer: event.timer,
      });
    case 'CallConnected': {
      const { call, role, ti, other } = half;
      const { leg, timer, talker } = event;
      return { call, role, ti, other, leg, phase: calling ? 'connectIndication' : 'active', timer, talker };
    }
    case 'ConnectionAcknowledged':
      return reviseHalf(half, { phase: 'active', timer: event.timer });
    case 'HoldRequested':
      return reviseHalf(half, { shuttleBy: event.due });
    case 'ShuttleAbandoned':
      return reviseHalf(half, { shuttleBy: undefined });
    case 'CallHeld':
      return reviseHalf(half, { shuttleBy: undefined, heldSince: at, timer: event.timer });
    case 'CallRetrieved':
      return reviseHalf(half, { heldSince: undefined, timer: event.timer });
    case 'HeldByOtherParty':
    case 'RetrievedByOtherParty':
      return reviseHalf(half, { heldByOther: event.type === 'HeldByOtherParty', timer: event.timer });
    case 'TransmissionChanged':
      return reviseHalf(half, { talker: event.talker });
    case 'ReleaseRequested':
      return reviseHalf(half, { phase: 'releaseRequest', timer: event.timer, cause: event.cause });
    case 'ReleaseRepeated':
      return reviseHalf(half, { releaseRepeated: true, timer: event.timer });
  }
}

export function evolveCall(state: Subscriber, event: CallEvent, at: number): Subscriber {
  const { call } = event;
  switch (event.type) {
    case 'CallInitiated':
    case 'CallOffered': {
      const { ti, other, leg, timer, waiting, offer, talker } = event;
      const [role, phase] =
        event.type === 'CallOffered' ? (['called', 'callPresent'] as const) : (['calling', 'callProceeding'] as const);
      return revise(state, {
        calls: [...state.calls, { call, role, ti, other, leg, phase, timer, waiting, offer, talker }],
      });
    }
    case 'CallCleared': {
      const { timer, cause } = event;
      if (!timer) return without(state, call);
      const phase = timer.name === 't305' ? 'disconnectIndication' : 'releaseRequest';
      return changeCall(state, call, ({ role, ti, other, leg }) => ({
        call,
        role,
        ti,
        other,
        leg,
        phase,
        timer,
        cause,
      }));
    }
    case 'TransactionEnded':
      return without(state, call);
    case 'ForwardedCallArrived': {
      const rejoined = { type: 'TransitRejoined', call, leg: event.leg.name, newLeg: event.leg } as const;
      return revise(state, { transits: evolveTransits(state.transits, rejoined) });
    }
    case 'CallHeld': {
      const { inPlaceOf } = event;
      const freed = inPlaceOf
        ? changeCall(state, inPlaceOf, (half) => reviseHalf(half, { heldSince: undefined }))
        : state;
      return revise(
        changeCall(freed, call, (half) => evolveHalf(half, event, at)),
        { peak: 1 },
      );
    }
    default:
      return changeCall(state, call, (half) => evolveHalf(half, event, at));
  }
}
