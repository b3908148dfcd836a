import { addressOf, CALL_TIMEOUTS, ClirControl, DisconnectCause, subscriberAt, TransmissionGrant } from '#tetra/codec';
import type { DownlinkPdu, Named, UplinkInput } from '#tetra/codec';
import type { RadioRequest } from '#tetra/radio';
import { callInUse, DUMMY_CALL_ID, type LiteralCall, TIMERS } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

type Opening = Pick<LiteralCall, 'party' | 'externalNumber' | 'hook' | 'duplex' | 'restricted' | 'phase'>;

function open({ state }: Turn, opening: Opening): LiteralCall {
  const idle = { hold: 'idle', heldByOther: false, attempts: 0, callTimeout: 0 } as const;
  const call = { ref: state.nextRef++, callId: DUMMY_CALL_ID, ...opening, ...idle, timers: {} };
  state.calls.push(call);
  return call;
}

/** The PDU of the basic call whose answer the call awaits. */
export function unanswered({ state }: Turn, call: LiteralCall): UplinkInput | undefined {
  const { callId, phase, hook, duplex, externalNumber, cause = DisconnectCause.unknown } = call;
  const party = call.party === undefined ? { ssi: 0 } : addressOf(call.party, state.network);
  const requestToTransmit = duplex || call.transmits === true;
  if (call.restoring) return { pdu: 'U-CALL RESTORE', callId, requestToTransmit, otherParty: party, basicService: {} };
  if (phase === 'clearing') return { pdu: 'U-DISCONNECT', callId, cause };
  if (phase === 'answered') return { pdu: 'U-CONNECT', callId, hook, duplex };
  const clir = call.restricted ? ClirControl.restricted : ClirControl.default;
  if (callId === DUMMY_CALL_ID) return { pdu: 'U-SETUP', hook, duplex, clir, calledParty: party, externalNumber };
  return undefined;
}

export function ask(turn: Turn, call: LiteralCall, timer: 'setup' | 't306' | 't308', duration: number): void {
  const pdu = unanswered(turn, call);
  if (pdu) turn.send(pdu);
  turn.set(call, timer, duration);
  turn.set(call, 'resend', TIMERS.resend);
}

/** EN 300 392-2 14.5.1.1.2. Its note only recommends waiting for a location update to end. */
export function placeCall(turn: Turn, request: Extract<RadioRequest, { type: 'call' }>): Refusal {
  const { state } = turn;
  if (state.update?.kind === 'itsiAttach') return 'the radio is not registered';
  if (callInUse(state)) return 'another call is active or being set up';
  const { to, externalNumber, restricted, hook = false, duplex = false } = request;
  const party = typeof to === 'number' ? subscriberAt({ ssi: to }, state.network) : to;
  const call = open(turn, { party, externalNumber, restricted, hook, duplex, phase: 'calling' });
  ask(turn, call, 'setup', TIMERS.t303);
  turn.tell({ type: 'calling', call: call.ref });
  return undefined;
}

/** 14.5.1.1.1 and 14.5.1.1.3. */
export function onSetup(turn: Turn, pdu: Named<DownlinkPdu, 'D-SETUP'>): void {
  const { state } = turn;
  const { callId, hook, duplex, externalNumber } = pdu;
  const party = pdu.callingParty && subscriberAt(pdu.callingParty, state.network);
  const inUse = callInUse(state);
  const isRepeat = inUse?.callId === callId && inUse.party === party && inUse.phase !== 'connected';
  if (isRepeat && inUse.phase !== 'calling')
    return turn.send(unanswered(turn, inUse) ?? { pdu: 'U-ALERT', callId, duplex });
  if (inUse && inUse.callId !== callId) {
    return turn.send({ pdu: 'U-DISCONNECT', callId, cause: DisconnectCause.calledPartyBusy });
  }
  const call = open(turn, { party, externalNumber, hook, duplex, phase: 'ringing' });
  turn.name([call, callId]);
  turn.tell({ type: 'incoming', call: call.ref, party, externalNumber });
  if (hook) turn.send({ pdu: 'U-ALERT', callId, duplex });
  if (!hook || state.autoAnswer) answer(turn, call);
}

export function answer(turn: Turn, call: LiteralCall): Refusal {
  if (call.phase !== 'ringing') return 'the call is not ringing';
  call.phase = 'answered';
  ask(turn, call, 'setup', TIMERS.t301);
  return undefined;
}

/** 14.5.1.3.1. Nothing but U-CALL RESTORE is sent for a call that has yet to be restored (14.5.1.2.4). */
export function disconnect(turn: Turn, call: LiteralCall, cause: number): Refusal {
  Object.assign(call, { phase: 'clearing', hold: 'idle', cause });
  if (call.restoring) return undefined;
  call.timers = {};
  ask(turn, call, 't308', TIMERS.t308);
  return undefined;
}

/** 14.5.1.2.2 d. Nothing else stops T310: SS-HOLD gives the radio no procedure for it. */
export function startT310(turn: Turn, call: LiteralCall, code = call.callTimeout): void {
  call.callTimeout = code;
  turn.set(call, 't310', CALL_TIMEOUTS[code]);
}

/** 14.5.1.2.1. */
export function onGrant(turn: Turn, call: LiteralCall, grant: number): void {
  if (call.duplex) return;
  const granted = grant === TransmissionGrant.granted;
  call.transmits = granted || grant === TransmissionGrant.queued;
  turn.set(call, 't311', granted ? TIMERS.t311 : undefined);
  const floor = (['talking', 'free', 'requested', 'listening'] as const)[grant] ?? 'free';
  turn.tell({ type: 'floor', call: call.ref, floor });
}

export function transmit(turn: Turn, call: LiteralCall, wanted: boolean): Refusal {
  if (call.duplex) return 'a duplex call has no right to talk';
  if (call.phase !== 'connected' || call.restoring || call.migrated) return 'the call is not active';
  if (!wanted && !call.transmits) return 'the radio is not talking';
  onGrant(turn, call, wanted ? TransmissionGrant.queued : TransmissionGrant.notGranted);
  turn.send({ pdu: wanted ? 'U-TX DEMAND' : 'U-TX CEASED', callId: call.callId });
  return undefined;
}
