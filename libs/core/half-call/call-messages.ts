import { z } from 'zod';

const name = z.string().regex(/^[!-~]{1,64}$/, 'expected 1 to 64 printable characters');

export const network = z.string().regex(/^\d{1,4}-\d{1,5}$/);
export const address = z.object({ network, subscriber: name });

/** The SwMIs on a call's path, in order. Only the nearest are kept. */
export const MAX_PATH = 32;
export const path = z.array(network).max(MAX_PATH);

/** A call is a chain of legs between its two halves. A message names the leg on which it travels. */
export const onLeg = z.object({
  call: name,
  /** Left out on the first leg, which has the call's own name. */
  leg: name.optional(),
  /** The networks that it came through before the sender's. */
  via: path.optional(),
});

/** GSM's elementary basic service groups that call waiting applies to. */
export const basicServiceGroup = z.enum(['speech', 'facsimile', 'dataAsync', 'dataSync']);

export const role = z.enum(['calling', 'called']);
export type Role = z.infer<typeof role>;

/** Who has the right to talk in a simplex call. */
export const talker = z.enum(['calling', 'called', 'none']);
export type Talker = z.infer<typeof talker>;

export const party = z.object({
  /** An ITSI or an IMSI. */
  subscriber: name,
  /** Its telephone number, where the other party sees one. */
  number: z
    .string()
    .regex(/^[0-9*#+]{1,24}$/)
    .optional(),
  restricted: z.boolean().optional(),
});
export type Party = z.infer<typeof party>;

/** Why a call ended. Each protocol has its own code for these; the log has the word. */
export const releaseReason = z.enum([
  'userRequested',
  'busy',
  'rejected',
  'notReachable',
  'noResponse',
  'noAnswer',
  'unknownIdentity',
  'unknownNumber',
  'congestion',
  'serviceNotAvailable',
  'timerExpired',
  'heldTooLong',
  'operator',
  'detached',
  'restorationFailed',
  'servedUserRoaming',
  'servedUserMigration',
  'unknownCall',
  'pathCleared',
  'protocolError',
]);
export type ReleaseReason = z.infer<typeof releaseReason>;

/** Why a station has ended a call. A peer refuses a `reason` that it does not know, so these travel beside one. */
export const lossReason = z.enum(['contactLost', 'pagingFailed']);
export type LossReason = z.infer<typeof lossReason>;

/**
 * One half's side of a connected call. Each message carries all of it, and the receiver acts on what has changed. So a
 * repeated message does nothing, and one that is lost when a path is cleared is made up for by the next.
 */
const status = onLeg.extend({
  holding: z.boolean(),
  /** Simplex: the sender's user talks, or wants to. */
  demanding: z.boolean().optional(),
  /** From the calling side, which controls the right to talk. */
  talker: talker.optional(),
  /** This is a retrieval by U-TX DEMAND, and it takes the right to talk. */
  seizes: z.boolean().optional(),
  /** This is a retrieval by U-TX DEMAND that does not, since the receiver's user holds the call too. */
  byTxDemand: z.boolean().optional(),
  /** The sender's log was restored. If the receiver has heard otherwise of its hold, so has the sender's radio. */
  restored: z.boolean().optional(),
  /** PATH CLEARING follows, so the receiver need not send its own. */
  clearsLoop: z.boolean().optional(),
});

/** The messages of an individual call, under the names of ANF-ISIIC. GSM half-calls use the same. */
export const callMessages = [
  onLeg.extend({
    pdu: z.literal('SETUP'),
    calling: party,
    hook: z.boolean(),
    duplex: z.boolean(),
    /** TETRA's basic service information; 0 is clear speech. */
    basicService: z.int().min(0).max(255),
    priority: z.int().min(0).max(15),
    talker,
    /** From GSM. Left out: speech. */
    bearer: basicServiceGroup.optional(),
    /** How often the call has been forwarded, and by which number last. One that is `restricted` is given as 0. */
    forwarded: z
      .object({ count: z.int().min(1), by: z.string().regex(/^\d{1,15}$/), restricted: z.boolean().optional() })
      .optional(),
  }),
  onLeg.extend({ pdu: z.literal('ALERTING'), waiting: z.boolean().optional() }),
  onLeg.extend({
    pdu: z.literal('CONNECT'),
    hook: z.boolean(),
    duplex: z.boolean(),
    /** After a forwarding: the subscriber who has answered. */
    answeredBy: name.optional(),
  }),
  onLeg.extend({
    pdu: z.literal('RELEASE'),
    reason: releaseReason,
    /** The true reason, where `reason` is only the nearest. */
    loss: lossReason.optional(),
    /** The code that the user gave, for a half-call of the same kind to pass on. */
    cause: z.object({ kind: z.enum(['tetra', 'gsm']), value: z.int().min(0).max(127) }).optional(),
    /** The new SwMI's answer to a MIGRATION that it does not support (5.4.3.2). */
    returnError: z.object({ error: z.literal('requestNotSupported'), of: z.enum(['service', 'pdu']) }).optional(),
  }),
  status.extend({ pdu: z.literal(['INFO DEMAND', 'TX DEMAND', 'TX GRANTED', 'TX CEASED', 'CALL RESTORATION']) }),
  /** Goes round a loop in the path, to the next transit or half-call in the SwMI that it started from. */
  onLeg.extend({ pdu: z.literal('PATH CLEARING'), origin: address, originLeg: name, role }),
  /** Within that SwMI: the leg on which the loop began is replaced by `newLeg`. */
  onLeg.extend({ pdu: z.literal('PATH JOINED'), newLeg: z.object({ name, to: address }) }),
  /** To both halves, after a loop has gone: each sends its status again. */
  onLeg.extend({ pdu: z.literal('PATH CHANGED') }),
] as const;

export type CallMessage = z.infer<(typeof callMessages)[number]>;
export type Setup = Extract<CallMessage, { pdu: 'SETUP' }>;
export type Connect = Extract<CallMessage, { pdu: 'CONNECT' }>;
export type Release = Extract<CallMessage, { pdu: 'RELEASE' }>;
export type Status = Extract<CallMessage, { holding: boolean }>;
export type PathMessage = Extract<CallMessage, { pdu: 'PATH CLEARING' | 'PATH JOINED' | 'PATH CHANGED' }>;
