import { addressOf, DisconnectCause } from '#tetra/codec';
import { abandon, disconnect } from './clearing.ts';
import type { RadioCall } from './state.ts';
import type { Turn } from './turn.ts';

/** The mandatory address of U-CALL RESTORE, when the other party's identity is restricted. */
const UNKNOWN_PARTY = { ssi: 0 };

/** EN 300 392-2 14.5.1.2.4. It waits for the location update to be accepted. */
export function sendRestore(turn: Turn, call: RadioCall): void {
  const { registration, network, durations } = turn.state;
  if (registration !== 'registered') return;
  call.callAttempts++;
  call.formerId = undefined;
  turn.send({
    pdu: 'U-CALL RESTORE',
    callId: call.callId,
    requestToTransmit: call.floor === 'talking' || call.floor === 'requested',
    otherParty: call.party === undefined ? UNKNOWN_PARTY : addressOf(call.party, network),
    basicService: {},
  });
  turn.start(call, 't306', durations.t306);
}

export function onT306(turn: Turn, call: RadioCall): void {
  if (call.callAttempts < turn.state.attempts) sendRestore(turn, call);
  else if (call.foreignId) abandon(turn, call, DisconnectCause.timerExpiry);
  else disconnect(turn, call, DisconnectCause.timerExpiry);
}
