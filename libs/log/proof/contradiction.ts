import type { Tree } from '#log/tree';
import type { Checkpoint } from './checkpoint.ts';

/** Why a tree cannot be a later state of the log that a checkpoint is of, if so. Throws `NodesExpired`. */
export async function contradiction(tree: Tree, earlier: Checkpoint): Promise<string | undefined> {
  if (tree.size < earlier.size) return `the log has ${tree.size} rows, and had ${earlier.size}`;
  return (await tree.extends(earlier)) ? undefined : `the log's first ${earlier.size} rows are not what they were`;
}
