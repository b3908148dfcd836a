import { type Address, Refusal } from '#core/engine';
import { disown, isOn, joinPath, type LegMessage, legOf, showsLostHold } from '#core/half-call';
import { homeNetwork } from '#tetra/codec';
import { onStatus } from '../hold/affected-user.ts';
import { announce, confirmPrepared, onRestorePrepare } from '../migration/new-swmi.ts';
import { clear, onRelease } from '../call/clearing.ts';
import { current, isVisitor, type TetraDecision, type TetraMessage } from '../decision.ts';
import { onTransit } from '../migration/old-swmi.ts';
import { onShortcutRequest, onShortcutResponse } from '../migration/shortcut.ts';
import { onDeregistration, onMigrationRequest } from '../registration/home-swmi.ts';
import { onSetup } from '../call/incoming.ts';
import { onAlerting, onConnect } from '../call/outgoing.ts';
import type { HalfCall } from '../state.ts';
import { repeatStatus } from '../call/other-half.ts';
import { onMigrationReject, onProfile, onRemoveSubscriber } from '../registration/visited-swmi.ts';
import { onClaim } from '../restored/whereabouts.ts';
import { resumeRequests } from './afterwards.ts';

/** A message from the other half of a call, or from this subscriber's aggregate in another SwMI. */
export function onMail(d: TetraDecision, message: TetraMessage, from: Address): void {
  switch (message.pdu) {
    case 'SETUP':
      return onSetup(d, message, from);
    case 'CALL RESTORE PREPARE':
    case 'END CALL RESTORE PREPARE':
    case 'PATH RESTORE PREPARE':
      onRestorePrepare(d, message, from);
      resumeRequests(d);
      return confirmPrepared(d, message, from);
    case 'SHORTCUT REQUEST':
      return onShortcutRequest(d, message, from);
    case 'SHORTCUT RESPONSE':
      return onShortcutResponse(d, message, from);
    case 'NO CALLS TO RESTORE':
      return void announce(d, message.manifest, from);
    case 'MIGRATION REQUEST':
      return onMigrationRequest(atHome(d), message, from);
    case 'PROFILE RESPONSE':
      if (message.claim) return onClaim(atHome(d), from);
      return void atHome(d).record({
        type: 'ProfileAccepted',
        network: from.network,
        holdSupported: message.holdSupported,
      });
    case 'DEREGISTRATION':
      return onDeregistration(atHome(d), from);
    case 'PROFILE':
      return onProfile(fromHome(d, from), message, from);
    case 'PROFILE UPDATE':
      if (fromHome(d, from).state.subscription) d.record({ type: 'ProfileReceived', subscription: message.profile });
      return;
    case 'MIGRATION REJECT':
      return onMigrationReject(fromHome(d, from), message);
    case 'REMOVE SUBSCRIBER':
      return onRemoveSubscriber(fromHome(d, from), message);
    default:
      if (!('call' in message)) throw new Refusal('A TETRA network has no use for this message');
      return onLeg(d, message, from);
  }
}

function onLeg(d: TetraDecision, message: LegMessage, from: Address): void {
  const leg = legOf(message);
  const half = d.state.calls.find((candidate) => candidate.call === message.call && candidate.leg.name === leg);
  if (half) return onHalfCall(d, half, message, from);
  const transit = d.state.transits.find((candidate) => isOn(candidate, message.call, leg));
  if (transit) return onTransit(d, transit, message, from);
  const waiting = d.state.waitingCall?.setup;
  if (message.pdu !== 'RELEASE' || waiting?.call !== message.call || legOf(waiting) !== leg)
    return disown(d, message, from);
  d.record({ type: 'IncomingCallDropped', call: message.call, reason: message.reason });
}

function onHalfCall(d: TetraDecision, half: HalfCall, message: LegMessage, from: Address): void {
  const { call, leg } = half;
  if (showsLostHold(message, half)) return clear(d, half, 'unknownCall');
  if ('holding' in message) return onStatus(d, half, message, from);
  switch (message.pdu) {
    case 'ALERTING':
      return onAlerting(d, half, from);
    case 'CONNECT':
      return onConnect(d, half, message, from);
    case 'RELEASE':
      return onRelease(d, half, message);
    case 'PATH CHANGED':
      return repeatStatus(d, half);
    case 'PATH CLEARING':
    case 'PATH JOINED': {
      const rejoin = (newLeg: HalfCall['leg']) => d.record({ type: 'PathJoined', call, leg: newLeg });
      return void joinPath(d, { call, leg, rejoin, announce: () => repeatStatus(d, current(d, half)) }, message, from);
    }
    default:
      return;
  }
}

function atHome(d: TetraDecision): TetraDecision {
  if (isVisitor(d.context)) throw new Refusal(`This is not the home SwMI of ${d.context.subscriber}`);
  return d;
}

/** Only their home speaks for a subscriber: another peer cannot change or remove them. */
function fromHome(d: TetraDecision, { network }: Address): TetraDecision {
  const { subscriber } = d.context;
  if (homeNetwork(subscriber) !== network) throw new Refusal(`${network} is not the home SwMI of ${subscriber}`);
  return d;
}
