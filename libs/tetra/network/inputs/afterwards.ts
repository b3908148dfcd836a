import { decodeUplink } from '#tetra/codec';
import { onSetup } from '../call/incoming.ts';
import { resumeTransmission } from '../call/transmission.ts';
import type { TetraDecision } from '../decision.ts';
import { clearLoops } from '../migration/shortcut.ts';
import { type CmcePdu, dropRequest, isOvertaken, mayBeInCall, mustWait } from '../migration/waiting-requests.ts';
import { completeLocationChange } from '../roaming/end-of-move.ts';
import { endRepeatEarly } from '../roaming/repeated-report.ts';
import type { Subscriber } from '../state.ts';
import { onCmce } from './call-control.ts';

const seeksShortcut = ({ calls }: Subscriber) => calls.some((half) => half.seeksShortcut);

/** Runs after every input: whatever it was, something may have been waiting for it. */
export function afterwards(d: TetraDecision): void {
  // The response comes within this commit.
  if (seeksShortcut(d.state)) return;
  resumeRequests(d);
  completeLocationChange(d);
  resumeRequests(d);
  resumeIncomingCall(d);
  clearLoops(d);
  endRepeatEarly(d);
  for (const half of d.state.calls) resumeTransmission(d, half);
}

/** In the order in which they came, each as if it came now. */
export function resumeRequests(d: TetraDecision): void {
  if (seeksShortcut(d.state)) return;
  for (const waiting of d.state.waiting ?? []) {
    const { request, callId, message, due = Infinity } = waiting;
    if (isOvertaken(d.state, waiting)) {
      dropRequest(d, waiting);
    } else if (due <= d.context.at || !mustWait(d.state, waiting)) {
      d.record({ type: 'RequestResumed', request, callId });
      onCmce(d, decodeUplink(message) as CmcePdu);
    }
  }
}

function resumeIncomingCall(d: TetraDecision): void {
  const { waitingCall, visiting } = d.state;
  if (!waitingCall || (mayBeInCall(d.state) && visiting === undefined)) return;
  d.record({ type: 'IncomingCallResumed', call: waitingCall.setup.call });
  onSetup(d, waitingCall.setup, waitingCall.from);
}
