interface Bounds {
  default: number;
  least: number;
  most?: number;
  clause: string;
}

/** Every timer of the radio, in milliseconds. */
const RADIO_TIMERS = {
  invocation: { default: 5000, least: 5000, clause: 'EN 300 392-12-12 5.7.1' },
  retrieval: { default: 5000, least: 5000, clause: 'EN 300 392-12-12 5.7.2' },
  migrationChange: { default: 15_000, least: 15_000, clause: 'EN 300 392-12-12 5.7.3' },
  roamingChange: { default: 10_000, least: 10_000, clause: 'EN 300 392-12-12 5.7.4' },
  repeat: { default: 5000, least: 5000, clause: 'EN 300 392-12-12 5.7.5' },
  t301: { default: 30_000, least: 1000, most: 30_000, clause: 'EN 300 392-2 table 14.3' },
  t302: { default: 60_000, least: 1000, most: 60_000, clause: 'EN 300 392-2 table 14.3' },
  t303: { default: 60_000, least: 60_000, most: 60_000, clause: 'EN 300 392-2 table 14.3' },
  t306: { default: 5000, least: 4000, most: 6000, clause: 'EN 300 392-2 table 14.3' },
  t308: { default: 5000, least: 1000, most: 10_000, clause: 'EN 300 392-2 table 14.3' },
  t351: { default: 10_000, least: 10_000, most: 10_000, clause: 'EN 300 392-2 16.11.1.1' },
  ringing: { default: 120_000, least: 1000, clause: 'our own: it ends a call whose D-RELEASE was lost' },
} satisfies Record<string, Bounds>;

export type Durations = Record<keyof typeof RADIO_TIMERS, number>;

/** The SwMI runs the time-outs that it signals, too. The radio waits this much longer, so that only one side clears. */
export const GRACE = 2000;

const DEFAULTS = Object.fromEntries(
  Object.entries(RADIO_TIMERS).map(([name, bounds]) => [name, bounds.default]),
) as Durations;

/** The defaults with `chosen` on top. A value that the standard does not allow is a RangeError. */
export function lawfulDurations(chosen?: Partial<Durations>): Durations {
  if (!chosen) return DEFAULTS;
  const table: Partial<Record<string, Bounds>> = RADIO_TIMERS;
  for (const [name, value] of Object.entries(chosen)) {
    const bounds = table[name];
    if (!bounds) throw new RangeError(`A radio has no timer "${name}", only ${Object.keys(table).join(', ')}`);
    const { least, most = Number.MAX_SAFE_INTEGER, clause } = bounds;
    if (value >= least && value <= most) continue;
    const range = bounds.most === undefined ? `at least ${least}` : `from ${least} to ${most}`;
    throw new RangeError(`Timer ${name} must be ${range} ms (${clause}), not ${value}`);
  }
  return { ...DEFAULTS, ...chosen };
}
