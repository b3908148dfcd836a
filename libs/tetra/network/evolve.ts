import { evolveTransits } from '#core/half-call';
import type { TetraEvent } from './events.ts';
import { evolveCall } from './evolve-call.ts';
import { evolveLocationChange } from './evolve-location-change.ts';
import { evolveMobility } from './evolve-mobility.ts';
import { revise } from './revise.ts';
import type { Subscriber } from './state.ts';

export function evolve(state: Subscriber, event: TetraEvent, at: number): Subscriber {
  switch (event.type) {
    case 'CallHeld':
    case 'CallRetrieved':
    case 'HeldByOtherParty':
    case 'RetrievedByOtherParty':
    case 'CallInitiated':
    case 'CallOffered':
    case 'CallAlerted':
    case 'CallConnected':
    case 'TransmissionChanged':
    case 'CallIdentifierKept':
    case 'HeldCallRenumbered':
    case 'CallRenumbered':
    case 'CallRestored':
    case 'PathIdentified':
    case 'PathJoined':
    case 'CallCleared':
      return evolveCall(state, event, at);

    case 'SubscriberProvisioned':
    case 'ProfileReceived':
    case 'SubscriberWithdrawn':
    case 'SubscriberDetached':
    case 'SubscriberAttached':
    case 'SubscriberRoamed':
    case 'SubscriberMigratedIn':
    case 'SubscriberMigratedOut':
    case 'RegistrationStarted':
    case 'HomeSwmiAsked':
    case 'RegistrationRefused':
    case 'VisitRegistered':
    case 'VisitEnded':
      return evolveMobility(state, event, at);

    case 'LocationChangeStarted':
    case 'CallsExpected':
    case 'CallsAnnounced':
    case 'RequestDeferred':
    case 'CallMigratedIn':
    case 'CallMigrationRefused':
    case 'HeldCallsLost':
    case 'DepartureDeferred':
    case 'LocationChangeEnded':
    case 'LocationChangeReported':
    case 'CallMigratedOut':
    case 'CallMigrationCompleted':
    case 'CallMigrationFailed':
      return evolveLocationChange(state, event);

    case 'CallRouted':
    case 'TransitClaimed':
    case 'TransitRejoined':
    case 'TransitReleased':
      return revise(state, { transits: evolveTransits(state.transits, event) });

    case 'MessageRelayed':
    case 'HoldRefused':
    case 'RetrievalRefused':
    case 'CallRefused':
    case 'RestorationRefused':
    case 'TransmissionRefused':
    case 'InterrogationRefused':
    case 'PduRefused':
    case 'VisitRefused':
    case 'AnswerRepeated':
    case 'HeldCallsInterrogated':
    case 'LocationChangeRepeated':
    case 'LocationConfirmed':
    case 'RegistrationDemanded':
    case 'ProfileAccepted':
    case 'StatusRepeated':
      return state;

    default:
      event satisfies never;
      throw new Error('TETRA has no such event');
  }
}
