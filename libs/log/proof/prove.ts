import type { KeyObject } from 'node:crypto';
import { Refusal } from '#core/engine';
import { DatabaseLog, type Output, requireAnswerable } from '#log/audit';
import { andReach, readAhead } from '#log/entries';
import type { Database } from '#log/store';
import { handedOut, noteHandedOut, type Tree } from '#log/tree';
import type { Checkpoint } from './checkpoint.ts';
import { Positions, type Statement, toHeader } from './format.ts';

/** A page takes a few milliseconds if its rows are neighbours, and reads 64 rows for each if they are not. */
const PAGE = 16;

/** A reader may hold a checkpoint that the prover was not told of, so every proof is linked to the latest few. */
const RECENT_CHECKPOINTS = 8;

/** A tree, its checkpoint, and the key that signed it. */
export interface Signed {
  tree: Tree;
  checkpoint: Checkpoint;
  key: KeyObject;
}

export interface Question {
  /** One of these two. */
  subscriber?: string;
  call?: string;
  since?: number;
  until?: number;
  /** The sizes of earlier checkpoints that the proof is to extend. */
  earlier?: number[];
}

type OnProgress = (done: number, total: number) => void;

async function links({ sql }: Database, tree: Tree, asked: number[]): Promise<Statement['earlier']> {
  const ahead = asked.find((size) => size > tree.size);
  if (ahead) throw new Refusal(`The log has ${tree.size} rows, and so extends no checkpoint of ${ahead}`, 'conflict');
  const recent = (await handedOut(sql, tree.size - 1, RECENT_CHECKPOINTS)).filter((size) => tree.reaches(size));
  const sizes = [...new Set([...asked, ...recent])].filter((size) => size > 0 && size < tree.size);
  return Promise.all(sizes.map(async (size) => ({ size, path: await tree.consistency(size) })));
}

/** The rows of a subscriber, or those that name a call, each with its path. It keeps only their positions in memory. */
export async function prove(
  database: Database,
  { tree, checkpoint, key }: Signed,
  { subscriber, call, since, until, earlier = [] }: Question,
  onProgress?: OnProgress,
): Promise<Output> {
  const log = await DatabaseLog.open(database, { onProgress, unhashed: true });
  const subscribers = subscriber === undefined ? undefined : [subscriber];
  const positions: number[] = [];
  for await (const page of log.select({ subscribers, call, since, until, toPosition: tree.size })) {
    for (const { row } of page) positions.push(row.position);
  }
  if (positions.length === 0) {
    await requireAnswerable(log, { call, since });
    const period = since === undefined && until === undefined ? '' : ' in that period';
    throw new Refusal(`The log has no row of ${subscriber ?? `call ${call}`}${period}${andReach(log.cut)}`, 'notFound');
  }
  const digest = new Positions();
  for (const position of positions) digest.add(position);
  const inWords = (at?: number) => (at === undefined ? undefined : new Date(at).toISOString());
  const { network, kind } = await log.identity();
  const said: Statement = {
    ...{ version: 1, network, kind, subscriber, call, since: inWords(since), until: inWords(until) },
    expired: tree.expired || undefined,
    rows: positions.length,
    positions: digest.digest(),
    earlier: await links(database, tree, earlier),
  };
  await noteHandedOut(database.sql, tree.size);

  async function* chunks() {
    yield toHeader(checkpoint, said, key);
    for (let done = 0; done < positions.length; done += PAGE) {
      const lines = await tree.inclusions(positions.slice(done, done + PAGE));
      yield lines.map((line) => `${JSON.stringify(line)}\n`).join('');
      onProgress?.(done + lines.length, positions.length);
    }
  }
  return { count: positions.length, chunks: readAhead(chunks()) };
}
