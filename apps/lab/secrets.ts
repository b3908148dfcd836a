import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { readYaml } from '#config';
import { newKeys } from '#log/audit';

const secret = z.string().regex(/^\w{16,}$/, 'expected 16 or more letters and digits');
const schema = z.object({ operator: secret, station: secret, ownStation: secret, peers: secret });
export type Secrets = z.infer<typeof schema>;

export const secretsFile = (dataDir: string): string => join(dataDir, 'tokens.json');

/** Kept beside the data, so that an open page goes on working after a restart. */
export async function secretsIn(dataDir: string): Promise<Secrets> {
  const file = secretsFile(dataDir);
  if (!existsSync(file)) {
    const fresh = Object.keys(schema.shape).map((name) => [name, randomBytes(16).toString('hex')]);
    await writeFile(`${file}.new`, `${JSON.stringify(Object.fromEntries(fresh), null, 2)}\n`, { mode: 0o600 });
    await rename(`${file}.new`, file);
  }
  return (await readYaml(file, schema)).data;
}

/** In the data folder. All the networks sign with it. */
export const AUDIT_KEY = 'audit.key';

export async function makeAuditKey(dataDir: string): Promise<void> {
  const file = join(dataDir, AUDIT_KEY);
  if (existsSync(file)) return;
  const { privateKey, publicKey } = newKeys();
  await writeFile(`${file}.pub`, publicKey);
  await writeFile(`${file}.new`, privateKey, { mode: 0o600 });
  await rename(`${file}.new`, file);
}
