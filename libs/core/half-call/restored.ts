import type { Address, ForgottenInput } from '#core/engine';
import { unchanged } from './evolution.ts';
import { type Leg, type LegMessage, legOf, type Router, send } from './leg.ts';
import type { Transit } from './transit.ts';
import type { Wording } from './wording.ts';

// What TETRA and GSM do alike when a log, this network's or a peer's, has been restored from an older backup.

/** What a subscriber has of calls. */
interface Ends {
  calls: { call: string; leg: Leg }[];
  transits: Transit[];
}

export type RestoredEvent =
  | { type: 'LegProbed'; call: string; network: string }
  /** `callId` is the call identifier, or in GSM the transaction identifier. */
  | { type: 'ForgottenCallReleased'; callId: number };

export const restoredEvolution = { LegProbed: unchanged, ForgottenCallReleased: unchanged };

export const restoredWords: Wording<RestoredEvent> = {
  LegProbed: [undefined, (e) => `After a restore, ${e.network} was asked whether it has the call`],
  ForgottenCallReleased: [
    undefined,
    (e) => `The terminal was told to give up call ${e.callId}, which a restore may have lost`,
  ],
};

const legsOf = ({ calls, transits }: Ends) => [
  ...calls,
  ...transits.flatMap(({ call, toUser, toOther }) => [toUser, toOther].map((leg) => ({ call, leg }))),
];

/** Whether the restore of one network's log may have parted this network from another. */
export const concerns = ({ context: { settings } }: Router, restored: string, other?: string): other is string =>
  other !== undefined && other !== settings.network && (restored === settings.network || restored === other);

/**
 * Sends PATH CHANGED on each leg that the restore concerns. Any release knows it: the half at the far end answers with
 * its side of the call, and a network that lacks the leg with RELEASE.
 */
export function probeLegs(d: Router<RestoredEvent>, ends: Ends, restored: string): void {
  for (const { call, leg } of legsOf(ends)) {
    const { network } = leg.to;
    if (!concerns(d, restored, network)) continue;
    d.record({ type: 'LegProbed', call, network });
    send(d, call, leg, { pdu: 'PATH CHANGED' });
  }
}

/** A radio cannot be asked whether it holds a call, but the other half knows what it last did. */
export const showsLostHold = (message: LegMessage, { heldByOther = false }: { heldByOther?: boolean }): boolean =>
  'holding' in message && message.restored === true && message.holding !== heldByOther;

/** The messages that begin or connect a call at a terminal. */
const OPENING = ['SETUP', 'ALERTING', 'CONNECT'];

/**
 * A call's message that took effect in the lost stretch is not acted on again: that would ring for a call long ended.
 * If it built the call or its path, then that is lost, and the leg is released at both ends. A probe brings the rest.
 * Returns whether the terminal may have a call that this network has no record of.
 */
export function replayOnLeg(
  d: Router,
  ends: Ends,
  { message, from }: { message: LegMessage; from: Address },
  receive: (message: LegMessage) => void,
): boolean {
  const { pdu, call } = message;
  const leg = { name: legOf(message), to: from };
  const known = legsOf(ends).some((end) => end.call === call && end.leg.name === leg.name);
  if (pdu === 'RELEASE' && known) {
    receive(message);
  } else if (OPENING.includes(pdu) || pdu.includes('RESTORE PREPARE') || (pdu === 'CALL RESTORATION' && !known)) {
    if (known) receive({ pdu: 'RELEASE', call, leg: leg.name, reason: 'unknownCall' });
    else d.ignore(`${pdu} of a call that a restore has lost`, call);
    send(d, call, leg, { pdu: 'RELEASE', reason: 'unknownCall' });
  } else {
    d.ignore(`${pdu} was received before a restore`, call);
  }
  return !known && OPENING.includes(pdu);
}

/** When the station last heard the terminal, unless this network knows of a later registration. */
export function heardLatest({ context }: Router, { ago }: ForgottenInput, registeredAt = 0): number | undefined {
  return ago !== undefined && context.at - ago >= registeredAt ? context.at - ago : undefined;
}
