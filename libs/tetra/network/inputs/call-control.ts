import type { Named, UplinkPdu } from '#tetra/codec';
import { DUMMY_CALL_ID, onDisconnect, refuseUnknownCall } from '../call/clearing.ts';
import { onUAlert, onUConnect } from '../call/incoming.ts';
import { onUSetup } from '../call/outgoing.ts';
import { onTxCeased, onTxDemand } from '../call/transmission.ts';
import type { TetraDecision } from '../decision.ts';
import type { CmcePdu } from '../migration/waiting-requests.ts';
import { demandRegistration, mustRegister } from '../registration/command.ts';
import { onCallRestore, restore } from '../roaming/call-restore.ts';
import { repeatIdentifier, takesAsMissedChange } from '../roaming/missed-change.ts';
import { activeCall, callMeant } from '../state.ts';
import { onSsPdu } from './facilities.ts';

/** A PDU of call control, and then each SS PDU that it carries. */
export function onCmce(d: TetraDecision, pdu: CmcePdu): void {
  const { state, context } = d;
  const { facilities = [] } = pdu;
  const betweenSwmis = state.area === undefined && state.calls.length > 0;
  if (betweenSwmis && pdu.pdu !== 'U-DISCONNECT') return void d.ignore('the subscriber is between two SwMIs');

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

function controlCall(d: TetraDecision, pdu: CmcePdu): void {
  switch (pdu.pdu) {
    case 'U-INFO':
    case 'U-FACILITY':
      return;
    case 'U-SETUP':
      return onUSetup(d, pdu);
    case 'U-DISCONNECT':
      return takesAsMissedChange(d, pdu) ? undefined : onDisconnect(d, pdu);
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
  const meant = callMeant(d.state, pdu.callId);
  if (!meant) return refuseUnknownCall(d, pdu);
  // A radio that heard D-SETUP only after its move sees nothing to restore.
  const answers = pdu.pdu === 'U-ALERT' || pdu.pdu === 'U-CONNECT';
  if (answers && meant.restoreBy !== undefined) restore(d, meant, { pdu: 'D-INFO', callId: pdu.callId });
  else if (meant.callId !== pdu.callId) repeatIdentifier(d, meant, pdu.callId);
  const half = d.state.calls.find(({ call }) => call === meant.call);
  if (!half) return;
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
