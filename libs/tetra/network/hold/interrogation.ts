import { InterrogationFailure } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';
import { presented } from '../call/presentation.ts';
import { heldCalls } from '../state.ts';

/** INTERROGATE: 5.4.2.1.2, and 5.4.2.2.4 for its failures. */
export function onInterrogate(d: TetraDecision): void {
  const { state, context } = d;
  // While calls are still on their way, no list would be true.
  const arrival = state.locationChange?.arrival;
  if (!state.subscription?.hold || state.area === undefined || (arrival && arrival.expected?.held.length !== 0)) {
    const reason = state.subscription?.hold ? 'rejected' : 'notSubscribed';
    d.record({ type: 'InterrogationRefused', reason });
    const cause = InterrogationFailure[reason];
    return transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'INTERROGATE ACK', success: false, cause }] });
  }
  const calls = heldCalls(state).map(({ callId, other }) => ({ callId, ...presented(other, context) }));
  d.record({ type: 'HeldCallsInterrogated', count: calls.length });
  transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'INTERROGATE ACK', success: true, calls }] });
}
