import type { Address, Context, Decision } from '#core/engine';
import type { Message, ShortcutMessage } from '#core/half-call';
import { type DownlinkInput, encodeDownlink, homeNetwork } from '#tetra/codec';
import type { TetraEvent } from './events.ts';
import type { HalfCall, Subscriber } from './state.ts';

export type TetraMessage = Message | ShortcutMessage;

export type TetraDecision = Decision<Subscriber, TetraEvent, TetraMessage>;

/** Sends a PDU to the radio, on account of the event just recorded. */
export function transmit(d: TetraDecision, pdu: DownlinkInput): void {
  d.transmit(encodeDownlink(pdu));
}

/** A half-call as the events recorded so far have left it. */
export function current(d: TetraDecision, { call }: { call: string }): HalfCall {
  const half = d.state.calls.find((candidate) => candidate.call === call);
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return half;
}

/** This subscriber's aggregate in another SwMI. */
export const at = (network: string, { subscriber }: Context): Address => ({ network, subscriber });

export const isVisitor = ({ subscriber, settings }: Context): boolean => homeNetwork(subscriber) !== settings.network;

export const supportsLocationChange = ({ settings: { hold } }: Context): boolean =>
  hold.supported && hold.locationChange;

/** 5.4.3.1 note 1: the migration procedure implies the location change procedure. */
export const supportsMigration = (context: Context): boolean =>
  supportsLocationChange(context) && context.settings.hold.migration;

/**
 * Nothing on air is acknowledged, and a radio hears nothing while it changes cell. What it was sent this shortly before
 * a move may have passed it by.
 */
const LATELY = 60_000;

export const lately = ({ at }: Context, time: number | undefined): boolean => time !== undefined && at - time < LATELY;
