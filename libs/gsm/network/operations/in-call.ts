import { type Component, type ControlInvoke, Problem, rejectOf, SsError, type UplinkMessage } from '#gsm/codec';
import { type GsmDecision, transmit } from '../decision.ts';
import type { HalfCall } from '../state.ts';

/** More answers than this might not fit in one message. */
const MAX_ANSWERS = 16;

export const isControl = (component: Component): component is ControlInvoke =>
  component.component === 'invoke' && component.operation !== 'notifySS';

/** TS 24.080 3.6.7: what a component is owed that cannot be acted on. The network awaits no result and no error. */
export function refusalOf(component: Component): Component[] {
  const { invokeId } = component;
  switch (component.component) {
    case 'unusable':
      return [rejectOf(component)];
    case 'invoke':
      if (!isControl(component)) return [rejectOf({ invokeId, problem: Problem.unrecognizedOperation })];
      return [{ component: 'error', invokeId: component.invokeId, error: SsError.facilityNotSupported }];
    case 'result':
      return [rejectOf({ invokeId, problem: Problem.unrecognizedResultId })];
    case 'error':
      return [rejectOf({ invokeId, problem: Problem.unrecognizedErrorId })];
    case 'reject':
      return [];
  }
}

/** No operation is offered within a call: multiparty, transfer and deflection are rejected, and the call goes on. */
export function refusalsIn(message: UplinkMessage): Component[] | undefined {
  const facility = 'facility' in message ? message.facility?.flatMap(refusalOf).slice(0, MAX_ANSWERS) : undefined;
  return facility?.length ? facility : undefined;
}

/**
 * After the message has had its own effect. The answer to a SETUP, DISCONNECT or RELEASE has carried the refusals
 * already, and RELEASE COMPLETE leaves no transaction to answer on.
 */
export function refuseOperations(d: GsmDecision, message: UplinkMessage, half?: HalfCall): void {
  const facility = refusalsIn(message);
  if (!facility) return;
  d.record({ type: 'OperationRefused', call: half?.call, reason: 'notSupported' });
  if (half && ['FACILITY', 'ALERTING', 'CONNECT'].includes(message.message))
    transmit(d, half, { message: 'FACILITY', facility });
}
