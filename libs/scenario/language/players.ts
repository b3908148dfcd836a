import { z } from 'zod';
import { networkShape, peer } from '#config';
import { Refusal } from '#core/engine';
import { readNewSubscriber } from '#core/networks';
import type { Kind } from '../play/cast.ts';
import { subscriptionKeys } from './network-verbs.ts';
import { isMap } from './steps.ts';
import { onlyFor } from './verb.ts';

/** Making a schema costs more than reading a story with it, so each is made once. */
function perKind<Schema>(make: (kind: Kind) => Schema): (kind: Kind) => Schema {
  const made: Partial<Record<Kind, Schema>> = {};
  return (kind) => (made[kind] ??= make(kind));
}

/** Spelt as in the configuration. Left out, `peers` is every other network of the story. */
export const networkSchema = perKind((kind) =>
  z.strictObject({ ...networkShape(kind), peers: z.array(peer.omit({ secret: true })).optional() }),
);

/** An IMSI is all digits. */
export const kindOfSubscriber = (written: unknown): Kind =>
  /^\d+$/.test(String(isMap(written) ? written.id : written)) ? 'gsm' : 'tetra';

const identity = (kind: Kind) =>
  z.string().transform((text, context) => {
    try {
      return readNewSubscriber(text, { kind });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      context.addIssue(error.message);
      return z.NEVER;
    }
  });

/** The identity, the subscription as the API takes it, and how the terminal starts. */
export const subscriberSchema = perKind((kind) =>
  z.strictObject({
    id: identity(kind),
    ...subscriptionKeys(kind),
    provisioned: z.boolean().default(true),
    attached: z.boolean().default(true),
    area: z.int().min(0).optional(),
    autoAnswer: z.boolean().optional(),
    ...onlyFor('tetra', { role: kind }, { radio: z.enum(['reference', 'literal']).optional() }),
    ...onlyFor('gsm', { role: kind }, { ssScreening: z.int().min(0).max(3).optional() }),
  }),
);

/** `alice: 204-1337-1001` is short for `alice: { id: 204-1337-1001 }`, and likewise for a network. */
export const subscriberShorthand = perKind((kind) =>
  identity(kind)
    .transform((id): unknown => ({ id }))
    .pipe(subscriberSchema(kind)),
);

export const networkShorthand = networkShape('tetra')
  .network.transform((network): unknown => ({ network }))
  .pipe(networkSchema('tetra'));

export type WrittenNetwork = z.output<ReturnType<typeof networkSchema>>;
export type WrittenSubscriber = z.output<ReturnType<typeof subscriberSchema>>;
