import { type Assurance, assuranceOf, DatabaseLog, FileLog, type Log, weakest } from '#log/audit';
import { isProof } from '#log/proof';
import type { Database } from '#log/store';
import { type Check, checkProof, logChecker } from './checks.ts';
import type { SourceOptions, TrustOptions } from './options.ts';

function passed({ assurance, words }: Check): Assurance {
  if (!assurance) throw new Error(words.join(' '));
  return assurance;
}

/** A proof is always checked, and a log if the command was given anything to hold it against. A failed check throws. */
export async function openLogs(
  options: SourceOptions & TrustOptions,
  database: Database | undefined,
  onProgress: (done: number, total: number) => void,
): Promise<{ logs: Log[]; assurance: Assurance }> {
  const opened: { log: Log; assurance: Assurance }[] = [];
  const add = async (log: Log, path?: string) => {
    const isHeld = (options.seal ?? options.checkpoint ?? options.publicKey) !== undefined;
    const check = isHeld && (await logChecker({ ...options, file: path === undefined ? undefined : [path] }));
    opened.push({ log, assurance: check ? passed(await check(log)) : assuranceOf(log) });
  };
  if (database) await add(await DatabaseLog.open(database, { onProgress }));
  for (const path of options.file ?? []) {
    if (await isProof(path)) {
      const check = await checkProof(path, options);
      opened.push({ log: check.log, assurance: passed(check) });
    } else await add(await FileLog.open(path, onProgress), path);
  }
  return { logs: opened.map(({ log }) => log), assurance: weakest(opened.map(({ assurance }) => assurance)) };
}
