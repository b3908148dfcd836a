import { type DriverOptions, type Opening, openWire, type Wire } from './driver.ts';
import { inHome, passwordIn } from './files.ts';
import type { parametersOf } from './parameters.ts';
import type { Server } from './servers.ts';
import { tlsOptions } from './tls.ts';

type Resolved = ReturnType<typeof parametersOf>;
type Failure = Error & { code?: string; syscall?: string };

/** Whether to use TLS, at the first try and at the second. */
const TRIES: Partial<Record<string, boolean[]>> = { disable: [false], allow: [false, true], prefer: [true, false] };

/** One error for several, with the last one's members, by which the pool knows whether to try again. */
export function together(failures: Failure[], messages = failures.map(({ message }) => message)): Error {
  return Object.assign(new Error(), failures.at(-1), { message: [...new Set(messages)].join('; ') });
}

function passwordFor(parameters: Resolved, { host, port }: Server): string {
  const { passfile = inHome('.pgpass'), dbname, user } = parameters;
  const password = parameters.password ?? passwordIn(passfile, [host, String(port), dbname, user]);
  if (!password) throw new Error(`the server asks for the password of ${user}, and none is given`);
  return password;
}

/** Connects to one address, with TLS or without as `sslmode` says. */
export async function logIn(
  server: Server,
  parameters: Resolved,
  pool: DriverOptions,
  opening: Opening,
): Promise<Wire> {
  const failures: Failure[] = [];
  const tries = server.socket ? [false] : (TRIES[parameters.sslmode] ?? [true]);
  for (const secure of tries) {
    try {
      const options = {
        ...pool,
        host: [server.address],
        port: [server.port],
        path: server.socket,
        ssl: secure && tlsOptions(parameters, server.host),
        pass: () => passwordFor(parameters, server),
        target_session_attrs: null,
      };
      return await openWire(options, opening);
    } catch (error) {
      const { code, syscall } = error as Failure;
      if (code !== 'SSL_NOT_SUPPORTED' || tries.length === 1) failures.push(error as Failure);
      if (opening.aborted || code === 'CONNECT_TIMEOUT' || syscall === 'connect') break;
    }
  }
  throw together(failures);
}
