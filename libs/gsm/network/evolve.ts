import { evolveTransits } from '#core/half-call';
import type { GsmEvent, RegisterEvent } from './events.ts';
import { evolveCall } from './evolve-call.ts';
import { revise } from './revise.ts';
import type { Subscriber } from './state.ts';

function evolveRegisters(state: Subscriber, event: RegisterEvent, at: number): Subscriber {
  const { subscription, registering, requests, calls, transits, peak } = state;
  switch (event.type) {
    case 'SubscriberProvisioned':
      return revise(state, { subscription: event.subscription, registering: undefined });
    case 'CallWaitingActivated':
    case 'CallWaitingDeactivated': {
      const callWaiting = { provisioned: true, active: event.active };
      return revise(state, { subscription: subscription && { ...subscription, callWaiting } });
    }
    case 'SubscriberWithdrawn':
    case 'LocationCancelled':
      return { requests: [], calls, transits, peak };
    case 'SubscriberAttached':
    case 'SubscriberRoamed': {
      const location = { area: event.area, ssScreening: event.ssScreening };
      return revise(state, { location, vlr: undefined, registering: undefined, registeredAt: at });
    }
    case 'SubscriberDetached':
      return revise(state, { location: undefined, requests: [] });
    case 'VisitRegistered': {
      const { network, ticket, registeredAt } = event;
      return revise(state, { location: undefined, vlr: { network, ticket }, registeredAt });
    }
    case 'HlrAsked': {
      const { ticket, area, ssScreening, networks: asked } = event;
      return revise(state, {
        ticket,
        registering: state.location ? undefined : { ...registering, area, ssScreening, asked },
      });
    }
    case 'HlrDeclined': {
      const asked = registering?.asked.filter((network) => network !== event.network) ?? [];
      return revise(state, { registering: registering && asked.length > 0 ? { ...registering, asked } : undefined });
    }
    case 'SubscriberDataReceived':
      return revise(state, { subscription: event.subscription, home: event.home });
    case 'MessageDeferred': {
      const deferred = { messages: [...(registering?.deferred?.messages ?? []), event.hex], due: event.due };
      return revise(state, { registering: registering && { ...registering, deferred } });
    }
    case 'DeferralEnded':
      return revise(state, { registering: registering && { ...registering, deferred: undefined } });
    case 'ControlRequested':
      return revise(state, { requests: [...requests, { ...event.request, ticket: event.ticket, due: event.due }] });
    case 'ControlConcluded':
      return revise(state, { requests: requests.filter(({ ticket }) => ticket !== event.ticket) });
  }
}

export function evolve(state: Subscriber, event: GsmEvent, at: number): Subscriber {
  switch (event.type) {
    case 'CallInitiated':
    case 'CallOffered':
    case 'CallConfirmed':
    case 'CallAlerted':
    case 'CallConnected':
    case 'ConnectionAcknowledged':
    case 'HoldRequested':
    case 'ShuttleAbandoned':
    case 'CallHeld':
    case 'CallRetrieved':
    case 'HeldByOtherParty':
    case 'RetrievedByOtherParty':
    case 'TransmissionChanged':
    case 'CallCleared':
    case 'ReleaseRequested':
    case 'ReleaseRepeated':
    case 'TransactionEnded':
    case 'ForwardedCallArrived':
      return evolveCall(state, event, at);
    case 'SubscriberProvisioned':
    case 'CallWaitingActivated':
    case 'CallWaitingDeactivated':
    case 'SubscriberWithdrawn':
    case 'SubscriberAttached':
    case 'SubscriberRoamed':
    case 'SubscriberDetached':
    case 'VisitRegistered':
    case 'HlrAsked':
    case 'HlrDeclined':
    case 'SubscriberDataReceived':
    case 'LocationCancelled':
    case 'MessageDeferred':
    case 'DeferralEnded':
    case 'ControlRequested':
    case 'ControlConcluded':
      return evolveRegisters(state, event, at);
    case 'CallRouted':
    case 'TransitClaimed':
    case 'TransitRejoined':
    case 'TransitReleased':
      return revise(state, { transits: evolveTransits(state.transits, event) });
    case 'MessageRelayed':
    case 'HoldRefused':
    case 'RetrievalRefused':
    case 'CallRefused':
    case 'PduRefused':
    case 'CallForwarded':
    case 'StatusReported':
    case 'StatusRepeated':
    case 'OperationRefused':
    case 'CallWaitingInterrogated':
    case 'RegistrationRefused':
    case 'VisitRefused':
      return state;
    default:
      throw new Error(`Unknown event ${(event satisfies never as GsmEvent).type}`);
  }
}
