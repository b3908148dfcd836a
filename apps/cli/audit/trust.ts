// Keys and checkpoints, from the files that a command names.
import type { KeyObject } from 'node:crypto';
import { readText } from '#config';
import { readKey } from '#log/audit';
import { type Checkpoint, readCheckpoint, readPublicKey } from '#log/proof';

export const SMALL_FILE = 16_384;

export const privateKeyIn = async (path: string): Promise<KeyObject> =>
  readKey('private', await readText(path, SMALL_FILE));

export const publicKeyIn = async (path: string): Promise<KeyObject> => readPublicKey(await readText(path, SMALL_FILE));

/** By their files. With a key, each must be signed with it. */
export async function checkpointsIn(paths: string[] = [], key?: KeyObject): Promise<Map<string, Checkpoint>> {
  const checkpoints = new Map<string, Checkpoint>();
  for (const path of paths) {
    const text = await readText(path, SMALL_FILE);
    try {
      checkpoints.set(path, readCheckpoint(text, key));
    } catch (error) {
      (error as Error).message = `${path}: ${(error as Error).message}`;
      throw error;
    }
  }
  return checkpoints;
}
