import { SS_HOLD, type SsInput, type SsPdu, ssPduType } from '#tetra/codec';
import { DUMMY_CALL_ID } from '../call/clearing.ts';
import { type TetraDecision, transmit } from '../decision.ts';
import { onInterrogate } from '../hold/interrogation.ts';
import { onInvoke } from '../hold/invocation.ts';
import { onRetrieve } from '../hold/retrieval.ts';
import { callNamed } from '../state.ts';

/** The PDU that an SS PDU came in. U-FACILITY has no call identifier. */
export interface Carrier {
  pdu?: string;
  callId?: number;
}

export function onSsPdu(d: TetraDecision, ss: SsPdu, carrier: Carrier): void {
  const { hold } = d.context.settings;
  const { pdu, callId } = carrier;
  // A reject is never answered, or two sides that lack a service would reject each other for ever.
  if ('ssType' in ss && ss.pdu !== 'UNKNOWN SS') return void d.ignore(`${ss.pdu} from the radio`);
  if (hold.supported) {
    if (ss.pdu === 'INVOKE') return onInvoke(d, callId ?? DUMMY_CALL_ID);
    if (ss.pdu === 'RETRIEVE' && callId !== undefined)
      return onRetrieve(d, callId, pdu === 'U-TX DEMAND' ? pdu : 'U-INFO');
    if (ss.pdu === 'INTERROGATE' && hold.interrogation) return onInterrogate(d);
  }
  rejectSs(d, carrier, 'ssType' in ss ? ss.ssType : SS_HOLD, ssPduType(ss));
}

/** EN 300 392-9 11.2. The call goes on. */
export function rejectSs(d: TetraDecision, { callId }: Carrier, ssType: number, pduType: number): void {
  const known = ssType === SS_HOLD && d.context.settings.hold.supported;
  const call = callId === undefined ? undefined : callNamed(d.state, callId)?.call;
  d.record({ type: 'PduRefused', call, reason: known ? 'actionNotSupported' : 'ssNotSupported' });
  const facilities: SsInput[] = [
    known ? { pdu: 'ACTION NOT SUPPORTED', ssType, pduType } : { pdu: 'SS NOT SUPPORTED', ssType },
  ];
  transmit(d, callId === undefined ? { pdu: 'D-FACILITY', facilities } : { pdu: 'D-INFO', callId, facilities });
}
