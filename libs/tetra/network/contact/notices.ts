import type { Registration, Speech } from '#core/engine';
import { farEnd } from '#core/half-call';
import { isPaused, talks } from '../call/right-to-talk.ts';
import type { TetraEvent } from '../events.ts';
import { activeCall, type HalfCall, type Subscriber } from '../state.ts';

/** What the radio is told by D-LOCATION UPDATE ACCEPT or REJECT. */
export function registration(event: TetraEvent): Registration | undefined {
  switch (event.type) {
    case 'SubscriberAttached':
    case 'SubscriberRoamed':
    case 'SubscriberMigratedIn':
    case 'LocationConfirmed':
      return { accepted: true };
    case 'RegistrationRefused': {
      const reason = event.reason === 'itsiUnknown' ? 'unknownIdentity' : event.reason;
      return { accepted: false, reason, cause: event.cause };
    }
    default:
      return undefined;
  }
}

function talkerOf(half: HalfCall): Speech['talker'] {
  if (talks(half)) return 'self';
  return half.floor.talker === 'none' || half.floor.talker === half.role ? 'none' : 'other';
}

/** After a move there is no speech until the call is restored and has a channel (EN 300 392-2 14.5.1.2.4). */
export function speech(state: Subscriber): Speech | undefined {
  const half = activeCall(state);
  if (half?.phase !== 'connected' || isPaused(half)) return undefined;
  if (half.restoreBy !== undefined || half.queued || state.area === undefined) return undefined;
  return { call: half.call, with: farEnd(half), talker: half.duplex ? undefined : talkerOf(half) };
}
