import { lookup } from 'node:dns/promises';
import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import type { Parameters } from './url.ts';

/** Where libpq looks if no host is given, as Debian and Red Hat build it, and as others do. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

export interface Server {
  /** A name, an IP address or a socket's folder. The certificate and the password file are matched with it. */
  host: string;
  port: number;
  /** The IP address, once it is known. */
  address?: string;
  /** The path of a Unix socket. */
  socket?: string;
}

export const nameOf = ({ host, port, socket, address = host }: Server): string =>
  socket?.replace('\0', '@') ?? `${isIP(address) === 6 ? `[${address}]` : address}:${port}`;

function serverAt(host: string, address: string, given: string): Server {
  const port = Number(given || 5432);
  if (!/^\s*\d*\s*$/.test(given) || port < 1 || port > 65_535) throw new Error('port must be from 1 to 65535');
  if (address && !isIP(address)) throw new Error('hostaddr must be an IP address');
  if (address) return { host: host || address, port, address };
  const socketIn = (folder: string) => `${folder.replace(/^@/, '\0')}/.s.PGSQL.${port}`;
  if (/^[/@]/.test(host))
    return { host: host === SOCKET_FOLDERS[0] ? 'localhost' : host, port, socket: socketIn(host) };
  return host ? { host, port } : { host: 'localhost', port, socket: SOCKET_FOLDERS.map(socketIn).find(existsSync) };
}

/** The servers that the parameters list, in order. */
export function serversOf({ host, hostaddr, port = '' }: Parameters): Server[] {
  const [hosts, addresses, ports] = [host?.split(','), hostaddr?.split(','), port.split(',')];
  const { length } = addresses ?? hosts ?? [''];
  if (hosts && hosts.length !== length) throw new Error(`host lists ${hosts.length}, but hostaddr ${length}`);
  if (ports.length > 1 && ports.length !== length)
    throw new Error(`there are ${ports.length} ports for ${length} hosts`);
  return Array.from({ length }, (_, at) => serverAt(hosts?.[at] ?? '', addresses?.[at] ?? '', ports[at] ?? port));
}

/** One name may stand for several servers, of which only one is the primary. */
export async function addressesOf(server: Server): Promise<Server[]> {
  if (server.socket ?? server.address) return [server];
  return (await lookup(server.host, { all: true })).map(({ address }) => ({ ...server, address }));
}
