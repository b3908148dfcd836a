import { Cause, imsiIdentity, NO_TRANSACTION } from '#gsm/codec';
import { drop } from './clearing.ts';
import { finish } from './service-control.ts';
import type { Refusal, Turn } from './turn.ts';

/** TS 24.008 10.5.1.5: release 99, early classmark sending, A5/1, power class 4. */
const CLASSMARK = 0x53;

/** TS 24.008 4.3.4.1: every transaction is released locally, and no answer is awaited. */
export function detach(turn: Turn): Refusal {
  const { state } = turn;
  for (const call of state.calls) drop(turn, call, Cause.normalClearing);
  if (state.service) finish(turn, state.service.operation, { success: false, cause: Cause.normalClearing });
  const identity = imsiIdentity(state.subscriber);
  turn.send({ ti: NO_TRANSACTION }, { message: 'IMSI DETACH INDICATION', classmark: CLASSMARK, identity });
  state.attached = false;
  return undefined;
}
