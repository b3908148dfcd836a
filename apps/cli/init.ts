import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { DEFAULT_CONFIG } from './config-option.ts';
import { shipped } from './installation.ts';
import { UsageError } from './usage-error.ts';

interface Options {
  config?: string;
  kind: 'tetra' | 'gsm';
  network?: string;
}

const SAMPLE_NETWORK = { tetra: '204-1337', gsm: '262-01' };

const token = (name: string, role: string) =>
  `  - { name: ${name}, role: ${role}, token: "${randomBytes(24).toString('hex')}" }`;

const configuration = (
  network: string,
  kind: string,
) => `# One deployment. ${shipped('docs/configuration.md')} has every key.
network: ${network} # MCC-MNC
kind: ${kind}
listen: 127.0.0.1:8080 # the API, the console and the air link

# With no database, an embedded PostgreSQL keeps its data in dataDir.
# database: postgres://swmi:\${DATABASE_PASSWORD}@127.0.0.1:5432/swmi
dataDir: .swmi

log:
  packAfter: 7d # older rows are kept compressed
  # keep: 90d # older rows are deleted; left out, they are kept for ever

# These are secrets. "\${NAME}" reads one from the environment instead.
tokens:
${token('site-1', 'station')}
${token('viewer', 'viewer')}
${token('auditor', 'auditor')}
${token('operator', 'operator')}

areas:
  - { id: 1 }
  - { id: 2 }
`;

async function init(named: string | undefined, options: Options): Promise<void> {
  const { kind, network = SAMPLE_NETWORK[kind] } = options;
  const file = named ?? options.config ?? DEFAULT_CONFIG;
  const { check, networkShape } = await import('#config');
  const [complaint] = check(networkShape(kind).network, network).complaints ?? [];
  if (complaint) throw new UsageError(`--network: ${complaint.message}`);
  await writeFile(file, configuration(network, kind), { flag: 'wx', mode: 0o600 }).catch(
    (error: NodeJS.ErrnoException) => {
      throw new UsageError(
        error.code === 'EEXIST' ? `${file} exists, and is left as it is` : `cannot write ${file}: ${error.message}`,
      );
    },
  );
  console.log(`Wrote ${file}, with a fresh token for each role. Start it with:\n  swmi serve --config ${file}`);
}

export function initCommand(program: Command): void {
  program
    .command('init')
    .description('Write a working configuration with fresh tokens')
    .argument('[file]', `where to write it (default: ${DEFAULT_CONFIG})`)
    .option('-c, --config <file>', 'the same, as the other commands name it')
    .addOption(new Option('--kind <kind>', 'the kind of network').choices(['tetra', 'gsm']).default('tetra'))
    .option('--network <MCC-MNC>', `the network (default: ${SAMPLE_NETWORK.tetra}, or ${SAMPLE_NETWORK.gsm} for GSM)`)
    .action(init);
}
