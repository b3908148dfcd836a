import type { Context } from '#core/engine';
import type { Party } from '#core/half-call';
import { type Address, addressOf } from '#tetra/codec';

/** Stands for the gateway when a PDU names an external user (5.2.2.1). */
export const GATEWAY_SSI = 16_777_184;

/** The other party as the radio may see it: not at all if its presentation is restricted. */
export function presented(other: Party, { settings }: Context): { party?: Address; externalNumber?: string } {
  if (other.restricted) return {};
  if (other.number !== undefined) return { party: { ssi: GATEWAY_SSI }, externalNumber: other.number };
  return { party: addressOf(other.subscriber, settings.network) };
}
