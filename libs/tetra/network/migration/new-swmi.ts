import { type Address, Refusal } from '#core/engine';
import { legOf, type Manifest, reaches, type Release, type RestorePrepare, send, start } from '#core/half-call';
import { DecodeError, decodeSs, encodeSs } from '#tetra/codec';
import { dropAll } from '../call/clearing.ts';
import { restartTimer } from '../call/time-out.ts';
import { abandonLocationChange } from '../roaming/end-of-move.ts';
import { current, supportsMigration, type TetraDecision } from '../decision.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import type { MigrationReason } from './events.ts';
import type { Arrival } from '../move-state.ts';
import { activeCall, type CallTimer, heldCalls, MOST_HELD } from '../state.ts';
import { seekShortcut } from './shortcut.ts';

/** A radio that comes back more often than this ahead of its calls loses them. */
const MOST_RETURNS = 16;

/** The radio left here without its calls, so those that it brings back from another SwMI need not wait for them. */
const leadsNowhere = (arrival: Arrival | undefined, from: string): boolean =>
  arrival !== undefined && arrival.from !== from && arrival.departure?.restoration === false;

/** The subscriber has registered here with calls that `from` is to hand over. */
export function expectCalls(d: TetraDecision, from: string): void {
  const arrival = d.state.locationChange?.arrival;
  const latest = arrival?.returns?.at(-1) ?? arrival;
  if (latest?.from === from && !latest.departure) return;
  // The calls have yet to pass through here on their way to where the subscriber has been meanwhile.
  if (
    latest?.departure &&
    !leadsNowhere(arrival, from) &&
    reaches(d.context, from) &&
    (arrival?.returns?.length ?? 0) < MOST_RETURNS
  ) {
    return void d.record({ type: 'ReturnDeferred', from });
  }
  while (d.state.locationChange) abandonLocationChange(d);
  if (reaches(d.context, from)) d.record({ type: 'CallsExpected', from, due: start(d.context, 'restorePrepare').due });
}

/** The old SwMI's first message starts Tloc_change (5.4.3.1). It may overtake the home SwMI's PROFILE. */
export function announce(d: TetraDecision, manifest: Manifest, from: Address): Arrival | undefined {
  const { registering, area, locationChange } = d.state;
  // It may even overtake the news that the radio had left: it then left without its calls, and has made others.
  if (registering && area !== undefined && !locationChange && heldCalls(d.state).length === 0) {
    d.record({ type: 'SubscriberMigratedOut', to: from.network, visitor: true, removalDue: true });
    dropAll(d, 'restorationFailed');
  }
  if (registering && (!locationChange || leadsNowhere(locationChange.arrival, from.network)))
    expectCalls(d, from.network);
  const arrival = d.state.locationChange?.arrival;
  if (arrival?.from !== from.network) return undefined;
  if (arrival.expected) return arrival;
  const heldCallsSupported = supportsMigration(d.context);
  d.record({ type: 'CallsAnnounced', manifest, heldCallsSupported, due: start(d.context, 'locChange').due });
  return d.state.locationChange?.arrival;
}

/** The new served user SwMI: 5.4.3.1, and 5.4.3.2 for its failures. */
export function onRestorePrepare(d: TetraDecision, prepare: RestorePrepare, from: Address): void {
  const { context } = d;
  const { call, half } = prepare;
  const { callId } = half;
  const held = half.heldSince !== undefined;
  if (held) checkMigrationPdu(prepare);
  const leg = { name: legOf(prepare), to: from };
  const arrival = announce(d, prepare.manifest, from);
  const expected = (held ? arrival?.expected?.held.includes(callId) : arrival?.expected?.active === callId) ?? false;
  const refuse = (reason: MigrationReason, returnError?: Release['returnError']) => {
    d.record({ type: 'CallMigrationRefused', call, callId, reason, expected });
    send(d, call, leg, { pdu: 'RELEASE', reason: held ? 'servedUserMigration' : 'restorationFailed', returnError });
  };

  if (held && !supportsMigration(context)) {
    return refuse('notSupported', {
      error: 'requestNotSupported',
      of: context.settings.hold.supported ? 'pdu' : 'service',
    });
  }
  if (!expected) return refuse('tooLate');
  const noRoom = held ? heldCalls(d.state).length >= MOST_HELD : activeCall(d.state);
  if (noRoom || d.state.calls.some((other) => other.call === call)) return refuse('noRoom');

  const name = held || half.heldByOther ? 'held' : 'call';
  const timer: CallTimer = half.untimed ? restartTimer(context, false) : { name, due: context.at + half.timeLeft };
  const restoreBy = held ? undefined : start(context, 'restoration').due;
  d.record({ type: 'CallMigratedIn', call, half, leg, timer, restoreBy });
  assignIdentifiers(d);
  if (!arrival?.departure) seekShortcut(d, current(d, prepare));
}

/** A call that a waiting request has taken up at once was answered with CALL RESTORATION instead. */
export function confirmPrepared(d: TetraDecision, prepare: RestorePrepare, from: Address): void {
  const { call } = prepare;
  const arrived = d.facts.some(({ event }) => event.type === 'CallMigratedIn');
  if (!arrived || !d.state.calls.some((half) => half.call === call && half.migrated)) return;
  const ss = prepare.half.heldSince === undefined ? undefined : encodeSs({ pdu: 'MIGRATION ACK' });
  send(d, call, { name: legOf(prepare), to: from }, { pdu: 'CALL RESTORE PREPARED', ss });
}

function checkMigrationPdu({ ss, manifest }: RestorePrepare): void {
  try {
    const pdu = ss && decodeSs(ss);
    if (pdu?.pdu === 'MIGRATION' && pdu.callsOnHold === manifest.held.length) return;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
  }
  throw new Refusal(`message.ss: expected MIGRATION for ${manifest.held.length} calls on hold`);
}
