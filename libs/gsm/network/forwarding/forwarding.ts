import type { Address } from '#core/engine';
import { newName, route, type Setup } from '#core/half-call';
import { configuredNumber, destinationOf } from '../call/numbers.ts';
import type { GsmDecision } from '../decision.ts';
import type { Condition } from './events.ts';

/** Without a limit, subscribers who forward to each other would pass a call round for ever. */
const MAX_FORWARDINGS = 5;

function target({ state, context }: GsmDecision, setup: Setup | undefined, condition: Condition) {
  const number = state.subscription?.forwarding?.[condition];
  if (!setup || number === undefined || (setup.forwarded?.count ?? 0) >= MAX_FORWARDINGS) return undefined;
  const destination = destinationOf(context, configuredNumber(context, number));
  return destination && { number, to: destination.to };
}

export const mayForward = (d: GsmDecision, setup: Setup | undefined, condition: Condition): boolean =>
  target(d, setup, condition) !== undefined;

/** Offers the call to the forwarded-to number, if there is one, and stays on its path. Returns whether it has. */
export function forward(d: GsmDecision, setup: Setup | undefined, from: Address, condition: Condition): boolean {
  const next = target(d, setup, condition);
  const { msisdn, clir = 'onRequest' } = d.state.subscription ?? {};
  if (!setup || !next || msisdn === undefined) return false;
  // A call from the subscriber's own side would have both ends of a leg in this stream, and talk to itself.
  if (from.subscriber === d.context.subscriber && from.network === d.context.settings.network) return false;
  d.record({ type: 'CallForwarded', call: setup.call, reason: condition, to: next.number });
  const count = (setup.forwarded?.count ?? 0) + 1;
  // Release 0.1.0 would show `by` whatever else the message says.
  const forwarded = clir === 'onRequest' ? { count, by: msisdn } : { count, by: '0', restricted: true };
  route(d, { ...setup, forwarded }, from, { name: newName(d.context), to: next.to });
  return true;
}
