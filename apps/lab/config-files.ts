import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'yaml';

const HEADING = '# The lab wrote this for the swmi commands, and deletes it when it stops.\n';

export const configFile = (dataDir: string, network: string): string => join(dataDir, `${network}.yaml`);

/** Returns what deletes the file: its ports are good for one run only. */
export async function writeConfig(file: string, keys: object): Promise<() => Promise<void>> {
  await writeFile(file, HEADING + stringify(keys), { mode: 0o600 });
  return () => rm(file, { force: true });
}
