import type { AirMessage } from '#core/engine';
import { start } from '#core/half-call';
import type { UplinkPdu } from '#tetra/codec';
import { DUMMY_CALL_ID } from '../call/clearing.ts';
import { leastLikely } from '../call/identifiers.ts';
import type { TetraDecision } from '../decision.ts';
import type { WaitingRequest } from '../move-state.ts';
import { callMeant, type Subscriber } from '../state.ts';

// Calls on their way from the old SwMI are the radio's calls (5.4.3.1). A request whose answer depends on them waits.

export type CmcePdu = Extract<UplinkPdu, { facilities?: unknown }>;

type Request = Pick<WaitingRequest, 'request' | 'callId'>;

/** Two for each call that a radio can have. More are dropped, and the radio repeats them. */
const MOST_WAITING = 16;

const JUDGED = ['INVOKE', 'RETRIEVE', 'INTERROGATE'];

function requestIn(pdu: CmcePdu): Request {
  const clears = pdu.pdu === 'U-DISCONNECT' || pdu.pdu === 'U-RELEASE';
  const ss =
    clears || pdu.pdu === 'U-SETUP' ? undefined : pdu.facilities?.find((facility) => JUDGED.includes(facility.pdu));
  return { request: ss?.pdu ?? pdu.pdu, callId: 'callId' in pdu ? pdu.callId : DUMMY_CALL_ID };
}

const isSame = (a: Request, b: Request): boolean => a.request === b.request && a.callId === b.callId;

/** Whether nothing is known yet of the calls that the radio may bring. */
function unlisted({ registering, locationChange }: Subscriber): boolean {
  const arrival = locationChange?.arrival;
  return registering !== undefined || (arrival !== undefined && (!arrival.expected || arrival.departure !== undefined));
}

/** Whether an active call may yet arrive. */
export const mayBeInCall = (state: Subscriber): boolean =>
  unlisted(state) || state.locationChange?.arrival?.expected?.active !== undefined;

export function mustWait(state: Subscriber, { request, callId }: Request): boolean {
  const arrival = state.locationChange?.arrival;
  if (!arrival && !state.registering) return false;
  if (request === 'INTERROGATE') return true;
  if (request === 'U-SETUP') return mayBeInCall(state);
  if (callId === DUMMY_CALL_ID) return false;
  if (callMeant(state, callId)) {
    if (request === 'U-DISCONNECT' || request === 'U-RELEASE') return false;
    if (state.area === undefined || state.registering || arrival?.departure) return true;
    return request === 'RETRIEVE' ? mayBeInCall(state) : request === 'INVOKE' && unlisted(state);
  }
  // It is refused once LOCATION CHANGE has said that the call is lost.
  if (request === 'RETRIEVE' && state.locationChange?.lost.includes(callId)) return true;
  const { held = [], active, former = [] } = arrival?.expected ?? {};
  return unlisted(state) || callId === active || held.includes(callId) || former.includes(callId);
}

/** Keeps a request that cannot be judged yet. Returns whether that is all there is to do now. */
export function defer(d: TetraDecision, pdu: CmcePdu, { hex, bits, area }: AirMessage & { area: number }): boolean {
  const { state, context } = d;
  if (!state.locationChange?.arrival && !state.registering) return false;
  const { waiting = [] } = state;
  const asked = requestIn(pdu);
  const { request, callId } = asked;
  const setup = waiting.find((other) => other.request === 'U-SETUP');
  if (setup && request === 'U-DISCONNECT' && callId === DUMMY_CALL_ID) dropRequest(d, setup);
  if (!mustWait(state, asked) || (JUDGED.includes(request) && !context.settings.hold.supported)) return false;

  // Of a request that comes again, the later counts: another may have undone the first meanwhile.
  const earlier = waiting.find((other) => isSame(other, asked));
  if (earlier && earlier === waiting.at(-1)) d.ignore(`${request} is waiting already`);
  else if (!earlier && waiting.length >= MOST_WAITING) d.ignore(`${MOST_WAITING} requests are waiting already`);
  else {
    if (earlier) dropRequest(d, earlier);
    // These two have no timer at the radio that would end the wait, so Tloc_change does.
    const impatient = request === 'INTERROGATE' || (request === 'U-SETUP' && leastLikely(d) !== undefined);
    const due = impatient && state.area !== undefined ? start(context, 'locChange').due : undefined;
    d.record({
      type: 'RequestDeferred',
      pdu: pdu.pdu,
      callId,
      waiting: { request, callId, area, message: { hex, bits }, due },
    });
  }
  return true;
}

export function dropRequest(d: TetraDecision, { request, callId }: Request): void {
  d.record({ type: 'RequestDropped', request, callId });
}

/** Whether the radio has left since it asked. Its wish to end a call holds wherever it is. */
export function isOvertaken(state: Subscriber, { request, area }: WaitingRequest): boolean {
  const present = state.registering?.area ?? state.area;
  if (request === 'U-SETUP') return present !== area;
  return present === undefined && !(request === 'U-DISCONNECT' && state.locationChange?.arrival);
}
