import { type ControlInvoke, SsCode, SsStatus } from '#gsm/codec';
import { start } from '#core/half-call';
import { at, type GsmDecision } from '../decision.ts';
import { answer, answerError, NOT_PROVISIONED } from '../operations/answers.ts';
import type { Failure } from '../operations/events.ts';
import { changeCallWaiting } from '../register/hlr.ts';
import type { ControlRequest, Subscriber } from '../state.ts';
import { ALL_GROUPS, GROUP_CODES, groupsOf } from './basic-service-groups.ts';

function answerResult(d: GsmDecision, { ti, invokeId, operation, groups }: ControlRequest): void {
  const ssStatus = SsStatus.provisioned | (operation === 'activateSS' ? SsStatus.active : 0);
  const basicServices = groups?.map((group) => GROUP_CODES[group]);
  answer(d, ti, [{ component: 'result', invokeId, operation, ssCode: SsCode.callWaiting, ssStatus, basicServices }]);
}

/** 03.83 1.1.1 and 1.1.2 go to the HLR. 1.1.3 is answered by the VLR, and is for all basic services. */
export function onInvoke(
  d: GsmDecision,
  ti: number,
  { invokeId, operation, ssCode, basicService }: ControlInvoke,
): void {
  const { subscription, location, home } = d.state;
  const refuse = (reason: Failure) =>
    answerError(d.record({ type: 'OperationRefused', reason }), { ti, invokeId }, reason);
  if (!subscription || !location) return refuse('unknownSubscriber');
  if (ssCode !== SsCode.callWaiting) {
    return refuse(operation === 'interrogateSS' && ssCode !== SsCode.hold ? 'ssNotAvailable' : 'illegalSsOperation');
  }
  const { provisioned, active } = subscription.callWaiting;
  if (operation === 'interrogateSS') {
    d.record({ type: 'CallWaitingInterrogated', active });
    const ssStatus = provisioned ? SsStatus.provisioned : NOT_PROVISIONED;
    const status = active.length > 0 ? { basicServices: active.map((group) => GROUP_CODES[group]) } : { ssStatus };
    return answer(d, ti, [{ component: 'result', invokeId, operation, ...status }]);
  }

  const groups = basicService && groupsOf(basicService);
  if (basicService && groups?.length === 0) return refuse(`${basicService.kind}NotProvisioned`);
  const request = { ti, invokeId, operation, groups };
  const pdu = operation === 'activateSS' ? 'ACTIVATE SS' : 'DEACTIVATE SS';
  if (home === undefined) {
    return changeCallWaiting(d, pdu, groups ?? ALL_GROUPS) ? answerResult(d, request) : refuse('ssErrorStatus');
  }
  const ticket = d.context.position;
  d.record({ type: 'ControlRequested', request, ticket, due: start(d.context, 'hlr').due });
  d.post(at(home, d), { pdu, ticket, groups: groups ?? ALL_GROUPS });
}

/** The HLR has answered a visitor's request, or will not. */
export function concludeControl(d: GsmDecision, request: Subscriber['requests'][number], failure?: Failure): void {
  d.record({ type: 'ControlConcluded', ticket: request.ticket, reason: failure });
  if (failure) answerError(d, request, failure);
  else answerResult(d, request);
}
