import type { Address, Context } from '#core/engine';
import {
  clearLoop,
  type LegMessage,
  legOf,
  type Manifest,
  MAX_PATH,
  type MovingHalf,
  newName,
  reaches,
  relay,
  send,
  start,
  TIMERS,
  type Transit,
  withoutLoop,
} from '#core/half-call';
import { DecodeError, decodeSs, DisconnectCause, encodeSs } from '#tetra/codec';
import { drop } from '../call/clearing.ts';
import { justCleared } from '../call/identifiers.ts';
import { at, isVisitor, lately, supportsMigration, type TetraDecision } from '../decision.ts';
import { clearedLately } from '../roaming/repeated-report.ts';
import type { Departure } from '../move-state.ts';
import { activeCall, type HalfCall, heldCalls, isHeld, MOST_HELD } from '../state.ts';

const unlessEmpty = (list: number[]) => (list.length > 0 ? list : undefined);

/** The old SwMI lets go of a subscriber who has registered in another. */
export function depart(d: TetraDecision, departure: Departure): void {
  d.record({ type: 'SubscriberMigratedOut', to: departure.to, visitor: isVisitor(d.context) });
  if (d.state.locationChange?.arrival) d.record({ type: 'DepartureDeferred', ...departure });
  else handOver(d, departure);
}

/** 5.4.2.1.1.3: one restore-prepare message for each call, with MIGRATION if it is held. */
export function handOver(d: TetraDecision, { to, restoration }: Departure): void {
  const { context } = d;
  const lost = d.state.locationChange?.lost.slice(-MOST_HELD) ?? [];
  if (d.state.locationChange) d.record({ type: 'LocationChangeEnded' });

  const recent = [...d.state.calls, ...justCleared(d)].map(({ callId }) => callId);
  const restorable = restoration && reaches(context, to);
  for (const half of d.state.calls) {
    // 5.4.2.2.3.2 for a held call.
    if (isHeld(half) && !(restorable && supportsMigration(context))) drop(d, half, 'servedUserMigration');
    else if (!restorable || half.phase !== 'connected') drop(d, half, 'restorationFailed');
  }
  if (!restorable) return;

  const ended = d.state.cleared.filter(({ everHeld }) => !everHeld).map(({ callId }) => callId);
  const manifest: Manifest = {
    held: heldCalls(d.state).map(({ callId }) => callId),
    active: activeCall(d.state)?.callId,
    lost,
    cleared: d.state.cleared.filter(({ everHeld }) => everHeld).map(({ callId }) => callId),
    ended,
    justEnded: unlessEmpty(ended.filter((callId) => recent.includes(callId))),
    clearedLately: unlessEmpty(clearedLately(d)),
    former: unlessEmpty(d.state.calls.flatMap(({ formerIds }) => formerIds)),
  };
  if (d.state.calls.length === 0) d.post(at(to, context), { pdu: 'NO CALLS TO RESTORE', manifest });
  for (const half of d.state.calls) prepare(d, half, to, manifest);
}

function prepare(d: TetraDecision, half: HalfCall, to: string, manifest: Manifest): void {
  const { context } = d;
  const { network } = context.settings;
  const { call } = half;
  const leg = { name: newName(context), to: at(to, context) };
  d.record({ type: 'CallMigratedOut', call, leg, due: start(context, 'restorePrepare').due });
  // A loop from an earlier migration goes now, since the call was not retrieved here.
  clearLoop(d, half);

  const path = [network, ...withoutLoop(network, half.path)].slice(0, MAX_PATH);
  send(d, call, leg, {
    pdu:
      path.at(-1) === to
        ? 'END CALL RESTORE PREPARE'
        : path.includes(to)
          ? 'PATH RESTORE PREPARE'
          : 'CALL RESTORE PREPARE',
    half: moving(half, path, context),
    manifest,
    ss: isHeld(half) ? encodeSs({ pdu: 'MIGRATION', callsOnHold: manifest.held.length }) : undefined,
  });
}

function moving(half: HalfCall, path: string[], context: Context): MovingHalf {
  const { callId, role, other, duplex, basicService, heldSince, everHeld, heldByOther, floor, timer } = half;
  const recent = (time?: number) => (lately(context, time) ? time : undefined);
  return {
    ...{ callId, role, other, path, duplex, basicService, heldSince, everHeld, heldByOther, floor },
    timeLeft: timer.due === undefined ? TIMERS.tetra.call.max : timer.due - context.at,
    trail: [half.leg.name, ...(half.trail ?? [])].slice(0, MAX_PATH),
    formerIds: unlessEmpty(half.formerIds),
    untimed: timer.due === undefined || undefined,
    retrievedAt: recent(half.retrievedAt),
    notifiedAt: recent(half.notifiedAt),
    suspended: half.suspended,
  };
}

/** A message on a call that passes through. The first from the new SwMI settles the migration. */
export function onTransit(d: TetraDecision, transit: Transit, message: LegMessage, from: Address): void {
  const { call, handover } = transit;
  const leg = legOf(message);
  if (handover && leg === transit.toUser.name) {
    if (message.pdu === 'RELEASE' && message.returnError) return failMigration(d, transit, 'notSupported');
    if (message.pdu === 'CALL RESTORE PREPARED' && handover.held && !isMigrationAck(message.ss)) {
      return failMigration(d, transit, 'noMigrationAck');
    }
    if (message.pdu !== 'RELEASE') d.record({ type: 'CallMigrationCompleted', call, leg });
  }
  if (message.pdu !== 'CALL RESTORE PREPARED') relay(d, transit, message, from);
}

/** 5.4.2.2.3.2. The new SwMI is told too, unless it has refused the call itself. */
export function failMigration(
  d: TetraDecision,
  { call, toUser, toOther, handover }: Transit,
  reason: 'notSupported' | 'noMigrationAck' | 'noAnswer',
): void {
  d.record({ type: 'CallMigrationFailed', call, leg: toUser.name, reason });
  const release = { pdu: 'RELEASE', reason: handover?.held ? 'servedUserMigration' : 'restorationFailed' } as const;
  send(d, call, toOther, release);
  // The reason's own code would tell the user who moved that the other party had.
  const cause = { kind: 'tetra', value: DisconnectCause.swmiRequested } as const;
  if (reason !== 'notSupported') send(d, call, toUser, { ...release, cause });
}

function isMigrationAck(ss?: { hex: string; bits: number }): boolean {
  try {
    return ss !== undefined && decodeSs(ss).pdu === 'MIGRATION ACK';
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}
