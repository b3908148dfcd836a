import type { Address } from '#core/engine';
import { disown, isNumberStream, isOn, type LegMessage, legOf, relay, showsLostHold } from '#core/half-call';
import { clear, onRelease } from './call/clearing.ts';
import type { GsmDecision, GsmMessage } from './decision.ts';
import { onControl, onUpdateLocation } from './register/hlr.ts';
import { onStatus, repeatStatus } from './hold/other-party.ts';
import { onSetup } from './call/incoming-call.ts';
import { onAlerting, onConnect } from './call/outgoing-call.ts';
import { concludeControl } from './waiting/activation.ts';
import { type HalfCall, isClearing } from './state.ts';
import { onCancelLocation, onSubscriberData } from './register/vlr.ts';

/** A message from the other half of a call, or from this subscriber's HLR or VLR. */
export function onMail(d: GsmDecision, message: GsmMessage, from: Address): void {
  switch (message.pdu) {
    case 'SETUP':
      return onSetup(d, message, from);
    case 'UPDATE LOCATION':
      return onUpdateLocation(d, message.ticket, message.at, from);
    case 'ACTIVATE SS':
    case 'DEACTIVATE SS':
      return onControl(d, message, from);
    case 'PURGE MS':
      if (d.state.vlr?.network === from.network) d.record({ type: 'VisitEnded', network: from.network });
      return;
    case 'INSERT SUBSCRIBER DATA':
      if (message.check && d.state.home === undefined && !d.state.registering) {
        return void d.record({ type: 'WhereaboutsChecked', network: from.network }).post(from, { pdu: 'PURGE MS' });
      }
      return onSubscriberData(d, { ...message.subscription, ...(message.clir && { clir: message.clir }) }, from);
    case 'CANCEL LOCATION':
      return onCancelLocation(d, message, from);
    case 'SS ACKNOWLEDGE': {
      const request = d.state.requests.find(({ ticket }) => ticket === message.ticket);
      if (request && from.network === d.state.home)
        concludeControl(d, request, message.accepted ? undefined : 'ssErrorStatus');
      return;
    }
    default:
      if ('call' in message) onLeg(d, message, from);
  }
}

function onLeg(d: GsmDecision, message: LegMessage, from: Address): void {
  const { call } = message;
  const leg = legOf(message);
  const half = d.state.calls.find((candidate) => candidate.call === call && candidate.leg.name === leg);
  if (half && !isClearing(half)) return onHalfCall(d, half, message, from);
  const transit = d.state.transits.find((candidate) => isOn(candidate, call, leg));
  if (!transit) return disown(d, message, from);
  // The forwarded-to number may change hands during the call, so from now on its owner is addressed directly.
  if (transit.toUser.name === leg && isNumberStream(transit.toUser.to.subscriber) && message.pdu !== 'RELEASE') {
    d.record({ type: 'ForwardedCallArrived', call, leg: { name: leg, to: from } });
  }
  relay(d, transit, message, from);
}

function onHalfCall(d: GsmDecision, half: HalfCall, message: LegMessage, from: Address): void {
  if (showsLostHold(message, half)) clear(d, half, 'unknownCall');
  else if ('holding' in message) onStatus(d, half, message);
  else if (message.pdu === 'ALERTING') onAlerting(d, half, message.waiting, from);
  else if (message.pdu === 'CONNECT') onConnect(d, half, message, from);
  else if (message.pdu === 'RELEASE') onRelease(d, half, message);
  else if (message.pdu === 'PATH CHANGED') repeatStatus(d, half);
}
