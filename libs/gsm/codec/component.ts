import type { BasicService } from './parameters.ts';

/** The operations by which a user controls a service. */
export type ControlOperation = 'activateSS' | 'deactivateSS' | 'interrogateSS';

export interface NotifyInvoke {
  component: 'invoke';
  invokeId: number;
  operation: 'notifySS';
  ssCode?: number;
  ssStatus?: number;
  ssNotification?: number;
  callIsWaiting?: true;
  /** True: the call has been held. False: it has been retrieved. */
  callOnHold?: boolean;
}

export interface ControlInvoke {
  component: 'invoke';
  invokeId: number;
  operation: ControlOperation;
  ssCode: number;
  /** Left out: every service that is provisioned and to which the operation applies. */
  basicService?: BasicService;
}

/**
 * Without `operation`, a result with no parameter. That of interrogateSS is a choice: `basicServices` if the service
 * is active for any, else `ssStatus`.
 */
export interface ReturnResult {
  component: 'result';
  invokeId: number;
  operation?: ControlOperation;
  ssCode?: number;
  ssStatus?: number;
  basicServices?: BasicService[];
}

interface ReturnError {
  component: 'error';
  invokeId: number;
  /** See `SsError`. */
  error: number;
  /** The parameter of ss-ErrorStatus. */
  ssStatus?: number;
}

export interface Reject {
  component: 'reject';
  /** Left out if it could not be read. */
  invokeId?: number;
  /** See `Problem`. */
  problem: number;
}

/** A component that cannot be acted on. Its invoke id and problem are those of the reject that answers it. */
export interface Unusable {
  component: 'unusable';
  invokeId?: number;
  problem: number;
  /** The code of an operation that this codec lacks. */
  operationCode?: number;
  /** The component as received, and as it is sent. */
  hex: string;
}

/** TS 24.080 3.6. An invoke id is -128 to 127. */
export type Component = Readonly<NotifyInvoke | ControlInvoke | ReturnResult | ReturnError | Reject | Unusable>;

export const ComponentTag = { invoke: 0xa1, result: 0xa2, error: 0xa3, reject: 0xa4 } as const;

/** The choices of InterrogateSS-Res, TS 29.002 17.7.4. */
export const InterrogationTag = { ssStatus: 0x80, basicServices: 0xa2 } as const;

/** The reject that answers an unusable component. */
export const rejectOf = ({ invokeId, problem }: Pick<Unusable, 'invokeId' | 'problem'>): Reject =>
  invokeId === undefined ? { component: 'reject', problem } : { component: 'reject', invokeId, problem };
