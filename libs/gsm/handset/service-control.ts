import {
  BearerService,
  Cause,
  replyTi,
  SsCode,
  SsStatus,
  Teleservice,
  type BasicService,
  type Component,
  type ControlOperation,
  type DownlinkMessage,
  type Named,
} from '#gsm/codec';
import { rejectsFor } from './notifications.ts';
import type { ServiceOutcome } from './primitives.ts';
import { causeOf, type Refusal, type Turn } from './turn.ts';

/** TS 22.030 6.5.2, with the service code of call waiting from its annex B. */
const MMI = /^(\*#|\*|#)43(?:\*(\d*)\**)?#$/;
const OPERATIONS: Record<string, ControlOperation> = { '*': 'activateSS', '#': 'deactivateSS', '*#': 'interrogateSS' };

/** TS 22.030 annex C. */
const GROUPS: Record<string, BasicService> = {
  10: { kind: 'teleservice', code: Teleservice.allTeleservices },
  11: { kind: 'teleservice', code: Teleservice.telephony },
  12: { kind: 'teleservice', code: Teleservice.allData },
  13: { kind: 'teleservice', code: Teleservice.allFacsimile },
  16: { kind: 'teleservice', code: Teleservice.allShortMessage },
  19: { kind: 'teleservice', code: Teleservice.allExceptShortMessage },
  20: { kind: 'bearerService', code: BearerService.allBearerServices },
  21: { kind: 'bearerService', code: BearerService.allAsynchronous },
  22: { kind: 'bearerService', code: BearerService.allSynchronous },
  24: { kind: 'bearerService', code: BearerService.allDataCircuitSynchronous },
  25: { kind: 'bearerService', code: BearerService.allDataCircuitAsynchronous },
};

/** A transaction has one operation. */
const INVOKE_ID = 1;
const PHASE_2 = 0;

/** GSM 03.83 1.1. */
export function control(turn: Turn, code: string): Refusal {
  const [, procedure = '', group] = MMI.exec(code.trim()) ?? [];
  const operation = OPERATIONS[procedure];
  if (!operation) return `"${code}" is not *43#, #43# or *#43#, with or without a group as in *43*11#`;
  const basicService = group ? GROUPS[group] : undefined;
  if (group && !basicService) return `${group} is not a basic service group: use ${Object.keys(GROUPS).join(', ')}`;
  if (turn.state.service) return 'an earlier request has not been answered yet';
  const ti = turn.takeTi();
  if (!ti) return 'no transaction identifier is free';
  const invoke: Component = {
    component: 'invoke',
    invokeId: INVOKE_ID,
    operation,
    ssCode: SsCode.callWaiting,
    basicService,
  };
  turn.send({ ti }, { message: 'REGISTER', facility: [invoke], ssVersion: PHASE_2 });
  turn.state.service = { ti, operation, at: turn.now + turn.state.durations.service };
  return undefined;
}

function outcomeOf(operation: ControlOperation, components: readonly Component[]): ServiceOutcome | undefined {
  const answer = components.find(({ invokeId = INVOKE_ID }) => invokeId === INVOKE_ID);
  if (answer?.component === 'error') return { success: false, error: answer.error };
  if (answer?.component === 'reject') return { success: false, problem: answer.problem };
  if (answer?.component !== 'result') return undefined;
  const { ssStatus, basicServices = [] } = answer;
  const implied = operation === 'interrogateSS' ? basicServices.length > 0 : operation === 'activateSS';
  const active = ssStatus === undefined ? implied : (ssStatus & SsStatus.active) !== 0;
  return { success: true, active, ssStatus, basicServices };
}

export function finish(turn: Turn, operation: ControlOperation, outcome: ServiceOutcome): void {
  turn.state.service = undefined;
  turn.tell({ type: 'service', operation, ...outcome });
}

/** Gives up the operation that is under way, if there is one. */
export function abandonService(turn: Turn, cause: number): void {
  const { service } = turn.state;
  if (!service) return;
  turn.send(service, { message: 'SS RELEASE COMPLETE', cause: causeOf(cause) });
  finish(turn, service.operation, { success: false, cause });
}

export type ServiceMessage = Named<DownlinkMessage, 'REGISTER' | 'SS FACILITY' | 'SS RELEASE COMPLETE'>;

/** TS 24.010 3.2: the result comes in RELEASE COMPLETE, or in FACILITY, after which the handset releases. */
export function onServiceMessage(turn: Turn, message: ServiceMessage): void {
  const { service } = turn.state;
  const ti = replyTi(message.ti);
  if (message.message === 'REGISTER') {
    const rejects = rejectsFor(message.facility);
    turn.send({ ti }, { message: 'SS RELEASE COMPLETE', facility: rejects.length > 0 ? rejects : undefined });
    return;
  }
  const released = message.message === 'SS RELEASE COMPLETE';
  if (service?.ti.flag !== ti.flag || service.ti.value !== ti.value) {
    const cause = causeOf(Cause.invalidTransactionIdentifier);
    if (!released) turn.send({ ti }, { message: 'SS RELEASE COMPLETE', cause });
    return;
  }
  const outcome = outcomeOf(service.operation, message.facility ?? []);
  if (released) {
    finish(turn, service.operation, outcome ?? { success: false, cause: message.cause?.value });
  } else if (outcome) {
    turn.send(service, { message: 'SS RELEASE COMPLETE' });
    finish(turn, service.operation, outcome);
  }
}
