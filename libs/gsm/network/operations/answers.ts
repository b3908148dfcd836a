import { type Component, SsError } from '#gsm/codec';
import { type GsmDecision, reply } from '../decision.ts';
import type { ControlRequest } from '../state.ts';
import type { Failure } from './events.ts';

type Transaction = Pick<ControlRequest, 'ti' | 'invokeId'>;

export const NOT_PROVISIONED = 0;

export function answer(d: GsmDecision, ti: number, facility?: Component[]): void {
  reply(d, { flag: 0, value: ti }, { message: 'SS RELEASE COMPLETE', facility });
}

export function answerError(d: GsmDecision, { ti, invokeId }: Transaction, failure: Failure): void {
  const ssStatus = failure === 'ssErrorStatus' ? NOT_PROVISIONED : undefined;
  answer(d, ti, [{ component: 'error', invokeId, error: SsError[failure], ssStatus }]);
}
