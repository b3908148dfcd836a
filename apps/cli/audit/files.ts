import { capture, exportLog, isEverything, type Output, readEventTypes } from '#log/audit';
import { networkKinds } from '#core/networks';
import { isProof } from '#log/proof';
import { counted } from '../counted.ts';
import { UsageError } from '../usage-error.ts';
import type { FilterOptions } from './options.ts';
import { inJson, type OutOptions, report, warn, writeOut } from './output.ts';
import { Sources } from './sources.ts';

type Options = OutOptions & FilterOptions;

async function write(options: Options, output: Output): Promise<number> {
  await writeOut(options, output.chunks);
  return output.count;
}

export async function exportRows(options: Options & { type?: string[] }): Promise<void> {
  const sources = await Sources.read(options);
  const result = await sources.onLog('Exporting', async (log, bounds) => {
    const types = options.type && readEventTypes(networkKinds[(await log.identity()).kind], options.type.join());
    const filter = { ...bounds, types };
    const rows = await write(options, exportLog(log, filter));
    return { file: options.out, rows, filtered: !isEverything(filter) || log.filtered !== undefined };
  });
  const note = result.filtered ? '. It is filtered, so it cannot be verified or restored' : '';
  report(options, result, `Wrote ${counted(result.rows, 'row')} to ${result.file}${note}.`);
}

export async function pcap(options: Options): Promise<void> {
  const [path = ''] = options.file ?? [];
  if (!options.subscriber && options.call === undefined && !(await isProof(path)))
    throw new UsageError('give --subscriber or --call');
  const sources = await Sources.read(options);
  const messages = await sources.onLog('Capturing', (log, filter) => write(options, capture(log, filter)));
  warn(sources.assurance);
  report(
    options,
    { file: options.out, messages, ...inJson(sources.assurance) },
    `Wrote ${counted(messages, 'message')} to ${options.out}.`,
  );
}
