import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { configOption, DEFAULT_CONFIG, readConfig } from './config-option.ts';
import { leaveNote } from './local-nodes.ts';
import { stopRequested } from './signals.ts';

async function serve(options: { config?: string }): Promise<void> {
  const stop = stopRequested();
  const config = await readConfig(options);
  const { startNode } = await import('../server/index.ts');
  const origin = { file: resolve(options.config ?? DEFAULT_CONFIG), key: randomBytes(24).toString('hex') };
  const node = await startNode(config, { origin });
  const takeNote = leaveNote(origin.file, { url: node.url, key: origin.key, cert: config.tls?.cert });
  await Promise.race([stop, node.running]).finally(() => node.stop().finally(takeNote));
}

export function serveCommand(program: Command): void {
  program
    .command('serve')
    .description('Run one node of one deployment, after applying migrations')
    .addOption(configOption())
    .action(serve);
}
