import type { Context } from '#core/engine';
import type { Party } from '#core/half-call';
import { type Address, addressOf, parseItsi } from '#tetra/codec';
import { isVisitor } from '../decision.ts';

/** Stands for the gateway when a PDU names an external user (5.2.2.1). */
export const GATEWAY_SSI = 16_777_184;

/**
 * The other party as the radio may see it: not at all if its presentation is restricted. An SSI stands alone only if
 * both users are at home here (table 8 note 5; EN 300 392-9 8.4.1).
 */
export function presented(other: Party, context: Context): { party?: Address; externalNumber?: string } {
  if (other.restricted) return {};
  const { network } = context.settings;
  const identity = other.number === undefined ? other.subscriber : `${network}-${GATEWAY_SSI}`;
  return {
    party: isVisitor(context) ? parseItsi(identity) : addressOf(identity, network),
    externalNumber: other.number,
  };
}
