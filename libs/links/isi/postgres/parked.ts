import type { ISql } from 'postgres';
import { type MailInput, networkEvent, readRow } from '#core/engine';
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

type Found = ParkedFrame & { body: string | null };

function parkedOf({ body, ...frame }: Found): Parked {
  if (body === null) return { kind: 'frame', ...frame };
  const { id, at } = frame;
  const row = readRow(Number(id), body);
  const event = networkEvent(row);
  if (event?.type !== 'MessageParked' || row.input?.kind !== 'mail') {
    throw new Error(`Row ${id} parked no message: rebuild the projections`);
  }
  return { kind: 'message', id, at, reason: event.reason, subscriber: event.subscriber, input: row.input };
}

/** Both kinds, the newest first, with only the start of each frame. */
export async function listParked(sql: ISql, limit: number, after?: { at: number; id: string }): Promise<Parked[]> {
  const found = await sql<Found[]>`
    select id, at, reason, size, substr(bytes, 1, ${EXCERPT_BYTES}) as bytes,
      (select body from log where log.position = page.position) as body
    from (
      select * from (
        select id, at, reason, size, bytes, null as position from isi_parked_frames
        union all
        select position::text collate "C", at, null, null, null, position from projections.parked
      ) as every
      ${after ? sql`where (at, id) < (${after.at}, ${after.id})` : sql``}
      order by at desc, id desc limit ${limit}
    ) as page order by at desc, id desc`;
  return found.map(parkedOf);
}

export async function findParked(sql: ISql, id: string): Promise<Parked | undefined> {
  const [found] = await (/^\d{1,15}$/.test(id)
    ? sql<Found[]>`
        select position::text as id, parked.at, body from projections.parked join log using (position)
        where position = ${Number(id)}`
    : sql<Found[]>`select *, null as body from isi_parked_frames where id = ${id}`);
  return found && parkedOf(found);
}

export async function countParked(sql: ISql): Promise<Record<Parked['kind'], number>> {
  const [counts] = await sql<Record<Parked['kind'], number>[]>`
    select (select count(*) from isi_parked_frames) as frame, (select count(*) from projections.parked) as message`;
  return counts ?? { frame: 0, message: 0 };
}
