import { lossReason, releaseReason } from '#core/half-call';
import { type CallEvent, callReasons } from './call/events.ts';
import type { ContactEvent } from './contact/events.ts';
import { type ErrorEvent, errorReasons } from './errors/events.ts';
import { type ForwardingEvent, forwardingReasons } from './forwarding/events.ts';
import { type HoldEvent, holdReasons } from './hold/events.ts';
import { type OperationEvent, operationReasons } from './operations/events.ts';
import { type RegisterEvent, registerReasons } from './register/events.ts';
import type { RestartEvent } from './restart/events.ts';
import type { RecoveryEvent } from './restored/events.ts';
import { type ServiceEvent, serviceReasons } from './service/events.ts';
import { type WaitingEvent, waitingReasons } from './waiting/events.ts';

export type GsmEvent =
  | CallEvent
  | ContactEvent
  | ErrorEvent
  | ForwardingEvent
  | HoldEvent
  | OperationEvent
  | RecoveryEvent
  | RegisterEvent
  | RestartEvent
  | ServiceEvent
  | WaitingEvent;

/** All that an event may give as its `reason`. */
export const reasons: string[] = [
  ...new Set([
    ...releaseReason.options,
    ...lossReason.options,
    ...callReasons,
    ...errorReasons,
    ...forwardingReasons,
    ...holdReasons,
    ...operationReasons,
    ...registerReasons,
    ...serviceReasons,
    ...waitingReasons,
  ]),
].sort();
