import { isDeepStrictEqual } from 'node:util';
import { decideAgain, type Fact, type Input, networkEvent, type Row, type Rules, type Settings } from '#core/engine';
import { networkKinds } from '#core/networks';
import { Aggregates } from './aggregates.ts';
import { type Log, requireWhole } from './log.ts';

/** An event, and what is sent on account of it. */
type Effect = Omit<Fact, 'state'>;

export interface Difference {
  position: number;
  at: string;
  subscriber: string;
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
  rows: Row[];
}

/** Without what the engine adds afterwards: the station, and the number of a message for a peer. */
const effectOf = ({ event, air, mail }: Effect): Effect => ({
  event,
  air: air && { hex: air.hex, bits: air.bits },
  mail: mail?.map(({ to, message }) => ({ to, message })),
});

function compare(rules: Rules, { first, state, settings, rows }: Decided): Difference | undefined {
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
  return { position, at: new Date(at).toISOString(), subscriber, input, differs, stored, now, error };
}

async function* decisionsOf(log: Log, rules: Rules): AsyncGenerator<Decided[]> {
  for (const part of await log.parts({})) {
    const aggregates = new Aggregates(rules);
    let settings: Settings | undefined;
    let open: Decided | undefined;
    for await (const page of part) {
      const closed: Decided[] = [];
      for (const { row } of page) {
        const event = networkEvent(row);
        if (event?.type === 'NetworkConfigured') settings = event.settings;
        const transition = aggregates.follow(row);
        if (!transition || !settings) continue;
        const { input } = row;
        if (input) {
          if (open) closed.push(open);
          open = { first: { ...row, input }, state: transition.before.state, settings, rows: [] };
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
 * make all later decisions differ too. Returns the number of decisions.
 */
export async function decideLogAgain(
  log: Log,
  report: (difference: Difference) => void | Promise<void>,
  rules?: Rules,
): Promise<number> {
  requireWhole(log, 'be decided again');
  rules ??= networkKinds[(await log.identity()).kind].rules;
  let count = 0;
  for await (const decisions of decisionsOf(log, rules)) {
    count += decisions.length;
    for (const decided of decisions) {
      const difference = compare(rules, decided);
      if (difference) await report(difference);
    }
  }
  return count;
}
