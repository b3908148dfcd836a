import { execFile } from 'node:child_process';
import { stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { ignoring } from './files.ts';

const run = promisify(execFile);

export type Account = { uid: number; gid: number };

async function named(name: string): Promise<Account> {
  const id = async (flag: string) => Number((await run('id', [flag, name])).stdout);
  return { uid: await id('-u'), gid: await id('-g') };
}

/** PostgreSQL refuses to run as root. Root runs it as the cluster's owner, or for a new cluster as `postgres`. */
export async function accountFor(folder: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const owner = await stat(folder).catch(ignoring('ENOENT'));
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  return named('postgres').catch(async () => {
    await run('useradd', ['--system', '--user-group', '--no-create-home', 'postgres']).catch(() => undefined);
    return named('postgres').catch(() => named('nobody'));
  });
}
