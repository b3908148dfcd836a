import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';

export const FRAME_VERSION = 1;
/** Half of what a Kafka broker takes by default. */
export const MAX_FRAME_BYTES = 512 * 1024;
export const MAX_FRAME_MESSAGES = 200;
const MAX_DEPTH = 16;
/** The HMAC-SHA-256 in hexadecimal, and a space. */
const SIGNATURE_BYTES = 65;
/** More than a frame with no messages has. */
const HEADER_BYTES = 1024;

const network = z.string().regex(/^\d{1,4}-\d{1,5}$/, 'expected MCC-MNC');
/** Checked only by the rules, as the message is: the sender may be passing on a name that a third network gave it. */
const subscriber = z.string().max(1024);
const count = z.int().min(0);

const envelope = z.object({
  seq: z.int().min(1),
  /** Of the row that sent it, in the sender's log. */
  position: z.int().min(1),
  /** That row's time. */
  at: count.optional(),
  from: subscriber,
  to: subscriber,
  /** The rules check the rest. So a message that they refuse still uses its number, and blocks no later one. */
  message: z.looseObject({ pdu: z.string().max(64) }),
});

/** All that is read before the signature is checked. No later version may change it. */
const header = z.object({ version: z.int(), from: network, to: network });

const frame = header.extend({
  incarnation: count,
  /** The receiver's incarnation, once the sender has heard it. Any other ignores `stored`, `sent` and `messages`. */
  toIncarnation: count.optional(),
  /** The last of the receiver's messages that the sender has committed. */
  stored: count.optional(),
  /** The same with its `at`, which tells whether the receiver's log still has that message. */
  taken: z.object({ seq: count, at: count.optional() }).optional(),
  /** The number of the sender's first message that the receiver has never acknowledged, in any incarnation. */
  first: z.int().min(1),
  /** The sender's last message so far, in this frame or an earlier one. */
  sent: count,
  /** The sender no longer has any message below this number. */
  floor: z.int().min(1).optional(),
  /** The `at` of the message before the first of `messages`. */
  follows: count.optional(),
  /** When the sender last found that its log had been restored from an older backup. */
  restoredAt: count.optional(),
  wants: z.enum(['acknowledgement', 'resend']).optional(),
  messages: z.array(envelope).max(MAX_FRAME_MESSAGES),
});

export type Envelope = Omit<z.infer<typeof envelope>, 'message'> & { message: { pdu: string } };
export type Frame = Omit<z.infer<typeof frame>, 'messages'> & { messages: Envelope[] };

/** Several while one takes another's place: the first signs, and any is accepted. */
export type Secret = string | string[];

/** Its message is the reason for which the frame is parked. */
export class BadFrame extends Error {}

/** As many of the messages as one frame has room for, and at least one. */
export function fitting(envelopes: Envelope[]): Envelope[] {
  let room = MAX_FRAME_BYTES - HEADER_BYTES;
  const over = envelopes.findIndex((each) => (room -= Buffer.byteLength(JSON.stringify(each)) + 1) < 0);
  return over < 0 ? envelopes : envelopes.slice(0, Math.max(over, 1));
}

const sign = (body: Buffer, secret: string) => createHmac('sha256', secret).update(body).digest('hex');

export function writeFrame(value: Frame, secret: Secret): Buffer {
  const [first = ''] = [secret].flat();
  const body = Buffer.from(JSON.stringify(value));
  return Buffer.concat([Buffer.from(`${sign(body, first)} `), body]);
}

/** Returns a frame that a peer has signed for this network, or throws `BadFrame`. */
export function readFrame(bytes: Buffer, receiver: string, secretOf: (peer: string) => Secret | undefined): Frame {
  if (bytes.length > MAX_FRAME_BYTES) {
    throw new BadFrame(`Too large: it has ${bytes.length} bytes, and the limit is ${MAX_FRAME_BYTES}`);
  }
  if (!/^[0-9a-f]{64} $/.test(bytes.toString('latin1', 0, SIGNATURE_BYTES))) {
    throw new BadFrame('Unreadable: it does not start with a signature');
  }
  const body = bytes.subarray(SIGNATURE_BYTES);
  const json = parseJson(body);
  const { version, from, to } = check(header, json);
  const secret = secretOf(from);
  if (secret === undefined) throw new BadFrame(`Unknown network: ${from} is not a peer`);
  const signature = bytes.subarray(0, SIGNATURE_BYTES - 1);
  if (![secret].flat().some((each) => timingSafeEqual(signature, Buffer.from(sign(body, each))))) {
    throw new BadFrame(`Forged, or the secrets differ: the signature is not that of ${from}`);
  }
  if (to !== receiver) throw new BadFrame(`Misdirected: ${from} wrote it for ${to}`);
  if (version !== FRAME_VERSION) {
    throw new BadFrame(`Unreadable: its version is ${version}, and this release reads ${FRAME_VERSION}`);
  }
  checkStorable(json, 1);
  return check(frame, json);
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    throw new BadFrame('Unreadable: what follows the signature is not JSON');
  }
}

function check<T>(schema: z.ZodType<T>, json: unknown): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new BadFrame(`Unreadable: ${['frame', ...(issue?.path ?? [])].join('.')}: ${issue?.message}`);
}

/** A refused message is logged as it came. One that the log could not store would stop the writer, so check first. */
function checkStorable(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new BadFrame(`Unreadable: it is nested more than ${MAX_DEPTH} deep`);
  for (const member of Object.values(value)) checkStorable(member, depth + 1);
}
