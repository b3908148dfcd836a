import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { renderMermaid, renderText } from '#log/ladder';
import { printable } from '#plain-text';
import { explainFailure, jsonSchema, junitReport, play, type Result } from '#scenario';
import { counted } from '../counted.ts';
import { writeOutFile } from '../out-file.ts';
import { UsageError } from '../usage-error.ts';
import type { RunOptions } from './options.ts';
import { live } from './live.ts';
import { readStories } from './stories.ts';

function print(result: Result, { format, events = false, quiet }: RunOptions): void {
  const { file, title, ladder, met, failure } = result;
  if (format === 'json') console.log(JSON.stringify(result));
  else if (format === 'mermaid') console.log(renderMermaid(ladder, { events }));
  else {
    const width = Math.max(process.stdout.columns ?? 0, 100);
    if (!quiet || failure) console.log(`${printable(title)}\n\n${renderText(ladder, { events, width })}`);
    const verdict = `passed  ${printable(file)}: ${counted(met, 'expectation')} met`;
    if (!failure) console.log(quiet ? verdict : `${verdict}\n`);
  }
  if (failure) console.error(`FAILED  ${explainFailure(result)}\n`);
}

export async function run(paths: string[], options: RunOptions): Promise<void> {
  const { schema, config, format, junit } = options;
  if (schema) return console.log(JSON.stringify(jsonSchema(), null, 2));
  if (paths.length === 0) throw new UsageError('name a scenario file, or a folder of them');
  const deployed = config && (await live(options));
  const results: (Result & { seconds: number })[] = [];
  for (const scenario of await readStories(paths, deployed?.check)) {
    const start = performance.now();
    const result = await play(scenario, deployed?.stage);
    results.push({ ...result, seconds: (performance.now() - start) / 1000 });
    print(result, options);
  }
  const failed = results.filter(({ failure }) => failure).length;
  if (results.length > 1 && format === 'text') console.log(`${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
  if (junit === undefined) return;
  await mkdir(dirname(junit), { recursive: true });
  const reads = [...results.map(({ file }) => file), ...(config ?? [])];
  await writeOutFile({ flag: '--junit', path: junit, reads }, [junitReport(results)]);
}
