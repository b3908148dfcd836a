import { isDeepStrictEqual } from 'node:util';
import { decideAgain, FIRST_RELEASE, networkEvent } from '#core/engine';
import type { Fact, Input, Row, Rules, Settings } from '#core/engine';
import { networkKinds } from '#core/networks';
import { Aggregates } from './aggregates.ts';
import { type Log, requireWhole } from './log.ts';

/** An event, and what is sent on account of it. */
type Effect = Omit<Fact, 'state'>;

export interface Difference {
  position: number;
  at: string;
  subscriber: string;
  /** Of the rules that made the stored decision. */
  release: string;
  input: Input;
  differs: (keyof Effect)[];
  stored: Effect[];
  now: Effect[];
  /** The rules now refuse the input, or fail on it. */
  error?: string;
}

interface Decided {
  first: Row & { input: Input };
  state: unknown;
  settings: Settings;
  release: string;
  rows: Row[];
}

/** Without what the engine adds afterwards: the station, and the number of a message for a peer. */
const effectOf = ({ event, air, mail }: Effect): Effect => ({
  event,
  air: air && { hex: air.hex, bits: air.bits },
  mail: mail?.map(({ to, message }) => ({ to, message })),
});

function compare(rules: Rules, { first, state, settings, release, rows }: Decided): Difference | undefined {
  const stored = rows.map(effectOf);
  let now: Effect[] = [];
  let error: string | undefined;
  try {
    now = decideAgain(rules, settings, state, first).map(effectOf);
  } catch (thrown) {
    error = (thrown as Error).message;
  }
  if (JSON.stringify(now) === JSON.stringify(stored)) return undefined;

  // The order of an object's members is no difference.
  const part = (effects: Effect[], name: keyof Effect): unknown =>
    JSON.parse(JSON.stringify(effects.flatMap((effect): unknown => effect[name] ?? [])));
  const differs = (['event', 'air', 'mail'] as const).filter((n) => !isDeepStrictEqual(part(now, n), part(stored, n)));
  if (differs.length === 0) return undefined;
  const { position, at, subscriber, input } = first;
  return { position, at: new Date(at).toISOString(), subscriber, release, input, differs, stored, now, error };
}

async function* decisionsOf(log: Log, rules: Rules): AsyncGenerator<Decided[]> {
  for (const part of await log.parts({})) {
    const aggregates = await Aggregates.from(rules, part.streams);
    let settings = log.base?.settings;
    let release = log.base?.release ?? FIRST_RELEASE;
    let open: Decided | undefined;
    for await (const page of part.rows) {
      const closed: Decided[] = [];
      for (const { row } of page) {
        const event = networkEvent(row);
        if (event?.type === 'NetworkConfigured') ({ settings, release = FIRST_RELEASE } = event);
        const transition = aggregates.follow(row);
        if (!transition || !settings) continue;
        const { input } = row;
        if (input) {
          if (open) closed.push(open);
          open = { first: { ...row, input }, state: transition.before.state, settings, release, rows: [] };
        }
        open?.rows.push(row);
      }
      yield closed;
    }
    if (open) yield [open];
  }
}

/**
 * Decides every stored input again, from the state that the stored events lead to. So one difference does not
 * make all later decisions differ too. Returns how many decisions each release made.
 */
export async function decideLogAgain(
  log: Log,
  report: (difference: Difference) => void | Promise<void>,
  rules?: Rules,
): Promise<Map<string, number>> {
  requireWhole(log, 'be decided again');
  rules ??= networkKinds[(await log.identity()).kind].rules;
  const counts = new Map<string, number>();
  for await (const decisions of decisionsOf(log, rules)) {
    for (const decided of decisions) {
      counts.set(decided.release, (counts.get(decided.release) ?? 0) + 1);
      const difference = compare(rules, decided);
      if (difference) await report(difference);
    }
  }
  return counts;
}
