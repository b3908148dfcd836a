import type { Address } from '#core/engine';
import type { Bearer } from '#gsm/codec';
import type { LocationMessage } from '#core/half-call';
import { dropAll } from '../call/clearing.ts';
import { at, type GsmDecision } from '../decision.ts';
import { ALL_GROUPS } from '../waiting/basic-service-groups.ts';
import type { Subscriber } from '../state.ts';

type Control = Extract<LocationMessage, { groups: unknown }>;

/** 03.83 1.5 and 2.4: the VLR gets the logical states at registration, and after every change. */
export function informVlr(d: GsmDecision, check?: true): void {
  const { vlr, subscription } = d.state;
  if (!vlr || !subscription) return;
  const { clir, ...services } = subscription;
  d.post(at(vlr.network, d), { pdu: 'INSERT SUBSCRIBER DATA', subscription: services, clir, check });
}

/** The transitions of 1.4 that the user can make, for each group. Returns false if the service is not provisioned. */
export function changeCallWaiting(d: GsmDecision, pdu: Control['pdu'], groups: Bearer[]): boolean {
  const before = d.state.subscription?.callWaiting;
  if (!before?.provisioned) return false;
  const activate = pdu === 'ACTIVATE SS';
  const active = ALL_GROUPS.filter((group) => (groups.includes(group) ? activate : before.active.includes(group)));
  d.record({ type: activate ? 'CallWaitingActivated' : 'CallWaitingDeactivated', groups, active });
  informVlr(d);
  return true;
}

/** Only the VLR where the subscriber is registered speaks for their handset. */
export function onControl(d: GsmDecision, { pdu, ticket, groups }: Control, from: Address): void {
  if (d.state.vlr?.network !== from.network) return void d.ignore(`${pdu} from a network where the subscriber is not`);
  const accepted = changeCallWaiting(d, pdu, groups);
  if (!accepted) d.record({ type: 'OperationRefused', reason: 'ssErrorStatus' });
  d.post(from, { pdu: 'SS ACKNOWLEDGE', ticket, accepted });
}

export function onUpdateLocation(
  d: GsmDecision,
  ticket: number,
  registeredAt: number,
  from: Address,
  check?: true,
): void {
  const { subscription, home, vlr, registeredAt: latest = 0 } = d.state;
  const { network } = from;
  const known = subscription && home === undefined;
  if (!known || (registeredAt < latest && vlr?.network !== network)) {
    const reason = known ? 'moved' : 'unknownIdentity';
    d.record({ type: 'VisitRefused', network, reason }).post(from, { pdu: 'CANCEL LOCATION', ticket, reason });
    return;
  }
  // There is no handover between networks.
  dropAll(d);
  d.record({ type: 'VisitRegistered', network, ticket, registeredAt });
  informVlr(d, check);
  if (vlr?.network !== network) cancelLocation(d, vlr, 'moved');
}

export function cancelLocation(d: GsmDecision, vlr: Subscriber['vlr'], reason: 'moved' | 'withdrawn'): void {
  if (vlr) d.post(at(vlr.network, d), { pdu: 'CANCEL LOCATION', ticket: vlr.ticket, reason });
}
