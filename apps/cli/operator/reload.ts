import { secretsOf } from '#config';
import { printable } from '#plain-text';
import type { Reloaded } from '../../server/reload/reloader.ts';
import { DEFAULT_CONFIG, readConfig } from '../config-option.ts';
import { nodesOf } from '../local-nodes.ts';
import { UsageError } from '../usage-error.ts';
import { ApiClient, NobodyThere, problemIn, Unreachable } from './api-client.ts';
import { type Endpoint, endpointOf, trusting } from './endpoint.ts';
import type { ApiOptions } from './options.ts';

const isUnknownToken = (error: unknown) => problemIn(error)?.status === 401;

async function ask(endpoint: Endpoint, { json }: ApiOptions): Promise<void> {
  const reloaded = await new ApiClient(endpoint).send<Reloaded>('POST', '/v1/reload').catch((error: Error) => {
    // A refusal has a line for each complaint.
    error.message = problemIn(error)?.detail.split('\n').map(printable).join('\n') ?? error.message;
    throw error;
  });
  if (json) return console.log(JSON.stringify(reloaded));
  const { file, node, changes, position } = reloaded;
  const outcome =
    changes.length === 0 ? ': nothing has changed' : position === null ? ':' : `, at position ${position}:`;
  const lines = changes.map(({ key, how }) => `  ${key} ${how}`);
  console.log([`The ${node} at ${endpoint.url} has read ${file}${outcome}`, ...lines].map(printable).join('\n'));
}

/** Whether any node that runs here from the file has answered. */
async function askLocalNodes(options: ApiOptions): Promise<boolean> {
  let answered = false;
  for (const { url, key, cert } of nodesOf(options.config ?? DEFAULT_CONFIG)) {
    try {
      await ask({ url, token: key, tls: cert === undefined ? undefined : await trusting(cert) }, options);
      answered = true;
    } catch (error) {
      // Another process may have been given the number of a node that was killed.
      if (!(error instanceof NobodyThere) && !isUnknownToken(error)) throw error;
    }
  }
  return answered;
}

/** The node knows only the tokens that the file had before it was edited, so each is tried. */
async function askWithTokens(options: ApiOptions): Promise<void> {
  const endpoint = await endpointOf(options, 'operator');
  const { tokens = [] } = endpoint.network === undefined ? {} : await readConfig(options);
  const own = tokens.filter(({ name, role }) => (options.as === undefined ? role === 'operator' : name === options.as));
  const candidates = [
    ...own.flatMap(({ token }) => secretsOf(token)),
    process.env.SWMI_TOKEN?.trim() || endpoint.token,
  ];
  for (const token of new Set(candidates)) {
    try {
      return await ask({ ...endpoint, token }, options);
    } catch (error) {
      if (error instanceof Unreachable) error.message += ' (a change of listen or tls needs a restart)';
      if (!isUnknownToken(error)) throw error;
    }
  }
  throw new UsageError(`${endpoint.url} knows none of these tokens: put one that it had before in SWMI_TOKEN`);
}

export async function reload(options: ApiOptions): Promise<void> {
  const local = options.url === undefined && options.as === undefined && (await askLocalNodes(options));
  if (!local) await askWithTokens(options);
}
