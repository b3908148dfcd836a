import type { Database } from '#log/store';
import type { Envelope } from '../frame.ts';
import { envelopeOf, type IsiStorage, MAX_PARKED_FRAMES, type ParkedFrame } from '../storage.ts';

export class PostgresIsiStorage implements IsiStorage {
  constructor(private readonly database: Pick<Database, 'sql' | 'log'>) {}

  async outgoing(peer: string, first: number, limit: number): Promise<Envelope[]> {
    const messages = await this.database.log.outgoing(peer, first, limit);
    return messages.map(({ stored, mail }) => envelopeOf(stored.row, mail, mail.seq));
  }

  async acknowledged(): Promise<Map<string, number>> {
    const rows = await this.database.sql<{ peer: string; seq: number }[]>`select peer, seq from isi_acknowledged`;
    return new Map(rows.map(({ peer, seq }) => [peer, seq]));
  }

  async acknowledge(peer: string, seq: number): Promise<void> {
    await this.database.sql`
      insert into isi_acknowledged values (${peer}, ${seq}) on conflict (peer) do update set seq = excluded.seq`;
  }

  async park(frames: ParkedFrame[]): Promise<void> {
    const { sql } = this.database;
    await sql`insert into isi_parked_frames ${sql(frames, 'id', 'at', 'reason', 'size', 'bytes')} on conflict do nothing`;
    await sql`
      delete from isi_parked_frames
      where id in (select id from isi_parked_frames order by at desc, id desc offset ${MAX_PARKED_FRAMES})`;
  }
}
