import { type Order, Refusal } from '#core/engine';
import { gsmSubscription, numberStream, readAs } from '#core/half-call';
import { clear } from '../call/clearing.ts';
import type { GsmDecision } from '../decision.ts';
import { cancelLocation, informVlr } from './hlr.ts';
import { fits, homesOf } from './imsi.ts';
import { liveCalls } from '../state.ts';
import { endDeferral } from './vlr.ts';

export function onOrder(d: GsmDecision, order: Order): void {
  const { state } = d;
  const { subscriber, settings } = d.context;
  if (order.action === 'clearCall') {
    const half = liveCalls(state).find(({ call }) => call === order.call);
    if (!half) throw new Refusal(`${subscriber} has no call ${order.call} here`, 'notFound');
    return clear(d, half, 'operator');
  }
  const ours = state.subscription !== undefined || fits(subscriber, settings.network);
  const home = state.home ?? (ours ? undefined : homesOf(subscriber, settings)[0]);
  if (home !== undefined) {
    throw new Refusal(`${subscriber} is provisioned in its home network ${home}, not in ${settings.network}`);
  }
  if (order.action === 'provision') return provision(d, order.subscription);

  if (!state.subscription) throw new Refusal(`${subscriber} is not provisioned`, 'notFound');
  for (const half of liveCalls(state)) clear(d, half, 'operator');
  d.record({ type: 'SubscriberWithdrawn' });
  tellNumber(d, state.subscription.msisdn, 'RETURN NUMBER');
  cancelLocation(d, state.vlr, 'withdrawn');
}

function tellNumber(d: GsmDecision, msisdn: string, pdu: 'CLAIM NUMBER' | 'RETURN NUMBER'): void {
  d.post({ network: d.context.settings.network, subscriber: numberStream(msisdn) }, { pdu });
}

/** The service provider's transitions of 03.83 1.4 and 2.3. They touch no call that is held or waiting already. */
function provision(d: GsmDecision, body: unknown): void {
  const before = d.state.subscription;
  const subscription = readAs(gsmSubscription, body, 'subscription');
  if (JSON.stringify(subscription) === JSON.stringify(before)) return;
  endDeferral(d);
  d.record({ type: 'SubscriberProvisioned', subscription });
  informVlr(d);
  if (before?.msisdn === subscription.msisdn) return;
  if (before) tellNumber(d, before.msisdn, 'RETURN NUMBER');
  tellNumber(d, subscription.msisdn, 'CLAIM NUMBER');
}
