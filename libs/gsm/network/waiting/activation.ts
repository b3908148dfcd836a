import {
  Cause,
  type Component,
  type ControlInvoke,
  type Named,
  SsCode,
  SsError,
  SsStatus,
  type TransactionId,
  type UplinkMessage,
} from '#gsm/codec';
import { start } from '#core/half-call';
import { at, causeElement, type GsmDecision, reply } from './decision.ts';
import { isControl, refusalOf } from './facilities.ts';
import { changeCallWaiting } from './hlr.ts';
import type { Reason } from './reasons.ts';
import { ALL_GROUPS, GROUP_CODES, groupsOf } from './service-groups.ts';
import { type ControlRequest, type Subscriber, TI_VALUES } from './state.ts';

export type ServiceMessage = Named<UplinkMessage, 'REGISTER' | 'SS FACILITY' | 'SS RELEASE COMPLETE'>;

type Transaction = Pick<ControlRequest, 'ti' | 'invokeId'>;
type Failure = keyof typeof SsError;

const NOT_PROVISIONED = 0;

function answer(d: GsmDecision, ti: number, facility?: Component[]): void {
  reply(d, { flag: 0, value: ti }, { message: 'SS RELEASE COMPLETE', facility });
}

function answerError(d: GsmDecision, { ti, invokeId }: Transaction, failure: Failure): void {
  const ssStatus = failure === 'ssErrorStatus' ? NOT_PROVISIONED : undefined;
  answer(d, ti, [{ component: 'error', invokeId, error: SsError[failure], ssStatus }]);
}

function answerResult(d: GsmDecision, { ti, invokeId, operation, groups }: ControlRequest): void {
  const ssStatus = SsStatus.provisioned | (operation === 'activateSS' ? SsStatus.active : 0);
  const basicServices = groups?.map((group) => GROUP_CODES[group]);
  answer(d, ti, [{ component: 'result', invokeId, operation, ssCode: SsCode.callWaiting, ssStatus, basicServices }]);
}

/** 03.83 1.1.1 and 1.1.2 go to the HLR. 1.1.3 is answered by the VLR, and is for all basic services. */
function onInvoke(d: GsmDecision, ti: number, { invokeId, operation, ssCode, basicService }: ControlInvoke): void {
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

const pendingOn = ({ state }: GsmDecision, { flag, value }: TransactionId) =>
  state.requests.find(({ ti }) => flag === 0 && ti === value);

/** A message that opens no transaction. One that waits for the HLR ends in its own time. */
export function refuseServiceMessage(
  d: GsmDecision,
  ti: TransactionId,
  name: string | undefined,
  reason: Reason,
  cause: number,
): void {
  if (name === 'SS RELEASE COMPLETE' || pendingOn(d, ti)) return;
  d.record({ type: 'PduRefused', reason, cause });
  reply(d, ti, { message: 'SS RELEASE COMPLETE', cause: causeElement(cause) });
}

/** TS 24.080 2: outside a call, each transaction has one operation. */
export function onServiceMessage(d: GsmDecision, message: ServiceMessage): void {
  const { ti } = message;
  const pending = pendingOn(d, ti);
  if (pending && message.message === 'SS RELEASE COMPLETE') {
    d.record({ type: 'ControlConcluded', ticket: pending.ticket, reason: 'abandoned' });
  } else if (pending || message.message !== 'REGISTER' || ti.flag === 1 || !TI_VALUES.includes(ti.value)) {
    refuseServiceMessage(d, ti, message.message, 'unknownTransaction', Cause.invalidTransactionIdentifier);
  } else {
    const [component] = message.facility;
    if (!component) return refuseServiceMessage(d, ti, 'REGISTER', 'invalidMessage', Cause.invalidMandatoryInformation);
    if (isControl(component)) return onInvoke(d, ti.value, component);
    const facility = refusalOf(component);
    answer(
      d.record({ type: 'OperationRefused', reason: 'notSupported' }),
      ti.value,
      facility.length > 0 ? facility : undefined,
    );
  }
}
