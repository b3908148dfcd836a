import { rejectOf, SsNotification, type Component, type NotifyInvoke, type Reject } from '#gsm/codec';
import type { Notice } from './primitives.ts';
import { isClearing, type HandsetCall } from './state.ts';
import type { Turn } from './turn.ts';

/** The rejects that some components are owed. The first is enough to say so, and keeps the answer short. */
export const rejectsFor = (components: readonly Component[]): Reject[] =>
  components.flatMap((component) => (component.component === 'unusable' ? [rejectOf(component)] : [])).slice(0, 1);

function noticeOf({ callOnHold, callIsWaiting, ssNotification = 0 }: NotifyInvoke): Notice | undefined {
  if (callOnHold !== undefined) return callOnHold ? 'held' : 'retrieved';
  if (callIsWaiting) return 'waiting';
  return ssNotification & (SsNotification.forwardedCall | SsNotification.outgoingCallForwarded)
    ? 'forwarded'
    : undefined;
}

/** TS 24.083 1.1, 2.1.2 and 2.1.3: notifySS, in whichever message of the call it comes. */
export function onFacility(turn: Turn, call: HandsetCall, components: readonly Component[]): void {
  if (isClearing(call) || !turn.state.calls.includes(call)) return;
  for (const component of components) {
    if (component.component !== 'invoke' || component.operation !== 'notifySS') continue;
    call.heldByOther = component.callOnHold ?? call.heldByOther;
    const notice = noticeOf(component);
    if (notice) turn.tell({ type: 'notified', call: call.ref, notice });
  }
  const facility = rejectsFor(components);
  if (facility.length > 0) turn.send(call, { message: 'FACILITY', facility });
}
