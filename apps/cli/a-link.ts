import { type Command, InvalidArgumentError, Option } from 'commander';
import { configOption } from './config-option.ts';
import { typedWayFirst } from './operator/options.ts';
import { stopRequested } from './signals.ts';
import { UsageError } from './usage-error.ts';

interface Options {
  config?: string;
  url?: string;
  as?: string;
  speech: boolean;
  listen: { host: string; port: number };
}

const LISTEN = { host: '127.0.0.1', port: 5000 };

function address(text: string): Options['listen'] {
  const [, bracketed, host, port] = /^(?:(?:\[([\w:.%]+)\]|([\w.-]*)):)?(\d{1,5})$/.exec(text.trim()) ?? [];
  if (Number(port) <= 65_535) return { host: bracketed ?? (host || LISTEN.host), port: Number(port) };
  throw new InvalidArgumentError('Expected HOST:PORT or PORT, such as 127.0.0.1:5000.');
}

async function aLink(options: Options): Promise<void> {
  const stop = stopRequested();
  const [{ stationOf }, { startALink }, { pino, stdTimeFunctions }] = await Promise.all([
    import('./operator/endpoint.ts'),
    import('#links/a-interface'),
    import('pino'),
  ]);
  const { config, ...deployment } = await stationOf(options);
  if (config && config.kind !== 'gsm') {
    throw new UsageError(`a BSC needs a GSM core, and ${config.network} is of the kind ${config.kind}`);
  }
  const log = pino({
    level: config?.logLevel ?? 'info',
    base: { pid: process.pid },
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  });
  const link = await startALink({ ...options, deployment, log }).catch((error: NodeJS.ErrnoException) => {
    const { host, port } = options.listen;
    if (error.code === 'EADDRINUSE') throw new Error(`Port ${port} of ${host} is in use`);
    throw new Error(`Cannot listen on port ${port} of ${host}: ${error.message}`);
  });
  await Promise.race([stop, link.running]).finally(() => link.stop());
}

export function aLinkCommand(program: Command): void {
  program
    .command('a-link')
    .description('Be the MSC to GSM BSCs, over SCCPlite. It has no authentication: for a lab or a closed network')
    .addOption(configOption())
    .addOption(
      new Option('--listen <address>', 'where BSCs connect, as HOST:PORT')
        .argParser(address)
        .default(LISTEN, `${LISTEN.host}:${LISTEN.port}`),
    )
    .option('--as <name>', "which of the configuration's station tokens to use (default: the first)")
    .addOption(
      new Option(
        '--url <urls>',
        "the deployment's nodes, with commas; without --config, the token is in SWMI_TOKEN",
      ).env('SWMI_URL'),
    )
    .option('--no-speech', 'assign no traffic channels, for a BSC that has no media gateway')
    .hook('preAction', typedWayFirst)
    .action(aLink);
}
