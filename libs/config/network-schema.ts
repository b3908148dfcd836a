import { z } from 'zod';
import type { Settings } from '#core/engine';
import { forwardedTo, timerConflict, type TimerDefinition, TIMERS, timersOf } from '#core/half-call';
import { CALL_IDS, DEFAULT_HOLD } from '#core/networks';
import { duration } from './duration.ts';

type Kind = Settings['kind'];

const LAST_AREA = { tetra: 16_383, gsm: 65_535 };
const ALL_CALL_IDS = `${CALL_IDS.first}-${CALL_IDS.last}`;
const EXPECTED_RANGE = `expected a range within ${ALL_CALL_IDS}, such as 100-199`;

/** A block that may be left out, or left empty. */
export const block = <Schema extends z.ZodType>(schema: Schema, empty: unknown = {}) =>
  z.preprocess((value) => value ?? empty, schema);

const lowerCase = (value: unknown) => (typeof value === 'string' ? value.toLowerCase() : value);

/** One of some words, in capitals or not. */
export const oneOf = <const Words extends readonly [string, ...string[]]>(words: Words) =>
  z.preprocess(lowerCase, z.enum(words));

/** Which schema a network is to be read with. */
export const kindOf = (written: unknown): Kind =>
  lowerCase((written as { kind?: unknown } | null | undefined)?.kind) === 'gsm' ? 'gsm' : 'tetra';

/** Complains of each entry whose `key`, or a member of it, an earlier one has too. */
export const unique =
  <Entry>(key: keyof Entry & string) =>
  (entries: Entry[], context: z.RefinementCtx) => {
    const seen = new Map<unknown, number>();
    for (const [index, entry] of entries.entries()) {
      for (const value of new Set([entry[key]].flat())) {
        const first = seen.get(value);
        if (first === undefined) seen.set(value, index);
        else context.addIssue({ code: 'custom', path: [index, key], message: `entry [${first}] has the same ${key}` });
      }
    }
  };

export const anyNetwork = z.string().regex(/^\d{1,4}-\d{1,5}$/, 'expected MCC-MNC, such as 204-1337');

/** The network must be spelt as it is at the start of its subscribers' identities, which have only one spelling. */
const tetraNetwork = z.string().refine((text) => {
  const [, mcc, mnc] = /^(0|[1-9]\d*)-(0|[1-9]\d*)$/.exec(text) ?? [];
  return Number(mcc) < 2 ** 10 && Number(mnc) < 2 ** 14;
}, 'expected MCC-MNC without leading zeros, from 0-0 to 1023-16383, such as 204-1337');

const callIds = z.string(EXPECTED_RANGE).transform((text, context) => {
  const [, from, to = from] = /^(\d+)(?: *[-–] *(\d+))?$/.exec(text.trim()) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (!(first >= CALL_IDS.first && first <= last && last <= CALL_IDS.last)) context.addIssue(EXPECTED_RANGE);
  return { first, last };
});

function timers(kind: Kind) {
  const definitions: Record<string, TimerDefinition> = TIMERS[kind];
  const shape = Object.entries(definitions).map(
    ([name, { min, max, optional }]) => [name, duration(min, max, optional).optional()] as const,
  );
  return z.strictObject(Object.fromEntries(shape)).transform((given, context): Settings['timers'] => {
    const conflict = timerConflict(given);
    if (conflict) context.addIssue(conflict);
    return timersOf(kind, given);
  });
}

const prefix = (pattern: RegExp, expected: string) => z.string(expected).regex(pattern, expected).optional();

const numbering = z
  .strictObject({
    countryCode: prefix(/^\+?[1-9]\d{0,2}$/, 'expected 1 to 3 digits, such as "49"').overwrite((code) =>
      code?.replace('+', ''),
    ),
    trunkPrefix: prefix(/^\d{0,4}$/, 'expected up to 4 digits, such as "0"'),
    internationalPrefix: prefix(/^\d{2,5}$/, 'expected 2 to 5 digits, such as "00"'),
    emergency: forwardedTo,
  })
  .refine(({ trunkPrefix = '', internationalPrefix = '00' }) => !trunkPrefix.startsWith(internationalPrefix), {
    path: ['trunkPrefix'],
    error: 'it must not begin with the international prefix',
  });

/** The keys that decisions depend on, but for `peers`. A scenario file describes its networks with them too. */
export function networkShape(kind: Kind) {
  const area = z.strictObject({
    id: z.int().min(0).max(LAST_AREA[kind]),
    callIds: callIds.prefault(ALL_CALL_IDS),
    channels: z.int().min(0).optional(),
  });
  const hold = z.strictObject({
    supported: z.boolean().default(DEFAULT_HOLD.supported),
    maxHeld: z.int().min(1).max(7).default(DEFAULT_HOLD.maxHeld),
    locationChange: z.boolean().default(DEFAULT_HOLD.locationChange),
    migration: z.boolean().default(DEFAULT_HOLD.migration),
    interrogation: z.boolean().default(DEFAULT_HOLD.interrogation),
  });
  return {
    network: kind === 'tetra' ? tetraNetwork : anyNetwork,
    kind: oneOf(['tetra', 'gsm']).default('tetra'),
    areas: block(z.array(area).min(1).superRefine(unique('id')), [{ id: 1 }]),
    hold: block(hold),
    timers: block(timers(kind)),
    numbering: (kind === 'gsm' ? block(numbering) : z.never('only a GSM network has a numbering plan')).optional(),
  };
}
