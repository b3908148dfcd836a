import { z } from 'zod';
import { DEFAULT_FLOOD_LIMITS, type FloodLimits } from '#core/engine';
import { duration } from './duration.ts';
import { block } from './network-schema.ts';

const KIB = 1024;
const MIB = 1024 * KIB;

const limit = (preset: number, min: number, max: number) => z.int().min(min).max(max).default(preset);

const rate = ({ burst, perSecond }: FloodLimits['messages']) =>
  block(z.strictObject({ burst: z.int().min(1).default(burst), perSecond: z.number().positive().default(perSecond) }));

export const limits = z.strictObject({
  /** One WebSocket message from a station. Neither bound can be set below what our own client sends. */
  messageBytes: limit(MIB, 64 * KIB, 64 * MIB),
  framesPerMessage: limit(10_000, 1000, 100_000),
  bodyBytes: limit(MIB, KIB, 64 * MIB),
  /** Open sockets: links, requests and streams together. Also the requests under way. */
  connections: limit(4096, 1, 1_000_000),
  /** Readers of the live event stream. */
  streams: limit(64, 1, 10_000),
  /** One station's frames that wait for their commit. Past it, the station is not read from. */
  unanswered: limit(4096, 1, 1_000_000),
  /** What one reader may leave unread. */
  outgoingBytes: limit(8 * MIB, KIB, 1024 * MIB),
  /** How often a link is pinged. One that is silent from one ping to the next is closed. */
  ping: duration(100, 3_600_000).prefault('15s'),
  cachedSubscribers: limit(100_000, 1, 10_000_000),
  flood: block(
    z.strictObject({ messages: rate(DEFAULT_FLOOD_LIMITS.messages), fruitless: rate(DEFAULT_FLOOD_LIMITS.fruitless) }),
  ),
});
