import type { ISql } from 'postgres';
import type { Seed } from './frontier.ts';
import type { Hash } from './merkle.ts';
import { type TreeBase, treeBase } from './nodes.ts';

/** The rows of the log for each row of `log_tree`. Twice as many would halve the table and double a proof's work. */
export const GROUP = 64;

/** The tree where a group ends. Migration 006 describes the members. */
export interface Mark extends Seed {
  nodes: Hash[];
}

type Stored = { size: number } & Record<'hash' | 'secret' | 'nodes', Buffer>;

const markOf = ({ size, hash, secret, nodes }: Stored): Mark => ({
  size,
  hash: hash.toString('hex'),
  secret: secret.toString('hex'),
  nodes: Array.from({ length: nodes.length >> 5 }, (_, at) => nodes.toString('base64', at * 32, at * 32 + 32)),
});

export async function readMarks(sql: ISql, sizes: number[]): Promise<Mark[]> {
  if (sizes.length === 0) return [];
  return (
    await sql<Stored[]>`select * from readable_log_tree where size = any(${`{${sizes.join()}}`}::text::bigint[])`
  ).map(markOf);
}

export async function lastMark(sql: ISql): Promise<Mark | undefined> {
  return (await sql<Stored[]>`select * from readable_log_tree order by size desc limit 1`).map(markOf)[0];
}

/** Any number of processes may write the same marks. */
export async function writeMarks(sql: ISql, marks: Mark[], replace: boolean): Promise<void> {
  const rows = marks.map(({ nodes, ...seed }) => ({
    ...seed,
    nodes: nodes.map((node) => Buffer.from(node, 'base64').toString('hex')).join(''),
  }));
  await sql`
    insert into log_tree select size, decode(hash, 'hex'), decode(secret, 'hex'), decode(nodes, 'hex')
    from json_to_recordset(${JSON.stringify(rows)}::text::json) as mark (size bigint, hash text, secret text, nodes text)
    on conflict (size) do ${
      replace ? sql`update set hash = excluded.hash, secret = excluded.secret, nodes = excluded.nodes` : sql`nothing`
    }`;
}

/** Undefined if there is none, or if it is still the one of size `known`. */
export async function readBase(sql: ISql, known: number): Promise<TreeBase | undefined> {
  const [found] = await sql<{ base: string }[]>`select base from readable_log_tree_base where size <> ${known}`;
  return found && treeBase.parse(JSON.parse(found.base));
}

/** The sizes of the latest checkpoints that were handed out, up to a size. */
export async function handedOut(sql: ISql, upTo: number, most: number): Promise<number[]> {
  const found = await sql<{ size: number }[]>`
    select size from readable_log_checkpoints where size between 1 and ${upTo} order by size desc limit ${most}`;
  return found.map(({ size }) => size);
}

/** Runs a write that the role may lack the right to, or the server refuse as a replica. False if so. */
export const ifAllowed = (write: PromiseLike<unknown>): Promise<boolean> =>
  Promise.resolve(write).then(
    () => true,
    (error: { code?: string }) => {
      if (error.code === '42501' || error.code === '25006') return false;
      throw error;
    },
  );

export const noteHandedOut = (sql: ISql, size: number): Promise<boolean> =>
  ifAllowed(sql`insert into log_checkpoints values (${size}) on conflict do nothing`);
