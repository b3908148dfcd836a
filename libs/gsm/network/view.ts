import type { CallView, SubscriberView, Timer } from '#core/engine';
import { type HalfCall, isAnswered, isClearing, isHeld, type Subscriber } from './state.ts';

function phaseOf(half: HalfCall): CallView['phase'] {
  if (isAnswered(half)) return 'connected';
  if (isClearing(half)) return 'clearing';
  return half.waiting ? 'waiting' : 'setup';
}

/** TS 34.123-1 15.6.1.2: a handset keeps its one channel while it holds. The active call has it, or else the held one. */
const hasChannel = (half: HalfCall, calls: HalfCall[]): boolean =>
  isAnswered(half) && !(isHeld(half) && calls.some((other) => isAnswered(other) && !isHeld(other)));

const callView = (half: HalfCall, calls: HalfCall[]): CallView => ({
  call: half.call,
  callId: half.ti,
  otherParty: half.other.number ?? half.other.subscriber,
  phase: phaseOf(half),
  heldSince: half.heldSince,
  heldByOther: half.heldByOther ?? false,
  channel: hasChannel(half, calls),
});

function timers({ calls, requests, registering }: Subscriber): Timer[] {
  const running: Timer[] = [];
  for (const { call, timer, shuttleBy, enquiry } of calls) {
    running.push({ name: timer.name, call, due: timer.due });
    if (shuttleBy !== undefined) running.push({ name: 'shuttle', call, due: shuttleBy });
    if (enquiry) running.push({ name: 't322', call, due: enquiry.due });
  }
  for (const { due } of requests) running.push({ name: 'hlr', due });
  if (registering?.due !== undefined) running.push({ name: 'hlr', due: registering.due });
  if (registering?.deferred) running.push({ name: 'hlr', due: registering.deferred.due });
  return running;
}

export const view = (state: Subscriber): SubscriberView => ({
  subscription: state.subscription,
  area: state.location?.area,
  visiting: state.vlr?.network,
  maxHeld: 1,
  peak: state.peak,
  calls: state.calls.map((half) => callView(half, state.calls)),
  transits: state.transits.map(({ call }) => call),
  timers: timers(state),
});
