import { z } from 'zod';
import { basicServiceGroup } from './call-messages.ts';
import { TETRA_NUMBER } from './tetra-number.ts';

/** E.164. A leading + is dropped. */
const msisdn = z
  .string()
  .regex(/^\+?(?!00$)\d{1,15}$/, 'expected a telephone number of 1 to 15 digits')
  .overwrite((number) => number.replace('+', ''));

/** A telephone number, or a TETRA subscriber as a handset dials one. */
export const forwardedTo = z
  .string()
  .refine(
    (number) => msisdn.safeParse(number).success || TETRA_NUMBER.test(number),
    'expected a telephone number, or a TETRA subscriber as MCC*MNC*SSI',
  )
  .overwrite((number) => number.replace('+', ''))
  .optional();

/** TS 23.081 2: when the subscriber's number is withheld from those whom they call. */
const clir = z.enum(['onRequest', 'byDefault', 'always']).optional();

/** What the HLR stores and sends to the VLR (03.83 1.3, 2.2), in the form of the API. */
export const gsmSubscription = z.strictObject({
  msisdn: msisdn.describe('The telephone number, which no other subscriber of the network may have'),
  hold: z.boolean().default(false).describe('Whether call hold is provisioned'),
  callWaiting: z
    .strictObject({
      provisioned: z.boolean(),
      active: z
        .array(basicServiceGroup)
        .overwrite((groups) => basicServiceGroup.options.filter((group) => groups.includes(group)))
        .default([]),
    })
    .refine(({ provisioned, active }) => provisioned || active.length === 0, {
      path: ['active'],
      error: 'call waiting cannot be active unless it is provisioned',
    })
    .default({ provisioned: false, active: [] }),
  forwarding: z.strictObject({ busy: forwardedTo, noReply: forwardedTo, notReachable: forwardedTo }).optional(),
  clir: clir.describe('When the number is withheld. Left out: on request'),
});
export type GsmSubscription = z.infer<typeof gsmSubscription>;

/** Names a request of the VLR: the position at which it was made. */
const ticket = z.int().min(1);

/** Between the HLR and a VLR, under the names of MAP (TS 29.002). */
export const locationMessages = [
  /** `at` orders the requests of two VLRs that overtake each other. */
  z.object({ pdu: z.literal('UPDATE LOCATION'), ticket, at: z.number() }),
  /** `clir` travels beside the subscription, because release 0.1.0 refuses one with a member that it does not know. */
  z.object({
    pdu: z.literal('INSERT SUBSCRIBER DATA'),
    subscription: gsmSubscription,
    clir,
    check: z.boolean().optional(),
  }),
  /** The answer to a `check`, which follows a restore, from a VLR that has no such visitor. */
  z.object({ pdu: z.literal('PURGE MS') }),
  /** Refuses or ends the registration that `ticket` asked for, and no later one. */
  z.object({
    pdu: z.literal('CANCEL LOCATION'),
    ticket,
    reason: z.enum(['unknownIdentity', 'moved', 'withdrawn']),
  }),
  z.object({ pdu: z.literal(['ACTIVATE SS', 'DEACTIVATE SS']), ticket, groups: z.array(basicServiceGroup).max(4) }),
  z.object({ pdu: z.literal('SS ACKNOWLEDGE'), ticket, accepted: z.boolean() }),
] as const;

export type LocationMessage = z.infer<(typeof locationMessages)[number]>;
