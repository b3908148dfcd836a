import type { Address, Context, Settings } from '#core/engine';
import type { Party } from './call-messages.ts';
import { reaches } from './leg.ts';
import { TETRA_NUMBER } from './tetra-number.ts';

/** A telephone number is a stream of its own. `+49`, `0049` and `49` are the same number. */
export const numberStream = (number: string): string => `+${number.replace(/^(\+|00)/, '')}`;

export const isNumberStream = (subscriber: string): boolean => /^\+\d{1,15}$/.test(subscriber);

/** TS 24.008 table 10.5.118. Only a number of the type "unknown" may begin with a prefix. */
export type TypeOfNumber = 'unknown' | 'national' | 'international';

/** Dialled digits as an international number. Without a prefix, or a plan to read them by, they are taken to be one. */
export function internationalNumber(
  { numbering }: Pick<Settings, 'numbering'>,
  digits: string,
  type: TypeOfNumber,
): string {
  if (!numbering || type === 'international') return digits;
  const { countryCode = '', trunkPrefix, internationalPrefix = '00' } = numbering;
  if (type === 'national') return digits && countryCode + digits;
  if (digits.startsWith(internationalPrefix)) return digits.slice(internationalPrefix.length);
  if (trunkPrefix === undefined || !digits.startsWith(trunkPrefix)) return digits;
  return internationalNumber({ numbering }, digits.slice(trunkPrefix.length), 'national');
}

/** Whom a call is for, and where its SETUP goes. */
export interface Destination {
  other: Party;
  to: Address;
}

/** A telephone number is always sought by way of its stream in the caller's network. Undefined if it is not one. */
export function telephoneDestination({ settings }: Context, dialled: string): Destination | undefined {
  const subscriber = numberStream(dialled);
  if (!isNumberStream(subscriber)) return undefined;
  return { other: { subscriber, number: dialled }, to: { network: settings.network, subscriber } };
}

/** Undefined unless the digits name a subscriber of a network that can be reached. */
export function tetraDestination(context: Context, dialled: string): Destination | undefined {
  const parts = TETRA_NUMBER.exec(dialled)?.slice(1).map(Number);
  if (!parts) return undefined;
  const [mcc = 0, mnc = 0, ssi = 0] = parts;
  const to = { network: `${mcc}-${mnc}`, subscriber: parts.join('-') };
  return ssi < 2 ** 24 && reaches(context, to.network) ? { other: { subscriber: to.subscriber }, to } : undefined;
}
