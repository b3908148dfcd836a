import { type AirInput, Refusal } from '#core/engine';
import { DecodeError, decodeUplink, type Named, Protocol, type UplinkPdu } from '#tetra/codec';
import { DUMMY_CALL_ID, onDisconnect, refuseUnknownCall } from '../call/clearing.ts';
import { type TetraDecision, transmit } from '../decision.ts';
import { deferUntilRegistered } from '../migration/waiting-requests.ts';
import { onSsPdu } from './facilities.ts';
import { onMobilityPdu } from './mobility.ts';
import { onUAlert, onUConnect } from '../call/incoming.ts';
import { onUSetup } from '../call/outgoing.ts';
import { demandRegistration, mustRegister } from '../registration/command.ts';
import { onCallRestore } from '../roaming/call-restore.ts';
import { activeCall, callNamed, type DeferredRequest } from '../state.ts';
import { onTxCeased, onTxDemand } from '../call/transmission.ts';

type CmcePdu = Extract<UplinkPdu, { facilities?: unknown }>;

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
      return onCmce(d, pdu);
  }
}

function onCmce(d: TetraDecision, pdu: CmcePdu): void {
  const { state, context } = d;
  const { facilities = [] } = pdu;
  const request = state.registering && resumption(d, pdu);
  if (request && deferUntilRegistered(d, request)) return;
  if (state.area === undefined && state.calls.length > 0) return void d.ignore('the subscriber is between two SwMIs');

  const retrieves = pdu.pdu === 'U-TX DEMAND' && facilities.some((ss) => ss.pdu === 'RETRIEVE');
  if (!retrieves || !context.settings.hold.supported) controlCall(d, pdu);
  const callId = pdu.pdu === 'U-SETUP' ? callBeingSetUp(d) : 'callId' in pdu ? pdu.callId : undefined;
  for (const ss of facilities) onSsPdu(d, ss, { pdu: pdu.pdu, callId });
  if (mustRegister(d)) demandRegistration(d);
}

/** The SS PDUs of a U-SETUP that was refused are not about the call that the radio has already. */
function callBeingSetUp({ state }: TetraDecision): number {
  const half = activeCall(state);
  return half?.role === 'calling' && half.phase !== 'connected' ? half.callId : DUMMY_CALL_ID;
}

/** A request to take a call up again. */
function resumption({ context }: TetraDecision, pdu: CmcePdu): DeferredRequest | undefined {
  if (pdu.pdu === 'U-CALL RESTORE') return { callId: pdu.callId, pdu: pdu.pdu };
  if (pdu.pdu !== 'U-INFO' && pdu.pdu !== 'U-TX DEMAND') return undefined;
  const retrieves = context.settings.hold.supported && pdu.facilities?.some((ss) => ss.pdu === 'RETRIEVE');
  return retrieves ? { callId: pdu.callId, pdu: pdu.pdu } : undefined;
}

function controlCall(d: TetraDecision, pdu: CmcePdu): void {
  switch (pdu.pdu) {
    case 'U-INFO':
    case 'U-FACILITY':
      return;
    case 'U-SETUP':
      return onUSetup(d, pdu);
    case 'U-DISCONNECT':
    case 'U-RELEASE':
      return onDisconnect(d, pdu);
    case 'U-CALL RESTORE':
      return onCallRestore(d, pdu);
    default:
      return controlKnownCall(d, pdu);
  }
}

function controlKnownCall(
  d: TetraDecision,
  pdu: Named<UplinkPdu, 'U-ALERT' | 'U-CONNECT' | 'U-TX DEMAND' | 'U-TX CEASED'>,
): void {
  const half = callNamed(d.state, pdu.callId);
  if (!half) return refuseUnknownCall(d, pdu);
  switch (pdu.pdu) {
    case 'U-ALERT':
      return onUAlert(d, half);
    case 'U-CONNECT':
      return onUConnect(d, half, pdu);
    case 'U-TX DEMAND':
      return onTxDemand(d, half);
    case 'U-TX CEASED':
      return onTxCeased(d, half);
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
