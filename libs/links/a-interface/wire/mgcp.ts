import { isIP } from 'node:net';
import { Malformed } from './octets.ts';

/** Where a gateway takes a connection's RTP. */
export interface Media {
  address: string;
  port: number;
}

/** RFC 3435 2.3: create, modify or delete a connection. */
export interface Command {
  verb: 'CRCX' | 'MDCX' | 'DLCX';
  endpoint: string;
  call: string;
  connection?: string;
  options?: string;
  mode?: 'sendrecv' | 'recvonly';
  /** Where to send. */
  remote?: Media;
}

export interface Response {
  code: number;
  transaction: number;
  connection?: string;
  local?: Media;
}

/** RFC 3435 3.2.2. */
const PARAMETERS = { call: 'C', connection: 'I', options: 'L', mode: 'M' } as const;

/** RFC 4566, for GSM full rate, whose payload type is 3 (RFC 3551). */
function describe({ address, port }: Media, session: string): string[] {
  const host = `IN IP${isIP(address)} ${address}`;
  const origin = `o=- ${parseInt(session, 16)} 1 ${host}`;
  return ['v=0', origin, 's=-', `c=${host}`, 't=0 0', `m=audio ${port} RTP/AVP 3`, 'a=ptime:20'];
}

export function encodeCommand(transaction: number, command: Command): string {
  const { verb, endpoint, call, remote } = command;
  const parameters = Object.entries(PARAMETERS).flatMap(([key, letter]) => {
    const value = command[key as keyof typeof PARAMETERS];
    return value === undefined ? [] : `${letter}: ${value}`;
  });
  const session = remote ? ['', ...describe(remote, call)] : [];
  return [`${verb} ${transaction} ${endpoint} MGCP 1.0`, ...parameters, ...session, ''].join('\r\n');
}

/** What is taken from a response goes into later commands, so each part is held to its grammar. */
export function decodeResponse(text: string): Response {
  const [, code, transaction] = /^(\d{3})[ \t]+(\d{1,9})(?!\S)/.exec(text) ?? [];
  if (!code) throw new Malformed('MGCP: the first line is not that of a response');
  const connection = /^I:[ \t]*([\w-]{1,32})[ \t]*$/im.exec(text)?.[1];
  const address = /^c=IN IP[46] ([\da-f.:]{2,45})[ \t]*$/im.exec(text)?.[1] ?? '';
  const port = Number(/^m=audio (\d{1,5}) /m.exec(text)?.[1]);
  const local = isIP(address) && port > 0 && port <= 0xffff ? { address, port } : undefined;
  return { code: Number(code), transaction: Number(transaction), connection, local };
}
