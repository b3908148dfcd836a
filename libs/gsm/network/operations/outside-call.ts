import { Cause, type Named, type TransactionId, type UplinkMessage } from '#gsm/codec';
import { causeElement, type GsmDecision, reply } from '../decision.ts';
import type { ErrorReason } from '../errors/events.ts';
import { TI_VALUES } from '../state.ts';
import { onInvoke } from '../waiting/activation.ts';
import { answer } from './answers.ts';
import { isControl, refusalOf } from './in-call.ts';

export type ServiceMessage = Named<UplinkMessage, 'REGISTER' | 'SS FACILITY' | 'SS RELEASE COMPLETE'>;

const pendingOn = ({ state }: GsmDecision, { flag, value }: TransactionId) =>
  state.requests.find(({ ti }) => flag === 0 && ti === value);

/** Refuses a faulty message, unless a request on its transaction still waits for the HLR and will be answered. */
export function refuseServiceMessage(
  d: GsmDecision,
  ti: TransactionId,
  name: string | undefined,
  reason: ErrorReason,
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
