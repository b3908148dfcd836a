import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

// postgres 4.3.0 lets a pool open its connections by a function of ours, but exports neither its own function nor
// their types. The version is pinned, and every test of a database comes this way.

export type DriverOptions = Record<string, unknown>;

/** When a pool is ended, it sets `aborted` and destroys the `sockets` that are still being opened. */
export interface Opening {
  aborted: boolean;
  sockets: Set<Wire['socket']>;
}

/** A connection that is authenticated, and not yet the pool's. */
export interface Wire {
  socket: {
    readonly closed: boolean;
    ondata: (chunk: Buffer) => void;
    onclose: () => void;
    write(bytes: Buffer): void;
    end(bytes: Buffer): void;
    destroy(): void;
  };
}

interface Protocol {
  Query(text: string): Buffer;
  Terminate(): Buffer;
  Frames(
    take: (type: number, bytes: Buffer, start: number, end: number) => void,
    shared: boolean,
    fail: (error: Error) => void,
  ): { push(chunk: Buffer): void };
  error(bytes: Buffer, start: number, end: number): { message: string; code: string };
}

function part(file: string): Promise<unknown> {
  const path = join(dirname(createRequire(import.meta.url).resolve('postgres')), file);
  // Windows would take a drive's letter for a scheme.
  return import(process.platform === 'win32' ? pathToFileURL(path).href : path);
}

const startup = part('startup.js') as Promise<{ open: typeof openWire }>;
const messages = part('protocol.js') as Promise<Protocol>;

export async function openWire(options: DriverOptions, opening: Opening): Promise<Wire> {
  return (await startup).open(options, opening);
}

export async function closeWire({ socket }: Wire): Promise<void> {
  socket.end((await messages).Terminate());
}

/** Runs statements on a new connection, within `seconds` unless that is 0. Gives the first value of the last row. */
export async function ask({ socket }: Wire, text: string, opening: Opening, seconds: number): Promise<string> {
  const protocol = await messages;
  const { ondata, onclose } = socket;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<string>((resolve, reject) => {
    let value = '';
    const take = (code: number, bytes: Buffer, start: number, end: number) => {
      const type = String.fromCharCode(code);
      if (type === 'D') value = bytes.toString('utf8', start + 11, start + 11 + bytes.readInt32BE(start + 7));
      if (type === 'E') reject(Object.assign(new Error(), protocol.error(bytes, start, end)));
      if (type === 'Z') resolve(value);
    };
    const frames = protocol.Frames(take, false, reject);
    socket.ondata = (chunk) => frames.push(Buffer.from(chunk));
    socket.onclose = () => reject(Object.assign(new Error('the connection was closed'), { code: 'CONNECTION_CLOSED' }));
    const late = `logged in, but had no answer in ${seconds} s; if that is a pooler, its pool may be full`;
    if (seconds > 0) timer = setTimeout(() => reject(new Error(late)), seconds * 1000);
    opening.sockets.add(socket);
    socket.write(protocol.Query(text));
  }).finally(() => {
    clearTimeout(timer);
    opening.sockets.delete(socket);
    Object.assign(socket, { ondata, onclose });
  });
}
