import type { CallView, SubscriberView, Timer } from '#core/engine';
import { type HalfCall, isHeld, type Subscriber } from './state.ts';

const callView = (half: HalfCall): CallView => ({
  call: half.call,
  callId: half.callId,
  otherParty: half.other.number ?? half.other.subscriber,
  phase: half.phase === 'connected' ? 'connected' : 'setup',
  heldSince: half.heldSince,
  heldByOther: half.heldByOther,
  identifier: half.identifier,
  channel: half.phase === 'connected' && !isHeld(half) && half.restoreBy === undefined && !half.queued,
});

function timers({ calls, transits, registering, locationChange, locationRepeat, waiting }: Subscriber): Timer[] {
  const running: Timer[] = [];
  for (const { call, timer, restoreBy, turnEnds, remindAt } of calls) {
    if (timer.due !== undefined) running.push({ name: timer.name, call, due: timer.due });
    if (turnEnds !== undefined) running.push({ name: 'talk', call, due: turnEnds });
    if (remindAt !== undefined) running.push({ name: 'reminder', call, due: remindAt });
    if (restoreBy !== undefined) running.push({ name: 'restoration', call, due: restoreBy });
  }
  for (const { call, handover } of transits) {
    if (handover) running.push({ name: 'restorePrepare', call, due: handover.due });
  }
  if (registering) running.push({ name: 'registration', due: registering.due });
  if (locationChange) {
    const announced = !locationChange.arrival || locationChange.arrival.expected;
    running.push({ name: announced ? 'locChange' : 'restorePrepare', due: locationChange.due });
  }
  if (locationRepeat?.due !== undefined) running.push({ name: 'locChangeRepeat', due: locationRepeat.due });
  for (const { due } of waiting ?? []) if (due !== undefined) running.push({ name: 'waiting', due });
  return running;
}

const awaitsChannel = ({ calls }: Subscriber) => calls.some((half) => half.queued && !half.heldByOther);

export const view = (state: Subscriber): SubscriberView => ({
  subscription: state.subscription,
  area: state.area,
  visiting: state.visiting,
  groups: state.groups,
  maxHeld: state.subscription?.maxHeld,
  peak: state.peak,
  calls: state.calls.map(callView),
  transits: state.transits.map(({ call }) => call),
  timers: timers(state),
  awaitsIdentifier:
    awaitsChannel(state) || (state.locationChange && state.calls.some((half) => half.identifier === undefined)),
});
