import type { ISql } from 'postgres';
import { type Event, readRow, type Row } from '#core/engine';
import { isNumberStream, type Party, type Role } from '#core/half-call';
import { cutOf, entriesAt, requireKept } from '#log/entries';
import { type Activity, activityOf, halfCallOf } from './activity.ts';
import { marksOf } from './packed.ts';
import { iso } from './page.ts';

export const CALL_STATES = ['setup', 'active', 'held', 'clearing', 'transit', 'ended'] as const;

interface Mark {
  call: string;
  position: number;
  at: number;
  subscriber: string;
  mark: 'began' | 'cleared' | 'ended' | 'named';
}

const nameOf = (party?: Party) => party?.number ?? party?.subscriber;

/** The calling and the called party, as far as the row that begins a half-call or a transit names them. */
function partiesIn({ subscriber, event, input }: Row): { from?: string; to?: string; own?: Role } {
  const { type, other, half } = event as Event & { other?: Party; half?: { role: Role; other: Party } };
  const own = half?.role ?? (type === 'CallInitiated' ? 'calling' : type === 'CallOffered' ? 'called' : undefined);
  const far = nameOf(half?.other ?? other);
  if (own) return own === 'calling' ? { from: subscriber, to: far, own } : { from: far, to: subscriber, own };
  if (input?.kind === 'air') return { from: subscriber };
  return input?.kind === 'mail' ? { from: nameOf((input.message as { calling?: Party }).calling), to: subscriber } : {};
}

/** All that a call's description takes from a marked row. */
export interface Said {
  parties: ReturnType<typeof partiesIn>;
  reason?: string;
}

export const saidIn = (row: Row): Said => ({ parties: partiesIn(row), reason: row.event.reason });

async function saidAt(sql: ISql, positions: number[]): Promise<(mark: Mark) => Said> {
  const entries = await entriesAt(sql, positions);
  const gone = positions.filter((position) => !entries.has(position));
  const kept =
    gone.length === 0
      ? []
      : await sql<{ position: number; said: string }[]>`
    select position, said from projections.expired_marks where position = any(${gone}::bigint[])`;
  const expired = new Map(kept.map(({ position, said }) => [position, JSON.parse(said) as Said]));
  if (gone.length > 0) requireKept(await cutOf(sql), { rows: gone.filter((position) => !expired.has(position)) });
  return ({ position }) => expired.get(position) ?? saidIn(readRow(position, entries.get(position)?.body ?? ''));
}

function stateOf(halves: ReturnType<typeof halfCallOf>[], inTransit: boolean): (typeof CALL_STATES)[number] {
  if (halves.length === 0) return inTransit ? 'transit' : 'ended';
  if (halves.some(({ heldSince, heldByOther }) => heldSince !== null || heldByOther)) return 'held';
  if (halves.some(({ phase }) => phase === 'clearing')) return 'clearing';
  return halves.every(({ phase }) => phase === 'connected') ? 'active' : 'setup';
}

function describeCall(call: string, first: Mark, marks: Mark[], activity: Activity[], said: (mark: Mark) => Said) {
  const halves = activity.flatMap(({ subscriber, area, calls }) =>
    calls.flatMap((half) => (half.call === call ? { subscriber, area, ...halfCallOf(half) } : [])),
  );
  const state = stateOf(
    halves,
    activity.some(({ transits }) => transits.includes(call)),
  );
  const parties = marks.filter((mark) => mark === first || mark.mark === 'began').map((mark) => said(mark).parties);
  const party = (side: 'from' | 'to', role: Role) =>
    (parties.findLast(({ own }) => own === role) ?? parties.find((known) => known[side]))?.[side] ?? null;
  const last = marks.findLast(({ mark }) => mark === 'ended') ?? marks.at(-1) ?? first;
  const before = marks.findLast(
    ({ subscriber, position }) => subscriber === last.subscriber && position < last.position,
  );
  return {
    call,
    state,
    from: party('from', 'calling'),
    to: party('to', 'called'),
    position: first.position,
    began: iso(first.at),
    ended: state === 'ended' ? iso(last.at) : null,
    reason: (state === 'ended' ? said(before?.mark === 'cleared' ? before : last).reason : undefined) ?? null,
    subscribers: [...new Set(marks.map(({ subscriber }) => subscriber))].filter((stream) => !isNumberStream(stream)),
    halves,
  };
}

/** What this network knows of each call. One that it has never heard of is left out. */
export async function describeCalls(sql: ISql, calls: string[]) {
  const marks = await sql<
    Mark[]
  >`select * from ${marksOf(sql, () => sql`${calls}::text[]`)} as marks order by position`;
  const said = await saidAt(
    sql,
    marks.map(({ position }) => position),
  );
  const activity = await activityOf(sql, [...new Set(marks.map(({ subscriber }) => subscriber))]);
  return calls.flatMap((call) => {
    const own = marks.filter((mark) => mark.call === call);
    const first = own.find(({ mark }) => mark === 'began') ?? own[0];
    const involved = activity.filter(({ subscriber }) => own.some((mark) => mark.subscriber === subscriber));
    return first ? describeCall(call, first, own, involved, said) : [];
  });
}
