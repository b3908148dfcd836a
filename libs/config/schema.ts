import { z } from 'zod';
import type { Settings } from '#core/engine';
import { SHORTEST_TOKEN } from './check.ts';
import { duration } from './duration.ts';
import { limits } from './limits.ts';
import { anyNetwork, block, networkShape, oneOf, unique } from './network-schema.ts';

export const ROLES = ['station', 'viewer', 'auditor', 'operator'] as const;
export type Role = (typeof ROLES)[number];

const LOOPBACK = '127.0.0.1';
const LISTEN = 'expected HOST:PORT, such as 127.0.0.1:8080 or "[::1]:8080"';
const MOST_OVERLAPPING = 8;
const HOUR = 3_600_000;

const text = z.string().min(1, 'expected text, but it is empty');

/** A secret, or several while one takes another's place. */
const overlapping = (secret: z.ZodString) =>
  z.union([secret, z.array(secret).min(1).max(MOST_OVERLAPPING)], {
    error: ({ input }) => `${input === undefined ? 'missing: ' : ''}expected text, or a list such as [NEW, OLD]`,
  });

/** The one to use comes first. */
export const secretsOf = (written: string | string[]): string[] => [written].flat();

const listen = z.string(LISTEN).transform((value, context) => {
  const [, bracketed, host, port] = /^(?:(?:\[([\w:.%]+)\]|([\w.-]*)):)?(\d{1,5})$/.exec(value.trim()) ?? [];
  if (!(Number(port) <= 65_535)) context.addIssue(LISTEN);
  return { host: bracketed ?? (host || LOOPBACK), port: Number(port) };
});

const token = z
  .strictObject({
    name: z.string().regex(/^[^\p{C}]{1,64}$/u, 'expected 1 to 64 printable characters'),
    role: oneOf(ROLES),
    token: overlapping(
      z
        .string()
        .trim()
        .min(SHORTEST_TOKEN)
        .max(512)
        .regex(/^[!-~]*$/, 'expected only ASCII letters, digits and punctuation, as an HTTP header carries'),
    ),
    areas: z.array(z.int()).min(1).optional(),
    /** How long a station may be without a link before its terminals' calls end. Left out: for ever. */
    lostAfter: duration(100, 24 * HOUR).optional(),
  })
  .refine(({ role, lostAfter }) => role === 'station' || lostAfter === undefined, {
    path: ['lostAfter'],
    message: 'only a station can be lost',
  })
  .refine(({ role, areas }) => role === 'station' || !areas, {
    path: ['areas'],
    message: 'only a station token is confined to areas',
  });

const kafka = z.strictObject({
  brokers: z.array(z.string().regex(/^\S+:\d{1,5}$/, 'expected HOST:PORT')).min(1),
  createTopics: z.boolean().default(true),
  replicationFactor: z.int().min(1).max(32_767).optional(),
  /** These two have no effect, as no consumer group is joined. Files that have them are still taken. */
  sessionTimeout: duration(100, HOUR).prefault('30s'),
  heartbeatInterval: duration(10, HOUR).prefault('3s'),
  maxWait: duration(1, 60_000).prefault('100ms'),
  topicPrefix: z
    .string()
    .regex(/^[\w.-]{1,100}$/, 'expected letters, digits, ".", "_" and "-"')
    .default('swmi'),
  /** Paths of PEM files. */
  ssl: z
    .union([z.boolean(), z.strictObject({ ca: text.optional(), cert: text.optional(), key: text.optional() })], {
      error: 'expected true, false, or the files ca, cert and key',
    })
    .optional(),
  sasl: z
    .strictObject({ mechanism: oneOf(['plain', 'scram-sha-256', 'scram-sha-512']), username: text, password: text })
    .optional(),
});

const CENTURY = 36_525 * 24 * HOUR;

/** Left out: rows are never packed, and kept for ever. */
const log = z.strictObject({ packAfter: duration(0, CENTURY).optional(), keep: duration(1000, CENTURY).optional() });

export const peer = z.strictObject({
  network: anyNetwork,
  secret: overlapping(text),
  numbers: z
    .array(
      z
        .string()
        .regex(/^\+?\d{1,15}$/, 'expected the first digits of a telephone number')
        .transform((digits) => digits.replace('+', '')),
    )
    .optional(),
});

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const configSchema = (kind: Settings['kind']) =>
  z
    .strictObject({
      ...networkShape(kind),
      listen: listen.prefault(`${LOOPBACK}:8080`),
      /** Where a standby sends clients while this node is the writer. */
      advertise: z.url({ protocol: /^https?$/, error: 'expected an http:// or https:// address' }).optional(),
      /** Paths of PEM files. */
      tls: z.strictObject({ cert: text, key: text }).optional(),
      database: z
        .string()
        .trim()
        .regex(/^postgres(ql)?:\/\//, 'expected postgres://USER:PASSWORD@HOST:PORT/NAME')
        .optional(),
      dataDir: text.default('.swmi'),
      tokens: block(z.array(token).superRefine(unique('name')).superRefine(unique('token')), []),
      kafka: kafka
        .refine(({ heartbeatInterval, sessionTimeout }) => heartbeatInterval < sessionTimeout, {
          path: ['heartbeatInterval'],
          message: 'expected less than sessionTimeout',
        })
        .optional(),
      peers: block(z.array(peer).superRefine(unique('network')), []),
      limits: block(limits),
      log: block(log),
      /** The path of the private key that signs checkpoints and proofs. */
      audit: z.strictObject({ key: text }).optional(),
      logLevel: oneOf(['silent', 'error', 'warn', 'info', 'debug']).default('info'),
      timeZone: z.string().refine(isTimeZone, 'expected a time zone, such as Europe/Amsterdam').optional(),
    })
    .superRefine(({ network, areas, tokens, peers }, context) => {
      const complain = (message: string, ...path: PropertyKey[]) => context.addIssue({ code: 'custom', path, message });
      const ids = new Set(areas.map(({ id }) => id));
      for (const [index, { areas = [] }] of tokens.entries()) {
        for (const id of areas) if (!ids.has(id)) complain(`there is no area ${id}`, 'tokens', index, 'areas');
      }
      const own = peers.findIndex((peer) => peer.network === network);
      if (own >= 0) complain('a network is not its own peer', 'peers', own, 'network');
    });

/** Durations are milliseconds, and every default is filled in. */
export type Config = z.output<ReturnType<typeof configSchema>>;
export type Token = Config['tokens'][number];
