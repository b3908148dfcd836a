import type { Context, Input, Registration, Speech } from '#core/engine';
import { farEnd } from '#core/half-call';
import type { GsmEvent } from '../events.ts';
import { fits, homesOf } from '../register/imsi.ts';
import { isLocationUpdate } from '../service/requests.ts';
import { isAnswered, isHeld, type Subscriber } from '../state.ts';

/** The reject causes of TS 24.008 10.5.3.6. */
const REJECT_CAUSES = { unknownIdentity: 2, unknownNetwork: 11, networkFailure: 17, timerExpired: 17 };

const refused = (reason: keyof typeof REJECT_CAUSES): Registration => ({
  accepted: false,
  reason,
  cause: REJECT_CAUSES[reason],
});

const registers = (input: Input) => 'attach' in input || ('hex' in input && isLocationUpdate(input.hex));

export function registration(
  event: GsmEvent,
  input: Input,
  before: Subscriber,
  { subscriber, settings }: Context,
): Registration | undefined {
  switch (event.type) {
    case 'SubscriberAttached':
    case 'SubscriberRoamed':
      // A handover moves the subscriber too, and is owed no answer.
      return registers(input) || before.registering ? { accepted: true } : undefined;
    case 'RegistrationRefused': {
      if (event.reason !== 'unknownIdentity') return refused('networkFailure');
      // Cause 2 makes a handset give its SIM up, which only the SIM's own network may ask for (4.4.4.7).
      const hasHlr = fits(subscriber, settings.network) || homesOf(subscriber, settings).length > 0;
      return refused(hasHlr ? 'unknownIdentity' : 'unknownNetwork');
    }
    case 'HlrOverdue':
      return refused('timerExpired');
    case 'SubscriberProvisioned':
      // It ends the search for another HLR. The handset's next attempt succeeds.
      return before.registering?.due === undefined ? undefined : refused('networkFailure');
    default:
      return undefined;
  }
}

/** 03.83 2.1: a hold by either party interrupts the call both ways. */
export function speech({ calls }: Subscriber): Speech | undefined {
  const half = calls.find((half) => isAnswered(half) && !isHeld(half) && !half.heldByOther);
  return half && { call: half.call, with: farEnd(half) };
}
