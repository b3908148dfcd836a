import type { Context } from '#core/engine';

export interface TimerDefinition {
  /** Milliseconds, as are the bounds, which are inclusive. With no default, there is no limit unless one is set. */
  default?: number;
  /** It may be set to `infinite`, and is then left out of the settings. */
  optional?: boolean;
  min: number;
  max: number;
  /** What it bounds. */
  runs: string;
  clause: string;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;

const timer = (preset: number | undefined, max: number, clause: string, runs: string, min = 100): TimerDefinition => ({
  default: preset,
  min,
  max,
  runs,
  clause,
});

const optional = (definition: TimerDefinition): TimerDefinition => ({ ...definition, optional: true });

/** Every timer of the network side. */
// prettier-ignore
export const TIMERS = {
  tetra: {
    setup:          timer(30 * SECOND, MINUTE,          'EN 300 392-2 14.5.1.1', 'From set-up to alerting or answer'),
    alerting:       timer(MINUTE,      MINUTE,          'EN 300 392-2 14.5.1.1', 'From alerting to answer'),
    call:  optional(timer(30 * MINUTE, 30 * MINUTE,     'EN 300 392-2 14.5.1.3', 'A connected call; suspended while either party holds it')),
    talk:  optional(timer(undefined,   30 * MINUTE,     'EN 300 392-2 14.5.1.2.1', 'One turn to talk in a simplex call')),
    held:           timer(60 * MINUTE, 7 * DAY,         'our reading',           'A forgotten held call'),
    restoration:    timer(15 * SECOND, MINUTE,          'EN 300 392-2 14.5.1.2.4', 'From a move to U-CALL RESTORE'),
    locChange:      timer(8 * SECOND,  15 * SECOND - 1, '5.7.6',                 'Tloc_change: from a move to LOCATION CHANGE'),
    restorePrepare: timer(15 * SECOND, 2 * MINUTE,      '5.4.2.1.1.3 note 2',    'The wait for the other SwMI when calls are handed over'),
    registration:   timer(30 * SECOND, 2 * MINUTE,      'our reading',           "A visitor's second round, and the wait for the home SwMI"),
  },
  gsm: {
    shuttle:  timer(5 * SECOND,   MINUTE,      '03.83 2.1',           'T: from HOLD beside a held call to RETRIEVE'),
    t2:       timer(MINUTE,       3 * MINUTE,  '03.83 1.2',           'How long a call may wait'),
    t3:       timer(20 * SECOND,  3 * MINUTE,  '03.83 1.2',           'From alerting to forwarding on no reply; less than t2'),
    t301:     timer(3 * MINUTE,   4 * MINUTE,  'TS 24.008 5.2.2.3.3', 'From alerting to answer, of a call that is not waiting'),
    t303:     timer(30 * SECOND,  MINUTE,      'TS 24.008 5.2.2.3.3', 'From SETUP to CALL CONFIRMED; with t310 it makes T1'),
    t305:     timer(30 * SECOND,  MINUTE,      'TS 24.008 5.4.4',     'From DISCONNECT to RELEASE'),
    t308:     timer(10 * SECOND,  MINUTE,      'TS 24.008 5.4.4',     'From RELEASE to RELEASE COMPLETE; it runs twice'),
    t310:     timer(30 * SECOND,  MINUTE,      'TS 24.008 5.2.2.3.3', 'From CALL CONFIRMED to alerting or answer'),
    t313:     timer(30 * SECOND,  MINUTE,      'TS 24.008 5.2.1.6',   'From CONNECT to its acknowledgement'),
    t322:     timer(10 * SECOND,  MINUTE,      'TS 24.008 5.5.3.1',   'From STATUS ENQUIRY to its answer; it runs twice'),
    setup:    timer(65 * SECOND,  5 * MINUTE,  'our reading',         "The caller's wait for alerting, should the called network fall silent"),
    alerting: timer(5 * MINUTE,   10 * MINUTE, 'our reading',         "The caller's wait for the answer, should the called network fall silent"),
    call:     timer(720 * MINUTE, 7 * DAY,     'our reading',         'A connected call; suspended while either party holds it'),
    held:     timer(60 * MINUTE,  7 * DAY,     'our reading',         'A forgotten held call'),
    hlr:      timer(15 * SECOND,  2 * MINUTE,  'our reading',         "How long a visitor's registration or request waits for the HLR"),
  },
} satisfies Record<string, Record<string, TimerDefinition>>;

export type TimerName<Kind extends keyof typeof TIMERS> = keyof (typeof TIMERS)[Kind] & string;

/** What is wrong with a configuration's timers. A t3 that is left out is no conflict: it is cut short to fit t2. */
export function timerConflict({ t2 = TIMERS.gsm.t2.default, t3 }: Partial<Record<string, number>>): string | undefined {
  if (t3 === undefined || t2 === undefined || t3 < t2) return undefined;
  return `t3 (${t3} ms) must be less than t2 (${t2} ms): GSM 03.83 1.2.1.1`;
}

export function duration({ settings }: Context, name: TimerName<'tetra'> | TimerName<'gsm'>): number {
  // Settings that an earlier release recorded lack the timers that were added since.
  const value = settings.timers[name] ?? (TIMERS[settings.kind] as Record<string, TimerDefinition>)[name]?.default;
  if (value === undefined) throw new Error(`The settings have no timer ${name}`);
  return value;
}

/** A timer that starts now. */
export const start = <Name extends TimerName<'tetra'> | TimerName<'gsm'>>(context: Context, name: Name) => ({
  name,
  due: context.at + duration(context, name),
});

/** The timers that run, in milliseconds: those that are given, and the defaults of the rest. */
export function timersOf(
  kind: keyof typeof TIMERS,
  given: Partial<Record<string, number>> = {},
): Record<string, number> {
  const definitions: Record<string, TimerDefinition> = TIMERS[kind];
  const all = Object.entries(definitions).map(
    ([name, timer]) => [name, given[name] ?? timer.default ?? Infinity] as const,
  );
  return Object.fromEntries(all.filter(([, value]) => value !== Infinity));
}
