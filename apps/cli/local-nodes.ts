// `swmi reload` cannot rely on the file to reach the node: its address or its tokens may be just what was edited.
// So `swmi serve` leaves a note, which only its own user can read.
import { hash } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface LocalNode {
  url: string;
  /** Good for a reload of this process, and for nothing else. */
  key: string;
  /** The path of its certificate. */
  cert?: string;
}

const prefixOf = (file: string) => `${hash('sha256', resolve(file)).slice(0, 32)}.`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Without the notes that killed nodes have left. Throws if another user has made the folder, or can look into it. */
function tidyFolder(): string {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `swmi-running-${uid ?? 'user'}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const found = lstatSync(folder);
  if (uid !== undefined && (found.uid !== uid || (found.mode & 0o077) !== 0))
    throw new Error(`${folder} is not private`);
  for (const name of readdirSync(folder)) {
    if (!isRunning(Number(name.split('.')[1]))) rmSync(join(folder, name), { force: true });
  }
  return folder;
}

/** Returns what takes the note away. Where none can be left, `swmi reload` goes by the file. */
export function leaveNote(file: string, node: LocalNode): () => void {
  try {
    const path = join(tidyFolder(), prefixOf(file) + process.pid);
    writeFileSync(path, JSON.stringify(node), { mode: 0o600 });
    return () => rmSync(path, { force: true });
  } catch {
    return () => undefined;
  }
}

/** This user's nodes on this machine that were started from the file. */
export function nodesOf(file: string): LocalNode[] {
  try {
    const folder = tidyFolder();
    return readdirSync(folder)
      .filter((name) => name.startsWith(prefixOf(file)))
      .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')) as LocalNode);
  } catch {
    return [];
  }
}
