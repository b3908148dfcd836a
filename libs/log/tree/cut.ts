import type { ISql } from 'postgres';
import { consistencySpans, peaksOf } from './merkle.ts';
import type { TreeBase } from './nodes.ts';
import { StoredTree } from './stored-tree.ts';
import { handedOut } from './tables.ts';

/** How many of the checkpoints before a cut can still be checked. Each keeps about a kilobyte in the base. */
const KEPT_CHECKPOINTS = 1000;
const SPANS_A_READ = 100;

/** What must be kept of the tree if the rows up to a position are to be deleted. They must still be there. */
export async function cutTree(sql: ISql, cut: number): Promise<TreeBase> {
  const tree = await new StoredTree(sql).grow();
  const known = new Set([...(await handedOut(sql, cut, KEPT_CHECKPOINTS)), ...tree.base.checkpoints]);
  const checkpoints = [...known].filter((size) => tree.reaches(size)).slice(0, KEPT_CHECKPOINTS);
  const links = checkpoints.flatMap((size) => consistencySpans(size, cut)).flatMap(peaksOf);
  const spans = [...new Map([...peaksOf([0, cut]), ...links].map((span) => [span.join(), span])).values()];
  const kept: TreeBase['nodes'] = [];
  for (let at = 0; at < spans.length; at += SPANS_A_READ) {
    const some = spans.slice(at, at + SPANS_A_READ);
    const { nodes } = await tree.read(some);
    for (const span of some) kept.push([...span, nodes.hashOf(span)]);
  }
  const last = (await tree.read([], [cut])).leaves.get(cut);
  if (!last) throw new Error(`The tree cannot be cut at position ${cut}: the log has no such row`);
  // It throws if these rows have been changed since the tree was made. Once they are gone, nobody could tell why.
  await tree.inclusions([cut]);
  const { hash, secret } = last;
  return { size: cut, hash, secret, nodes: kept, checkpoints };
}

/** Makes the tree start from a base, in the transaction that makes the log start from it. */
export async function keepTreeBase(sql: ISql, base: TreeBase): Promise<void> {
  await sql`
    insert into log_tree_base (size, base) values (${base.size}, ${JSON.stringify(base)})
    on conflict (one) do update set size = excluded.size, base = excluded.base`;
  await sql`delete from log_tree where size <= ${base.size}`;
  await sql`delete from log_checkpoints where size <= ${base.size}`;
}
