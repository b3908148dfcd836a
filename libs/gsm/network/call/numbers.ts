import type { Context } from '#core/engine';
import {
  type Destination,
  internationalNumber,
  numberOfItsi,
  type Party,
  type Setup,
  TETRA_NUMBER,
  telephoneDestination,
  tetraDestination,
  type TypeOfNumber,
} from '#core/half-call';
import { type Named, NumberType, type PartyNumber, Presentation, type UplinkMessage } from '#gsm/codec';
import type { GsmDecision } from '../decision.ts';

export type HandsetSetup = Named<UplinkMessage, 'SETUP' | 'EMERGENCY SETUP'>;

/** TS 22.101 10.1.1: every handset takes these for emergency numbers. */
const EMERGENCY_NUMBERS = ['112', '911'];

const TYPES: Partial<Record<number, TypeOfNumber>> = {
  [NumberType.unknown]: 'unknown',
  [NumberType.national]: 'national',
};

/** Of an international number, or a TETRA subscriber as MCC*MNC*SSI. */
export const destinationOf = (context: Context, number: string): Destination | undefined =>
  telephoneDestination(context, number) ?? tetraDestination(context, number);

/** A number that an operator has set. No country code begins with 0, so such a number is written as it would be dialled. */
export const configuredNumber = ({ settings }: Context, number: string): string =>
  /^0\d*$/.test(number) ? internationalNumber(settings, number, 'unknown') : number;

export function isEmergency({ settings }: Context, setup: HandsetSetup): boolean {
  if (setup.message === 'EMERGENCY SETUP') return true;
  const { digits, type } = setup.calledNumber;
  return (
    settings.numbering?.emergency !== undefined &&
    type !== NumberType.international &&
    EMERGENCY_NUMBERS.includes(digits)
  );
}

/** Undefined for an emergency call in a network that has no number for them. A short code is sought as it stands. */
export function calledNumber(context: Context, setup: HandsetSetup): string | undefined {
  const { settings } = context;
  if (setup.message === 'EMERGENCY SETUP' || isEmergency(context, setup)) {
    const emergency = settings.numbering?.emergency;
    return emergency && configuredNumber(context, emergency);
  }
  const { digits, type } = setup.calledNumber;
  return TETRA_NUMBER.test(digits) ? digits : internationalNumber(settings, digits, TYPES[type] ?? 'international');
}

/**
 * TS 23.081 2.1. The emergency service is always shown the number. A handset without a subscription has none, and its
 * IMSI is not shown in its place.
 */
export function callingParty({ state: { subscription }, context }: GsmDecision, setup: HandsetSetup): Party {
  const { subscriber } = context;
  if (!subscription) return { subscriber, restricted: true };
  const { msisdn: number, clir } = subscription;
  if (setup.message === 'EMERGENCY SETUP' || isEmergency(context, setup)) return { subscriber, number };
  const restricted = clir === 'always' || setup.clirInvocation || (clir === 'byDefault' && !setup.clirSuppression);
  return { subscriber, number, restricted: restricted || undefined };
}

const WITHHELD: PartyNumber = { digits: '', type: NumberType.unknown, presentation: Presentation.restricted };

const presented = (digits: string, type: number): PartyNumber => ({ digits, type, presentation: Presentation.allowed });

export function callingNumber({ subscriber, number, restricted }: Party): PartyNumber {
  if (restricted) return WITHHELD;
  if (number !== undefined) return presented(number.replaceAll('+', ''), NumberType.international);
  return presented(numberOfItsi(subscriber).replace(/[^\d*]/g, ''), NumberType.unknown);
}

export const redirectingNumber = ({ forwarded }: Setup): PartyNumber | undefined =>
  forwarded && (forwarded.restricted ? WITHHELD : presented(forwarded.by, NumberType.international));
