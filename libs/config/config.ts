import { dirname, resolve } from 'node:path';
import type { Settings } from '#core/engine';
import { kindOf } from './network-schema.ts';
import { type Environment, parseYaml, readYaml } from './read-yaml.ts';
import { type Config, configSchema } from './schema.ts';

const schemaFor = (value: unknown) => configSchema(kindOf(value));

/** From the file's folder, so that every command finds the same data wherever it is run. */
function withPathsFrom(folder: string, config: Config): Config {
  const absolute = <Files extends Record<string, string | undefined>>(files: Files) =>
    Object.fromEntries(Object.entries(files).map(([name, path]) => [name, path && resolve(folder, path)])) as Files;
  const { dataDir, tls, audit, kafka } = config;
  return {
    ...config,
    dataDir: resolve(folder, dataDir),
    tls: tls && absolute(tls),
    audit: audit && absolute(audit),
    kafka: typeof kafka?.ssl === 'object' ? { ...kafka, ssl: absolute(kafka.ssl) } : kafka,
  };
}

/** Throws a `FileError`. */
export async function loadConfig(path: string, environment: Environment = process.env): Promise<Config> {
  const { data } = await readYaml(path, schemaFor, environment);
  return withPathsFrom(dirname(path), data);
}

/** A configuration that a program makes, in the form that a file would have. */
export const configFrom = (keys: object): Config => parseYaml(JSON.stringify(keys), 'configuration', schemaFor).data;

/** What the engine records in the log: no secret is among it. */
export const settingsOf = ({ network, kind, areas, hold, timers, numbering, peers }: Config): Settings => ({
  network,
  kind,
  areas,
  hold,
  timers,
  ...(numbering && { numbering }),
  peers: peers.map(({ network, numbers }) => (numbers ? { network, numbers } : { network })),
});

/** Where a client on this machine reaches the node. */
export function addressOf({ listen: { host, port }, tls }: Pick<Config, 'listen' | 'tls'>): string {
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return `${tls ? 'https' : 'http'}://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}
