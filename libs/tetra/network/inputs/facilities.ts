import { isAnswerable, type Named, SS_HOLD, type SsInput, type SsPdu, ssPduType } from '#tetra/codec';
import { DUMMY_CALL_ID } from '../call/clearing.ts';
import { type TetraDecision, transmit } from '../decision.ts';
import { onInterrogate } from '../hold/interrogation.ts';
import { onInvoke } from '../hold/invocation.ts';
import { onRetrieve } from '../hold/retrieval.ts';
import { callNamed } from '../state.ts';

/** The PDU that an SS PDU came in. U-FACILITY has no call identifier. */
interface Carrier {
  pdu: string;
  callId?: number;
}

export function onSsPdu(d: TetraDecision, ss: SsPdu, carrier: Carrier): void {
  const { hold } = d.context.settings;
  const { pdu, callId } = carrier;
  if (ss.pdu === 'MALFORMED SS') return onMalformed(d, ss, carrier);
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

function onMalformed(d: TetraDecision, ss: Named<SsPdu, 'MALFORMED SS'>, carrier: Carrier): void {
  if (isAnswerable(ss)) rejectSs(d, carrier, ss.ssType, ss.pduType);
  else d.ignore(`a malformed SS PDU (${ss.fault}: ${ss.field})`);
}

/** EN 300 392-9 11.2. The call goes on. */
function rejectSs(d: TetraDecision, { pdu, callId }: Carrier, ssType: number, pduType: number): void {
  const known = ssType === SS_HOLD && d.context.settings.hold.supported;
  const call = callId === undefined ? undefined : callNamed(d.state, callId)?.call;
  d.record({ type: 'PduRefused', call, reason: known ? 'actionNotSupported' : 'ssNotSupported' });
  const facilities: SsInput[] = [
    known ? { pdu: 'ACTION NOT SUPPORTED', ssType, pduType } : { pdu: 'SS NOT SUPPORTED', ssType },
  ];
  // A radio would disown a D-INFO for a call that has just been released.
  const apart = callId === undefined || (call === undefined && pdu !== 'U-INFO');
  transmit(d, apart ? { pdu: 'D-FACILITY', facilities } : { pdu: 'D-INFO', callId, facilities });
}
