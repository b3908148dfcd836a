import { reaches } from '#core/half-call';
import { homeNetwork } from '#tetra/codec';
import { isVisitor, type TetraDecision, transmit } from '../decision.ts';

/** Whether the radio is not registered here, is not on its way in or out, and could register. */
export function mustRegister({ state, context }: TetraDecision): boolean {
  if (state.area !== undefined || state.registering || state.calls.length > 0) return false;
  return isVisitor(context) ? reaches(context, homeNetwork(context.subscriber)) : state.subscription !== undefined;
}

/** EN 300 392-2 16.4.3. The radio believes that its groups are attached too, so it is asked to name them again. */
export function demandRegistration(d: TetraDecision): void {
  d.record({ type: 'RegistrationDemanded' });
  transmit(d, { pdu: 'D-LOCATION UPDATE COMMAND', groupReport: true });
}
