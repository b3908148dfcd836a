import { z } from 'zod';
import { Refusal } from '#core/engine';
import { callMessages } from './call-messages.ts';
import { locationMessages } from './location-messages.ts';
import { mobilityMessages, restoreMessages } from './migration-messages.ts';

const schema = z.discriminatedUnion('pdu', [...callMessages, ...restoreMessages, ...mobilityMessages]);

/** All that one aggregate can say to another, within a network or between two. */
export type Message = z.infer<typeof schema>;

/** Between the two parties of a call, within one SwMI. They have no schema, since no peer may send them. */
export type ShortcutMessage =
  /** `middleLeg` joins the legs of the sender's migrations to the receiver's side. */
  | { pdu: 'SHORTCUT REQUEST'; call: string; middleLeg?: string }
  /** With no `newLeg`, the call has to go round. */
  | { pdu: 'SHORTCUT RESPONSE'; call: string; newLeg?: string };

const gsmSchema = z.discriminatedUnion('pdu', [...callMessages, ...locationMessages]);

/** The name of each message, with its members. */
export const messageMembers: Record<string, string[]> = Object.fromEntries(
  [...schema.options, ...locationMessages].flatMap(({ shape }) =>
    [...shape.pdu.values].map((pdu) => [pdu, Object.keys(shape)]),
  ),
);

export const readMessage = (message: unknown): Message => readAs(schema, message, 'message');

/** What a GSM network takes from a peer. */
export const readGsmMessage = (message: unknown): z.infer<typeof gsmSchema> => readAs(gsmSchema, message, 'message');

/** Throws a `Refusal` that names the first bad member of `what`. */
export function readAs<T>(shape: z.ZodType<T>, value: unknown, what: string): T {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Refusal(`${[what, ...(issue?.path ?? [])].join('.')}: ${issue?.message}`);
}
