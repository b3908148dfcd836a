import { type Log, storyOf } from '#log/audit';
import { isProof } from '#log/proof';
import { printable } from '#plain-text';
import { Times } from '../times.ts';
import { UsageError } from '../usage-error.ts';
import { type Check, checkProof, logChecker } from './checks.ts';
import type { PageOptions, TrustOptions } from './options.ts';
import type { Page } from './page/page.ts';
import { titleOf, writePage } from './page/write.ts';
import { rowsToDraw } from './replay.ts';
import { Sources } from './sources.ts';

type Options = PageOptions & TrustOptions;

/** Rows that failed their check are not shown. */
async function pageOf(log: Log, { words, assurance }: Check): Promise<Page> {
  if (!assurance) return { title: 'No rows are shown', checked: 'failed', notice: words };
  const story = await storyOf([log], {}, rowsToDraw([log], {}, true));
  return { title: await titleOf([log], {}), ...assurance, shown: { ...story, state: [] } };
}

async function conclude(options: Options, log: Log, check: Check, times: Times): Promise<Check> {
  if (options.html !== undefined) await writePage(options, await pageOf(log, check), times);
  return check;
}

async function checked(options: Options): Promise<Check> {
  const { config, file, zone } = options;
  const [path] = file ?? [];
  if (path === undefined || !(await isProof(path))) {
    const check = await logChecker(options);
    const sources = await Sources.read({ config, file, zone });
    return sources.onLog('Verifying', async (log) => conclude(options, log, await check(log), sources.times));
  }
  if (config !== undefined || file?.length !== 1) throw new UsageError('give a proof by itself');
  if (options.publicKey === undefined) {
    throw new UsageError('give --public-key: anyone can make a proof that agrees with itself');
  }
  const { log, ...check } = await checkProof(path, options);
  return conclude(options, log, check, new Times(zone));
}

export async function verifyLog(options: Options): Promise<void> {
  const { verdict, words, assurance } = await checked(options);
  if (!assurance) process.exitCode = 1;
  const print = [true, '-', '/dev/stdout'].includes(options.html ?? false) ? console.error : console.log;
  print(options.json ? JSON.stringify(verdict) : words.map(printable).join('\n'));
}
