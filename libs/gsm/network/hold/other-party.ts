import { SsCode } from '#gsm/codec';
import type { Status } from '#core/half-call';
import { type GsmDecision, notification, transmit } from '../decision.ts';
import { type HalfCall, isAnswered, isHeld } from '../state.ts';
import { sendStatus, talkTimer } from './hold-and-retrieve.ts';

/** The other party's hold or retrieval, whether of GSM or, through the gateway, of TETRA (EN 300 392-12-12 5.5.2). */
export function onStatus(d: GsmDecision, half: HalfCall, { holding, demanding }: Status): void {
  if (!isAnswered(half)) return;
  const { call } = half;
  if (holding !== (half.heldByOther ?? false)) {
    const timer = half.phase === 'active' && !isHeld(half) ? talkTimer(d, holding) : half.timer;
    d.record({ type: holding ? 'HeldByOtherParty' : 'RetrievedByOtherParty', call, timer });
    const facility = notification(d, { ssCode: SsCode.hold, callOnHold: holding });
    if (facility) transmit(d, half, { message: 'FACILITY', facility });
  }
  // A handset never asks for the right to talk, so a radio that answered in simplex has it whenever it asks.
  const talker = demanding ? 'called' : 'none';
  if (half.role === 'calling' && half.talker !== undefined && half.talker !== talker) {
    d.record({ type: 'TransmissionChanged', call, talker });
    sendStatus(d, { ...half, talker }, isHeld(half), demanding ? 'TX GRANTED' : 'TX CEASED');
  }
}

/** After a radio's migration has changed the call's path, in case a status was lost with the old one. */
export function repeatStatus(d: GsmDecision, half: HalfCall): void {
  if (!isAnswered(half)) return;
  d.record({ type: 'StatusRepeated', call: half.call });
  sendStatus(d, half, isHeld(half));
}
