import { type IncomingMessage, request as http } from 'node:http';
import { request as https } from 'node:https';
import { json } from 'node:stream/consumers';
import { printable } from '#plain-text';
import { UsageError } from '../usage-error.ts';
import type { Endpoint } from './endpoint.ts';

export type QueryValues = Record<string, string | number | boolean | undefined>;

interface Request {
  query?: QueryValues;
  headers?: Record<string, string>;
  body?: Buffer | string;
}

export interface ProblemDetails {
  status: number;
  detail: string;
  writer?: string;
}

/** Longer than a database query may take, and than the default time between the event stream's keep-alives. */
const SILENCE_MS = 60_000;
const WRONG_INPUT = [400, 401, 403, 413, 422];

/** No answer came, so trying again may help. */
export class Unreachable extends Error {}

/** No process listens there. */
export class NobodyThere extends Unreachable {}

/** The server's error as the command's own. Input that the server refuses counts as wrong usage here too. */
export const errorOf = (problem: ProblemDetails): Error =>
  new (WRONG_INPUT.includes(problem.status) ? UsageError : Error)(printable(problem.detail), { cause: problem });

export const problemIn = (error: unknown): ProblemDetails | undefined => (error as { cause?: ProblemDetails }).cause;

function unreachable(url: string, { code = '', message }: NodeJS.ErrnoException): Unreachable {
  if (code === 'ECONNREFUSED') return new NobodyThere(`nothing answers at ${url}: is \`swmi serve\` running?`);
  if (code === 'EPROTO') return new Unreachable(`${url} does not speak TLS: try http://`);
  const hint = /CERT|SIGNATURE/.test(code)
    ? " (give --config, or the authority's certificate in NODE_EXTRA_CA_CERTS)"
    : '';
  return new Unreachable(`no answer from ${url}: ${printable(message || code)}${hint}`);
}

export class ApiClient {
  #redirected = false;

  constructor(private readonly endpoint: Endpoint) {}

  get url(): string {
    return this.endpoint.url;
  }

  async send<T>(method: string, path: string, request?: Request): Promise<T> {
    const response = await this.open(method, path, request);
    return (await json(response).catch((error: Error) => {
      throw error instanceof SyntaxError ? this.#stranger(response) : unreachable(this.url, error);
    })) as T;
  }

  get<T>(path: string, query?: QueryValues): Promise<T> {
    return this.send('GET', path, { query });
  }

  /** A successful response, still to be read. An order that a standby refuses goes on to the writer that it names. */
  async open(method: string, path: string, request: Request = {}): Promise<IncomingMessage> {
    const response = await this.#exchange(method, path, request);
    if (response.statusCode === 200) return response;
    const problem = (await json(response).catch(() => undefined)) as ProblemDetails | undefined;
    if (typeof problem?.detail !== 'string') throw this.#stranger(response);
    const { writer } = problem;
    // A redirect from HTTPS to HTTP is not followed, since it would send the token unencrypted.
    const safe = this.url.startsWith('https:') ? /^https:/ : /^https?:/;
    if (problem.status !== 503 || !writer || !safe.test(writer) || this.#redirected) throw errorOf(problem);
    console.error(`${this.url} is a standby; the writer is ${printable(writer)}`);
    this.#redirected = true;
    this.endpoint.url = writer.replace(/\/+$/, '');
    return this.open(method, path, request);
  }

  #exchange(method: string, path: string, { query = {}, headers, body }: Request): Promise<IncomingMessage> {
    const { url, token, tls } = this.endpoint;
    const target = new URL(url + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) target.searchParams.set(name, String(value));
    }
    const options = { method, headers: { authorization: `Bearer ${token}`, ...headers }, timeout: SILENCE_MS, ...tls };
    return new Promise((resolve, reject) => {
      const request = (target.protocol === 'https:' ? https : http)(target, options, resolve);
      request.on('timeout', () => request.destroy(new Error(`it was silent for ${SILENCE_MS / 1000} s`)));
      request.on('error', (error) => reject(unreachable(url, error)));
      request.end(body);
    });
  }

  #stranger({ statusCode }: IncomingMessage): Error {
    return new Unreachable(`${this.url} answered with status ${statusCode}, and not as swmi does`);
  }
}

/** The lines of a response as they come, several at a time. One that is cut off is left out. */
export async function* linesOf(response: IncomingMessage): AsyncGenerator<string[]> {
  let rest = '';
  try {
    for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) {
      const lines = (rest + text).split('\n');
      rest = lines.pop() ?? '';
      yield lines;
    }
  } catch (error) {
    throw new Unreachable(`the connection was lost (${(error as Error).message})`);
  }
  if (rest !== '' && /^application\/json\b/.test(response.headers['content-type'] ?? '')) yield [rest];
}
