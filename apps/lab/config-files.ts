import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { type Config, loadConfig } from '#config';

const HEADING = '# The lab wrote this for the swmi commands, and deletes it when it stops.\n';

export const configFile = (dataDir: string, network: string): string => join(dataDir, `${network}.yaml`);

/** Its ports are good for one run only. */
export async function writeConfig(file: string, keys: object): Promise<Config> {
  await writeFile(file, HEADING + stringify(keys), { mode: 0o600 });
  return loadConfig(file);
}
