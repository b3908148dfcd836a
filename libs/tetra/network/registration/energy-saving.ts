import { type DownlinkInput, DualWatchResult, type Named, StatusDownlink, StatusUplink } from '#tetra/codec';
import { unsupportedStatus } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';

/** The one mode that is given: a sleeping cycle would be the base station's to keep (EN 300 392-2 16.7.1 note 1). */
export const STAY_ALIVE = 0;

const U_MM_STATUS = 3;

const RESPONSES: Record<number, Omit<Named<DownlinkInput, 'D-MM STATUS'>, 'pdu'>> = {
  [StatusUplink.energySavingModeRequest]: { status: StatusDownlink.energySavingModeResponse },
  // 16.7.2.2 note 3: a SwMI that has no economy mode to offer should not reject dual watch.
  [StatusUplink.dualWatchModeRequest]: {
    status: StatusDownlink.dualWatchModeResponse,
    dualWatchResult: DualWatchResult.accepted,
  },
  [StatusUplink.terminatingDualWatchModeRequest]: { status: StatusDownlink.terminatingDualWatchModeResponse },
};

/** U-MM STATUS: 16.7, and 16.8.8 for a function that is not supported. */
export function onMmStatus(d: TetraDecision, status: number): void {
  const response = RESPONSES[status];
  if (response) {
    d.record({ type: 'EnergySavingAnswered' });
    transmit(d, { pdu: 'D-MM STATUS', ...response, energySavingInformation: STAY_ALIVE });
  } else if (Object.values<number>(StatusUplink).includes(status)) {
    d.ignore('this U-MM STATUS expects no answer');
  } else {
    d.record({ type: 'PduRefused', reason: 'functionNotSupported' });
    transmit(d, { pdu: 'MM PDU/FUNCTION NOT SUPPORTED', pduType: U_MM_STATUS, details: unsupportedStatus(status) });
  }
}
