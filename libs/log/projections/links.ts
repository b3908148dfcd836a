import { isUplink, type Mark, markOf, networkEvent, type Row } from '#core/engine';
import { insert, key, type Statement, upsert } from './statement.ts';

/** A station's downlinks are indexed by blocks of this many positions: a row for each would slow every commit. */
export const DOWNLINK_BLOCK = 256;

export interface Cursor {
  link: 'station' | 'received' | 'sent' | 'expired';
  name: string;
  incarnation?: number;
  seq: number;
  /** Of a message received: its time in the peer's log. */
  at?: number;
  row: Pick<Row, 'position' | 'at'>;
}

interface Block {
  station: string;
  block: number;
}

/** What some rows do to the links. Of each cursor it has the last. */
export interface Links {
  cursors: Cursor[];
  outbox: Cursor[];
  blocks: Block[];
  /** In the order of the log. */
  lineage?: Mark[];
}

/** How far each link has come, and where to find what was sent on it. */
export function linkProjections(schema: string): (links: Links) => Statement[] {
  const writeCursors = upsert<Cursor>(`${schema}.cursors`, ['link', 'name'], {
    link: ['text', ({ link }) => link],
    name: ['text', ({ name }) => name],
    incarnation: ['bigint', ({ incarnation }) => incarnation],
    seq: ['bigint', ({ seq }) => seq],
    sent_at: ['bigint', ({ at }) => at],
    position: ['bigint', ({ row }) => row.position],
    at: ['bigint', ({ row }) => row.at],
  });
  const writeMarks = upsert<Mark>(`${schema}.lineage`, ['key'], {
    key: ['text', (mark) => key(mark.key)],
    mark: ['text', (mark) => JSON.stringify(mark)],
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

  return ({ cursors, outbox, blocks, lineage = [] }) => [
    ...writeCursors(cursors),
    ...writeMarks(latestMarks(lineage)),
    ...writeOutbox(outbox),
    ...writeBlocks(blocks),
  ];
}

export const latestMarks = (marks: Mark[]): Mark[] => [...new Map(marks.map((mark) => [key(mark.key), mark])).values()];

export function linksIn(rows: Row[]): Required<Links> {
  const cursors = { station: new Map<string, Cursor>(), received: new Map<string, Cursor>() };
  const outbox: Cursor[] = [];
  const blocks: Block[] = [];
  const expired: Cursor[] = [];
  const lineage: Mark[] = [];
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
    const event = networkEvent(row);
    const marked = event && markOf(row);
    if (marked) lineage.push(marked);
    if (event?.type === 'LogExpired') expired[0] = { link: 'expired', name: 'log', seq: event.upTo, row };
    for (const { to, seq } of mail ?? []) {
      if (seq !== undefined) outbox.push({ link: 'sent', name: to.network, seq, row });
    }
    if (air?.station !== undefined) mark(air.station, position);
    if (notices) for (const { station } of notices) mark(station, position);
  }
  const sent = new Map(outbox.map((cursor) => [cursor.name, cursor]));
  return {
    cursors: [...cursors.station.values(), ...cursors.received.values(), ...sent.values(), ...expired],
    outbox,
    blocks,
    lineage,
  };
}
