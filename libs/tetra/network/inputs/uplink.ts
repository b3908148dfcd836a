import { type AirInput, Refusal } from '#core/engine';
import { DecodeError, decodeUplink, Protocol, type UplinkPdu } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';
import { defer } from '../migration/waiting-requests.ts';
import { demandRegistration, mustRegister } from '../registration/command.ts';
import { onCmce } from './call-control.ts';
import { onMobilityPdu } from './mobility.ts';

export function onUplink(d: TetraDecision, input: AirInput): void {
  if ('attach' in input) throw new Refusal('attach: a TETRA radio registers with U-LOCATION UPDATE DEMAND');
  if ('classmark' in input) throw new Refusal('classmark: only a GSM handset has an SS screening indicator');
  let pdu: UplinkPdu;
  try {
    pdu = decodeUplink(input);
  } catch (error) {
    if (error instanceof DecodeError) return onUndecodable(d, error);
    throw error;
  }
  switch (pdu.pdu) {
    case 'U-LOCATION UPDATE DEMAND':
    case 'U-ITSI DETACH':
    case 'U-MM STATUS':
    case 'U-ATTACH/DETACH GROUP IDENTITY':
    case 'U-ATTACH/DETACH GROUP IDENTITY ACK':
    case 'MM PDU/FUNCTION NOT SUPPORTED':
    case 'CMCE FUNCTION NOT SUPPORTED':
      return onMobilityPdu(d, pdu, input.area);
    default:
      if (!defer(d, pdu, input)) onCmce(d, pdu);
  }
}

/** The standard's reject, if enough was read to form one. Else the station is told the field and the bit. */
function onUndecodable(d: TetraDecision, { message, fault, progress }: DecodeError): void {
  const { protocol, pduType, pdu } = progress;
  // A message that is cut short is the station's to look into. Two PDUs are themselves about being registered.
  const commands = fault !== 'cut' && pdu !== 'U-LOCATION UPDATE DEMAND' && pdu !== 'U-ITSI DETACH' && mustRegister(d);
  if (fault === 'unsupported' && pduType !== undefined) {
    d.record({ type: 'PduRefused', reason: 'functionNotSupported' });
    transmit(d, {
      pdu: protocol === Protocol.mm ? 'MM PDU/FUNCTION NOT SUPPORTED' : 'CMCE FUNCTION NOT SUPPORTED',
      pduType,
    });
  } else if (commands) {
    d.ignore(message);
  } else {
    throw new Refusal(message);
  }
  if (commands) demandRegistration(d);
}
