import type { ISql } from 'postgres';
import { type MailInput, networkEvent, readRow } from '#core/engine';
import { entriesAt } from '#log/entries';
import type { ParkedFrame } from '../storage.ts';

/** A peer's message that the rules refused. Its id is the position of the row that says so. */
interface ParkedMessage {
  id: string;
  at: number;
  reason: string;
  subscriber: string;
  input: MailInput;
}

export type Parked = ({ kind: 'frame' } & ParkedFrame) | ({ kind: 'message' } & ParkedMessage);

/** How much of each frame a list shows. */
const EXCERPT_BYTES = 1024;

type Found = ParkedFrame & { position: number | null };

function parkedOf({ position, ...frame }: Found, body = ''): Parked {
  if (position === null) return { kind: 'frame', ...frame };
  const { id, at } = frame;
  const row = readRow(position, body);
  const event = networkEvent(row);
  if (event?.type !== 'MessageParked' || row.input?.kind !== 'mail') {
    throw new Error(`Row ${id} parked no message: rebuild the projections`);
  }
  return { kind: 'message', id, at, reason: event.reason, subscriber: event.subscriber, input: row.input };
}

async function withRows(sql: ISql, found: Found[]): Promise<Parked[]> {
  const rows = await entriesAt(
    sql,
    found.flatMap(({ position }) => position ?? []),
  );
  return found.map((item) => parkedOf(item, rows.get(item.position ?? 0)?.body));
}

/** Both kinds, the newest first, with only the start of each frame. */
export async function listParked(sql: ISql, limit: number, after?: { at: number; id: string }): Promise<Parked[]> {
  const found = await sql<Found[]>`
    select id, at, reason, size, substr(bytes, 1, ${EXCERPT_BYTES}) as bytes, position
    from (
      select * from (
        select id, at, reason, size, bytes, null as position from isi_parked_frames
        union all
        select position::text collate "C", at, null, null, null, position from projections.parked
      ) as every
      ${after ? sql`where (at, id) < (${after.at}, ${after.id})` : sql``}
      order by at desc, id desc limit ${limit}
    ) as page order by at desc, id desc`;
  return withRows(sql, found);
}

export async function findParked(sql: ISql, id: string): Promise<Parked | undefined> {
  const found = await (/^\d{1,15}$/.test(id)
    ? sql<Found[]>`
        select position::text as id, at, position from projections.parked where position = ${Number(id)}`
    : sql<Found[]>`select *, null as position from isi_parked_frames where id = ${id}`);
  return (await withRows(sql, found))[0];
}

export async function countParked(sql: ISql): Promise<Record<Parked['kind'], number>> {
  const [counts] = await sql<Record<Parked['kind'], number>[]>`
    select (select count(*) from isi_parked_frames) as frame, (select count(*) from projections.parked) as message`;
  return counts ?? { frame: 0, message: 0 };
}
