import type { Named, UplinkPdu } from '#tetra/codec';
import type { TetraDecision } from '../decision.ts';
import { onGroupRequest, refuseGroups } from '../groups/attachment.ts';
import { demandRegistration, mustRegister } from '../registration/command.ts';
import { onMmStatus } from '../registration/energy-saving.ts';
import { onDetach, onLocationUpdate } from '../registration/location-update.ts';
import type { LocationUpdate } from '../state.ts';

type Demand = Named<UplinkPdu, 'U-LOCATION UPDATE DEMAND'>;

const D_LOCATION_UPDATE_COMMAND = 6;

/** The PDUs of mobility management, and the two with which a radio refuses ours. */
export function onMobilityPdu(d: TetraDecision, pdu: Exclude<UplinkPdu, { facilities?: unknown }>, area: number): void {
  if (pdu.pdu === 'U-LOCATION UPDATE DEMAND')
    return onLocationUpdate(d, { area, updateType: pdu.updateType, asks: askedIn(pdu) });
  // A radio that is switching off is not called back, and one that refuses the command would refuse it for ever.
  if (pdu.pdu === 'U-ITSI DETACH') return onDetach(d);
  const refusesCommand = pdu.pdu === 'MM PDU/FUNCTION NOT SUPPORTED' && pdu.pduType === D_LOCATION_UPDATE_COMMAND;
  if (!refusesCommand && mustRegister(d)) return demandRegistration(d);

  if (pdu.pdu === 'U-MM STATUS') return onMmStatus(d, pdu.status);
  if (pdu.pdu !== 'U-ATTACH/DETACH GROUP IDENTITY') return void d.ignore(`${pdu.pdu} from the radio`);
  return d.state.area === undefined ? refuseGroups(d, 'notRegistered') : onGroupRequest(d, pdu);
}

function askedIn({ energySavingMode, groupDemand }: Demand): LocationUpdate['asks'] {
  if (energySavingMode === undefined && !groupDemand) return undefined;
  const groups = groupDemand && { detachAll: groupDemand.detachAll, groups: groupDemand.groups };
  return { energySavingMode, groups };
}
