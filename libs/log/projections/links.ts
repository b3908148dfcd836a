import { isUplink, type Row } from '#core/engine';
import { insert, type Statement, upsert } from './statement.ts';

/** A station's downlinks are indexed by blocks of this many positions: a row for each would slow every commit. */
export const DOWNLINK_BLOCK = 256;

interface Cursor {
  link: 'station' | 'received' | 'sent';
  name: string;
  incarnation?: number;
  seq: number;
  row: Row;
}

interface Block {
  station: string;
  block: number;
}

/** How far each link has come, and where to find what was sent on it. */
export function linkProjections(schema: string): (rows: Row[]) => Statement[] {
  const writeCursors = upsert<Cursor>(`${schema}.cursors`, ['link', 'name'], {
    link: ['text', ({ link }) => link],
    name: ['text', ({ name }) => name],
    incarnation: ['bigint', ({ incarnation }) => incarnation],
    seq: ['bigint', ({ seq }) => seq],
    position: ['bigint', ({ row }) => row.position],
    at: ['bigint', ({ row }) => row.at],
  });
  const writeOutbox = insert<Cursor>(`${schema}.outbox`, {
    peer: ['text', ({ name }) => name],
    seq: ['bigint', ({ seq }) => seq],
    position: ['bigint', ({ row }) => row.position],
  });
  const writeBlocks = insert<Block>(
    `${schema}.downlink_blocks`,
    { station: ['text', ({ station }) => station], block: ['bigint', ({ block }) => block] },
    'on conflict do nothing',
  );

  return (rows) => {
    const cursors = { station: new Map<string, Cursor>(), received: new Map<string, Cursor>() };
    const outbox: Cursor[] = [];
    const blocks: Block[] = [];
    const lastBlock = new Map<string, number>();
    const mark = (station: string, position: number) => {
      const block = position - (position % DOWNLINK_BLOCK);
      if (lastBlock.get(station) === block) return;
      lastBlock.set(station, block);
      blocks.push({ station, block });
    };
    for (const row of rows) {
      const { input, air, notices, mail, position } = row;
      if (isUplink(input)) {
        cursors.station.set(input.station, { link: 'station', name: input.station, seq: input.seq, row });
      } else if (input?.kind === 'mail' && input.link) {
        cursors.received.set(input.from.network, { link: 'received', name: input.from.network, ...input.link, row });
      }
      for (const { to, seq } of mail ?? []) {
        if (seq !== undefined) outbox.push({ link: 'sent', name: to.network, seq, row });
      }
      if (air?.station !== undefined) mark(air.station, position);
      if (notices) for (const { station } of notices) mark(station, position);
    }
    const sent = new Map(outbox.map((cursor) => [cursor.name, cursor]));
    return [
      ...writeCursors([...cursors.station.values(), ...cursors.received.values(), ...sent.values()]),
      ...writeOutbox(outbox),
      ...writeBlocks(blocks),
    ];
  };
}
