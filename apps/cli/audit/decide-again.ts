import { once } from 'node:events';
import { decideLogAgain, type Difference } from '#log/audit';
import { printable } from '#plain-text';
import { counted } from '../counted.ts';
import type { SourceOptions } from './options.ts';
import { report } from './output.ts';
import { Sources } from './sources.ts';

function inWords({ position, at, subscriber, differs, stored, now, error }: Difference): string {
  const lines = differs.flatMap((part) => [
    `  ${part} then: ${JSON.stringify(stored.flatMap((effect): unknown => effect[part] ?? []))}`,
    `  ${part} now:  ${JSON.stringify(now.flatMap((effect): unknown => effect[part] ?? []))}`,
  ]);
  const heading = `Position ${position}, ${subscriber} at ${at}${error === undefined ? '' : `, now fails: ${error}`}`;
  return [heading, ...lines].map(printable).join('\n');
}

/** Differences are printed as they are found, since there may be millions. With `--json`, one a line. */
export async function decideAgain(options: SourceOptions): Promise<void> {
  const sources = await Sources.read(options);
  let differences = 0;
  const decisions = await sources.onLog('Deciding', (log) =>
    decideLogAgain(log, async (difference) => {
      differences++;
      process.exitCode = 1;
      const text = options.json ? JSON.stringify(difference) : inWords(difference);
      if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
    }),
  );
  report(
    options,
    { decisions, differences },
    `Of ${counted(decisions, 'decision')}, ${differences || 'none'} would differ.`,
  );
}
