import { z } from 'zod';
import { type Context, type Order, Refusal } from '#core/engine';
import { homeNetwork } from '#tetra/codec';
import { clear } from '../call/clearing.ts';
import { at, isVisitor, type TetraDecision } from '../decision.ts';
import { MOST_HELD, type Subscription } from '../state.ts';

export const subscription = z.strictObject({
  hold: z.boolean().describe('Whether SS-HOLD is subscribed'),
  maxHeld: z.int().min(1).max(MOST_HELD).optional().describe("The most calls on hold; by default the network's"),
});

/** A visitor's limit is their home's, so the home fills in its own default. */
export const profileOf = ({ hold, maxHeld }: Subscription, { settings }: Context) => ({
  hold,
  maxHeld: maxHeld ?? settings.hold.maxHeld,
});

export function onOrder(d: TetraDecision, order: Order): void {
  const { state, context } = d;
  if (order.action === 'clearCall') {
    const half = state.calls.find(({ call }) => call === order.call);
    if (!half) throw new Refusal(`${context.subscriber} has no call ${order.call} here`, 'notFound');
    return clear(d, half, 'operator');
  }
  if (isVisitor(context)) {
    const home = homeNetwork(context.subscriber);
    throw new Refusal(
      `${context.subscriber} is provisioned in its home network ${home}, not in ${context.settings.network}`,
    );
  }
  if (order.action === 'provision') return provision(d, order.subscription);
  if (!state.subscription) throw new Refusal(`${context.subscriber} is not provisioned`, 'notFound');
  withdraw(d);
  if (state.visiting) d.post(at(state.visiting, context), { pdu: 'REMOVE SUBSCRIBER', restoration: false });
}

/** Withdrawing SS-HOLD, or lowering the limit, touches no call that is held already. */
function provision(d: TetraDecision, body: unknown): void {
  const { state, context } = d;
  const { data, error } = subscription.safeParse(body);
  if (!data) throw new Refusal(z.prettifyError(error));
  if (data.hold === state.subscription?.hold && data.maxHeld === state.subscription.maxHeld) return;
  d.record({ type: 'SubscriberProvisioned', subscription: data });
  if (state.visiting) d.post(at(state.visiting, context), { pdu: 'PROFILE UPDATE', profile: profileOf(data, context) });
}

export function withdraw(d: TetraDecision): void {
  if (d.state.locationChange) d.record({ type: 'LocationChangeEnded' });
  for (const half of d.state.calls) clear(d, half, 'operator');
  d.record({ type: 'SubscriberWithdrawn', visitor: isVisitor(d.context) });
}
