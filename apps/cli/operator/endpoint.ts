import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { RequestOptions } from 'node:https';
import { checkServerIdentity, rootCertificates } from 'node:tls';
import { addressOf, type Config, type Role, secretsOf } from '#config';
import { readConfig } from '../config-option.ts';
import { UsageError } from '../usage-error.ts';
import type { ApiOptions } from './options.ts';

/** Where a command finds the deployment, and how it proves who it is. */
export interface Endpoint {
  url: string;
  token: string;
  tls?: RequestOptions;
  /** The network that is expected there. */
  network?: string;
}

export type Need = Extract<Role, 'viewer' | 'operator' | 'station'>;

/** The roles that meet each need, the least powerful first. */
const ROLES: Record<Need, Role[]> = {
  viewer: ['viewer', 'auditor', 'operator'],
  operator: ['operator'],
  station: ['station'],
};

function tokenFromEnvironment(otherwise: string): string {
  const token = process.env.SWMI_TOKEN?.trim();
  if (!token) throw new UsageError(otherwise);
  if (!/^[!-~]+$/.test(token)) throw new UsageError('SWMI_TOKEN has a space, or a character that is not ASCII');
  return token;
}

function tokenFrom({ tokens }: Config, need: Need, name?: string): string {
  const [found] =
    name === undefined
      ? ROLES[need].flatMap((role) => tokens.filter((token) => token.role === role))
      : tokens.filter((token) => token.name === name);
  const [secret] = secretsOf(found?.token ?? []);
  if (secret) return secret;
  if (name !== undefined) throw new UsageError(`--as: the configuration has no token named ${name}`);
  return tokenFromEnvironment(`the configuration has no token with the role ${need}: add one, or set SWMI_TOKEN`);
}

function checkedUrl(text: string): string {
  const whole = text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username !== '' || url.password !== '') {
    throw new UsageError('--url: expected an address such as http://127.0.0.1:8080, with the token in SWMI_TOKEN');
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** The node's own certificate is trusted under any name: it seldom has the loopback address that a command uses. */
export async function trusting(certificateFile: string): Promise<RequestOptions> {
  try {
    const pem = await readFile(certificateFile, 'utf8');
    const { fingerprint256 } = new X509Certificate(pem);
    return {
      ca: [pem, ...rootCertificates],
      allowPartialTrustChain: true,
      checkServerIdentity: (host, offered) =>
        offered.fingerprint256 === fingerprint256 ? undefined : checkServerIdentity(host, offered),
    };
  } catch (error) {
    throw new UsageError(`tls.cert cannot be used: ${(error as Error).message}`);
  }
}

export async function endpointOf(options: ApiOptions, need: Need): Promise<Endpoint> {
  if (options.url !== undefined && options.config === undefined) {
    if (options.as !== undefined) throw new UsageError('--as names a token of the configuration: give --config too');
    return { url: checkedUrl(options.url), token: tokenFromEnvironment('with --url, put the token in SWMI_TOKEN') };
  }
  const config = await readConfig(options);
  if (options.url === undefined && config.listen.port === 0) {
    throw new UsageError('the configuration leaves the port to the system: give the address with --url');
  }
  return {
    url: options.url === undefined ? addressOf(config) : checkedUrl(options.url),
    token: tokenFrom(config, need, options.as),
    tls: config.tls && (await trusting(config.tls.cert)),
    network: config.network,
  };
}

/** Likewise for a station, which may be given several nodes. It takes an air link's own address too. */
export async function stationOf(options: ApiOptions) {
  const [url, ...others] = options.url?.split(',').map((text) => text.trim().replace(/^ws(s?:\/\/)/, 'http$1')) ?? [];
  const { url: first, token } = await endpointOf({ ...options, url }, 'station');
  const config = url === undefined || options.config !== undefined ? await readConfig(options) : undefined;
  const role = config?.tokens.find(({ name }) => name === options.as)?.role ?? 'station';
  if (role !== 'station') throw new UsageError(`--as: ${options.as} has the role ${role}, and a station's is needed`);
  const ca = config?.tls && (await readFile(config.tls.cert));
  return { urls: [first, ...others.map(checkedUrl)], token, ca, config };
}
