import { z } from 'zod';
import { MAX_PATH, network, onLeg, party, path, role, talker } from './call-messages.ts';

const callId = z.int().min(1).max(16383);

/** An SS-HOLD PDU, bit for bit. */
const ssPdu = z.object({ hex: z.string().regex(/^([0-9a-f]{2}){1,32}$/), bits: z.int().min(1).max(256) });

/**
 * All of the radio's calls, by the identifiers that it knows. Each restore-prepare message carries this, because the
 * MIGRATION PDU names no call.
 */
const manifest = z.object({
  held: z.array(callId).max(7),
  active: callId.optional(),
  /** Calls that were lost in an earlier move, which the radio has not yet been told. */
  lost: z.array(callId).max(7),
  /** Held calls that have since been cleared. */
  cleared: z.array(callId).max(16),
  /** Other calls that ended lately, or with this move. The radio may not have heard, so these are not given out. */
  ended: z.array(callId).max(4).optional(),
  /** Those of `cleared` that ended so shortly before the move that the radio may have missed the release. */
  clearedLately: z.array(callId).max(16).optional(),
  /** Those of `ended` that ended with this move or just before it, so that the radio may still use them. */
  justEnded: z.array(callId).max(4).optional(),
  /** What a radio that has missed a change of identifier still knows the held and active calls by. */
  former: z.array(callId).max(64).optional(),
});
export type Manifest = z.infer<typeof manifest>;

/** A half-call on its way to another SwMI. */
const movingHalf = z.object({
  callId,
  formerIds: z.array(callId).max(8).optional(),
  role,
  other: party,
  path,
  /** The legs that the call's own migrations have left, from the old SwMI's towards the other half. */
  trail: z.array(onLeg.shape.call).max(MAX_PATH).optional(),
  duplex: z.boolean(),
  basicService: z.int().min(0).max(255),
  heldSince: z.int().optional(),
  everHeld: z.boolean(),
  heldByOther: z.boolean(),
  floor: z.object({ talker, demanding: z.boolean(), otherDemanding: z.boolean() }),
  /** Of the running call or held time-out, in milliseconds: the two SwMIs' clocks need not agree. */
  timeLeft: z.int(),
  /** The call had no time-out. A SwMI that knows of this starts its own, and passes over `timeLeft`. */
  untimed: z.boolean().optional(),
  /** When the radio was last told of its own retrieval, and of the other party's hold or retrieval. */
  retrievedAt: z.int().optional(),
  notifiedAt: z.int().optional(),
  /** The radio has yet to be told who may talk. */
  suspended: z.boolean().optional(),
});
export type MovingHalf = z.infer<typeof movingHalf>;

/** Handing a call over (ANF-ISIIC). */
export const restoreMessages = [
  onLeg.extend({
    pdu: z.literal(['CALL RESTORE PREPARE', 'END CALL RESTORE PREPARE', 'PATH RESTORE PREPARE']),
    half: movingHalf,
    manifest,
    /** MIGRATION, for a held call. */
    ss: ssPdu.optional(),
  }),
  /** `ss` is MIGRATION ACK. */
  onLeg.extend({ pdu: z.literal('CALL RESTORE PREPARED'), ss: ssPdu.optional() }),
] as const;

export type RestoreMessage = z.infer<(typeof restoreMessages)[number]>;
export type RestorePrepare = Extract<RestoreMessage, { half: MovingHalf }>;

const profile = z.object({ hold: z.boolean(), maxHeld: z.int().min(1).max(7) });

/** Registering in another SwMI (ANF-ISIMM). */
export const mobilityMessages = [
  /** Visited to home. `at` orders two requests that overtake each other, and the answer echoes it. */
  z.object({ pdu: z.literal('MIGRATION REQUEST'), restoration: z.boolean(), at: z.int() }),
  z.object({ pdu: z.literal('MIGRATION REJECT'), at: z.int(), reason: z.enum(['unknownIdentity', 'superseded']) }),
  /** Home to visited. `callsFrom` is the SwMI that will hand over the calls. */
  z.object({ pdu: z.literal('PROFILE'), at: z.int(), profile, callsFrom: network.optional() }),
  /** With `claim`, after a restore: the subscriber is registered with the sender, unless the home knows better. */
  z.object({ pdu: z.literal('PROFILE RESPONSE'), holdSupported: z.boolean(), claim: z.boolean().optional() }),
  z.object({ pdu: z.literal('PROFILE UPDATE'), profile }),
  /** Home to the old SwMI. No `newSwmi`: the subscription is withdrawn. */
  z.object({
    pdu: z.literal('REMOVE SUBSCRIBER'),
    newSwmi: network.optional(),
    restoration: z.boolean(),
    /** After a restore. `ask`: claim the subscriber if you have them. `refused`: the answer to a claim. */
    check: z.enum(['ask', 'refused']).optional(),
  }),
  /** Old SwMI to new, in place of any restore-prepare message. */
  z.object({ pdu: z.literal('NO CALLS TO RESTORE'), manifest }),
  /** Visited to home. */
  z.object({ pdu: z.literal('DEREGISTRATION') }),
] as const;

export type MobilityMessage = z.infer<(typeof mobilityMessages)[number]>;
