import type { Component, NotifyInvoke } from './component.ts';
import { callStateInWords, causeInWords, holdStateInWords, signalInWords } from './elements.ts';
import type { Message } from './message.ts';
import { rejectCauseInWords, serviceTypeInWords } from './mobility-elements.ts';
import { octet } from './octets.ts';
import {
  serviceInWords,
  ssCodeInWords,
  ssNotificationInWords,
  ssStatusInWords,
  type BasicService,
} from './parameters.ts';
import { formatNumber, type PartyNumber } from './party-number.ts';
import { isMobility } from './protocols.ts';
import { errorInWords, problemInWords } from './read-component.ts';
import { Presentation } from './values.ts';

const service = ({ kind, code }: BasicService) => serviceInWords[kind](code) ?? `${kind} 0x${octet(code)}`;
const ssCode = (code: number) => ssCodeInWords(code) ?? `ss-Code 0x${octet(code)}`;
const problem = (code: number) => problemInWords(code) ?? `problem 0x${code.toString(16)}`;
const caller = (number: PartyNumber) =>
  formatNumber(number) || (number.presentation === Presentation.restricted ? 'a withheld number' : 'an unknown number');
const joined = (parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' ');

/** Such as "17 user busy". */
export const describeCause = (cause: number) => joined([String(cause), causeInWords(cause)]);

function notice(invoke: NotifyInvoke): string | undefined {
  if (invoke.callOnHold !== undefined) return invoke.callOnHold ? 'call on hold' : 'call retrieved';
  if (invoke.callIsWaiting) return 'call is waiting';
  if (invoke.ssNotification !== undefined) return ssNotificationInWords(invoke.ssNotification);
  return invoke.ssCode === undefined ? undefined : ssCode(invoke.ssCode);
}

function describeComponent(component: Component): string {
  switch (component.component) {
    case 'invoke':
      if (component.operation === 'notifySS') return joined(['notifySS', notice(component)]);
      return joined([
        component.operation,
        ssCode(component.ssCode),
        component.basicService && `for ${service(component.basicService)}`,
      ]);
    case 'result':
      return joined([
        component.operation,
        'result',
        component.ssStatus !== undefined && `(${ssStatusInWords(component.ssStatus)})`,
        component.basicServices && `for ${component.basicServices.map(service).join(', ')}`,
      ]);
    case 'error':
      return joined([`error ${component.error}`, errorInWords(component.error)]);
    case 'reject':
      return `reject: ${problem(component.problem)}`;
    case 'unusable':
      if (component.operationCode === undefined) return problem(component.problem);
      return `operation ${component.operationCode} (not supported)`;
  }
}

export function summaryOf(message: Message): string {
  const aux = 'auxiliaryStates' in message ? message.auxiliaryStates : undefined;
  const details = [
    'calledNumber' in message && message.calledNumber && `to ${formatNumber(message.calledNumber)}`,
    'callingNumber' in message && message.callingNumber && `from ${caller(message.callingNumber)}`,
    'bearer' in message && message.bearer !== 'speech' && message.bearer,
    'signal' in message &&
      message.signal !== undefined &&
      (signalInWords(message.signal) ?? `signal ${message.signal}`),
    'cause' in message && message.cause && `cause ${describeCause(message.cause.value)}`,
    'callState' in message && (callStateInWords(message.callState) ?? `state ${message.callState}`),
    aux && holdStateInWords(aux.hold),
    'clirInvocation' in message && 'number withheld',
    'serviceType' in message && `for ${serviceTypeInWords(message.serviceType) ?? `service ${message.serviceType}`}`,
    'rejectCause' in message && joined([`cause ${message.rejectCause}`, rejectCauseInWords(message.rejectCause)]),
  ].filter(Boolean);
  const ti = !isMobility(message) && `TI ${message.ti.flag}/${message.ti.value}`;
  const head = joined([message.message, ti, details.join(', ')]);
  const components = 'facility' in message ? (message.facility ?? []) : [];
  return [head, ...components.map(describeComponent)].join(' + ');
}
