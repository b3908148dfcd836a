import type { AirMessage, ForgottenInput, RestoredInput } from '#core/engine';
import { concerns, duration, heardLatest, probeLegs } from '#core/half-call';
import { DecodeError, decodeDownlink, DisconnectCause, type DownlinkPdu } from '#tetra/codec';
import { clear, DUMMY_CALL_ID } from '../call/clearing.ts';
import { repeatStatus } from '../call/other-half.ts';
import { lately, type TetraDecision, transmit } from '../decision.ts';
import { callMeant, type HalfCall, isUnreported } from '../state.ts';
import { checkWhereabouts, clearAll, seekRadio } from './whereabouts.ts';

/** A call is kept only if the radio and the other side both still have it. */
export function onRestored(d: TetraDecision, { network, lastAt }: RestoredInput): void {
  if (lastAt !== undefined) for (const half of d.state.calls) doubt(d, half, lastAt);
  probeLegs(d, d.state, network);
  checkWhereabouts(d, network);
}

function doubt(d: TetraDecision, half: HalfCall, lastAt: number): void {
  const { call, callId, phase, timer, leg } = half;
  if (phase !== 'connected') {
    // How a set-up went on cannot be asked.
    if ((timer.due ?? 0) - duration(d.context, timer.name) <= lastAt) clear(d, half, 'unknownCall');
    return;
  }
  if (d.state.area !== undefined && !isUnreported(half)) {
    // A radio answers an identifier that it does not know with U-DISCONNECT.
    d.record({ type: 'CallEnquired', call });
    transmit(d, { pdu: 'D-INFO', callId });
  }
  if (concerns(d, d.context.settings.network, leg.to.network)) repeatStatus(d, half, true);
}

/** A radio passes over the release of a call that it does not have. With this cause, it spares a set-up as well. */
export function releaseUnknown(d: TetraDecision, callIds: Iterable<number>): void {
  for (const callId of callIds) {
    if (callMeant(d.state, callId)) continue;
    d.record({ type: 'ForgottenCallReleased', callId });
    transmit(d, { pdu: 'D-RELEASE', callId, cause: DisconnectCause.invalidCallIdentifier });
  }
}

/** Ends each call that the radio was told anything of in the lost stretch, and finds the radio if it has moved. */
export function onForgotten(d: TetraDecision, input: ForgottenInput): void {
  const { station, area, downlinks } = input;
  const { state, context } = d;
  const callIds = stillOpen(downlinks);
  const heardAt = heardLatest(d, input, state.registeredAt);
  if (!context.isAt(station) && heardAt === undefined) {
    d.ignore('the radio has been heard elsewhere since');
    return releaseUnknown(d, callIds);
  }
  const moved = area !== undefined && area !== state.area;
  if (moved) {
    // What it has been told meanwhile went to another station.
    for (const { callId, toldAt } of state.cleared) if (lately(context, toldAt)) callIds.add(callId);
    if (state.recalled && lately(context, state.recalled.at))
      for (const callId of state.recalled.callIds) callIds.add(callId);
  }
  d.record({ type: 'TerminalRecalled', station, area, heardAt, callIds: [...callIds] });
  if (moved) {
    clearAll(d);
    releaseUnknown(d, callIds);
    return seekRadio(d);
  }
  releaseUnknown(d, callIds);
  for (const half of new Set([...callIds].flatMap((callId) => callMeant(state, callId) ?? []))) {
    clear(d, half, 'unknownCall');
  }
}

/** The identifiers that these downlinks name, and do not go on to release. */
function stillOpen(downlinks: AirMessage[]): Set<number> {
  const open = new Set<number>();
  for (const pdu of downlinks.flatMap(readable)) {
    if ('callId' in pdu && pdu.callId !== undefined) open[pdu.pdu === 'D-RELEASE' ? 'delete' : 'add'](pdu.callId);
    if ('newCallId' in pdu && pdu.newCallId !== undefined) open.add(pdu.newCallId);
    for (const ss of pdu.pdu === 'D-FACILITY' ? pdu.facilities : []) {
      if (ss.pdu === 'LOCATION CHANGE') for (const { newCallId } of ss.changed) open.add(newCallId);
    }
  }
  open.delete(DUMMY_CALL_ID);
  return open;
}

function readable(message: AirMessage): DownlinkPdu[] {
  try {
    return [decodeDownlink(message)];
  } catch (error) {
    if (error instanceof DecodeError) return [];
    throw error;
  }
}
