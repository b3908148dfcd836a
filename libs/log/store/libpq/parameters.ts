import { userInfo } from 'node:os';
import { serviceNamed } from './files.ts';
import { type Parameters, parseUrl } from './url.ts';

type Rule = { variable?: string; takes?: string[] | 'integer'; refuses?: RegExp };

const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];
const ANY = /./;

/** Every parameter of libpq 18: its environment variable, the values that it takes, and those that we cannot honour. */
const RULES: Partial<Record<string, Rule>> = {
  host: { variable: 'PGHOST' },
  hostaddr: { variable: 'PGHOSTADDR' },
  port: { variable: 'PGPORT' },
  dbname: { variable: 'PGDATABASE' },
  user: { variable: 'PGUSER' },
  password: { variable: 'PGPASSWORD' },
  passfile: { variable: 'PGPASSFILE' },
  service: {},
  options: { variable: 'PGOPTIONS' },
  application_name: { variable: 'PGAPPNAME' },
  connect_timeout: { variable: 'PGCONNECT_TIMEOUT', takes: 'integer' },
  target_session_attrs: {
    variable: 'PGTARGETSESSIONATTRS',
    takes: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
  },
  load_balance_hosts: { variable: 'PGLOADBALANCEHOSTS', takes: ['disable', 'random'] },
  keepalives: { takes: 'integer' },
  keepalives_idle: { takes: 'integer' },
  require_auth: { variable: 'PGREQUIREAUTH' },
  channel_binding: { variable: 'PGCHANNELBINDING', takes: ['disable', 'prefer', 'require'] },
  sslmode: { variable: 'PGSSLMODE', takes: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] },
  sslnegotiation: { variable: 'PGSSLNEGOTIATION', takes: ['postgres', 'direct'] },
  sslrootcert: { variable: 'PGSSLROOTCERT' },
  sslcrl: { variable: 'PGSSLCRL' },
  sslcert: { variable: 'PGSSLCERT' },
  sslkey: { variable: 'PGSSLKEY' },
  sslpassword: {},
  sslsni: { variable: 'PGSSLSNI' },
  ssl_min_protocol_version: { variable: 'PGSSLMINPROTOCOLVERSION', takes: TLS_VERSIONS },
  ssl_max_protocol_version: { variable: 'PGSSLMAXPROTOCOLVERSION', takes: TLS_VERSIONS },

  // Node cannot set these, and libpq too passes over them on a system that cannot.
  keepalives_interval: { takes: 'integer' },
  keepalives_count: { takes: 'integer' },
  tcp_user_timeout: { takes: 'integer' },
  // These change nothing for a client that has a name, speaks UTF-8 and protocol 3.0, and has no GSSAPI.
  fallback_application_name: {},
  client_encoding: {},
  max_protocol_version: {},
  sslcompression: {},
  krbsrvname: {},
  gsslib: {},
  gssdelegation: {},

  sslcertmode: { variable: 'PGSSLCERTMODE', takes: ['disable', 'allow', 'require'], refuses: /require/ },
  gssencmode: { variable: 'PGGSSENCMODE', takes: ['disable', 'prefer', 'require'], refuses: /require/ },
  min_protocol_version: { variable: 'PGMINPROTOCOLVERSION', refuses: /^(?!3\.0$)/ },
  replication: { refuses: /^(?!(0|off|false|no)$)/i },
  requirepeer: { variable: 'PGREQUIREPEER', refuses: ANY },
  sslcrldir: { variable: 'PGSSLCRLDIR', refuses: ANY },
  sslkeylogfile: { refuses: ANY },
  scram_client_key: { refuses: ANY },
  scram_server_key: { refuses: ANY },
  oauth_issuer: { refuses: ANY },
  oauth_client_id: { refuses: ANY },
  oauth_client_secret: { refuses: ANY },
  oauth_scope: { refuses: ANY },
};

const embedded = new Set<string>();

/** For the embedded server's URL, without its database: the PG* variables are meant for other servers. */
export const keepEnvironmentFrom = (server: string): void => void embedded.add(server);

export const isLibpqs = (name: string): boolean => Object.hasOwn(RULES, name);

function checked(name: string, value: string, { takes, refuses }: Rule): string {
  if (takes === 'integer' && !/^\s*[+-]?\d{1,9}\s*$/.test(value)) throw new Error(`${name} must be a whole number`);
  // Only the names of TLS versions may be in any case.
  const known = takes === TLS_VERSIONS ? value.replace(/^tlsv/i, 'TLSv') : value;
  if (Array.isArray(takes) && !takes.includes(known)) throw new Error(`${name} must be one of ${takes.join(', ')}`);
  if (refuses?.test(value)) throw new Error(`${refuses === ANY ? name : `${name}=${value}`} is not supported`);
  return known;
}

/** What a URL means: its own parameters, then those of its service, then the environment's. An empty one is left out. */
export function parametersOf(url: string): Parameters & { user: string; dbname: string; sslmode: string } {
  const env: Parameters = embedded.has(url.slice(0, url.lastIndexOf('/'))) ? { PGSSLMODE: 'disable' } : process.env;
  const own = parseUrl(url);
  const service = own.service ?? env.PGSERVICE;
  const given = { ...(service ? serviceNamed(service) : {}), ...own };
  const parameters: Parameters = {};
  for (const name of new Set([...Object.keys(RULES), ...Object.keys(given)])) {
    const rule = RULES[name] ?? {};
    const value = given[name] ?? (rule.variable && env[rule.variable]);
    if (value) parameters[name] = checked(name, value, rule);
  }
  const system = parameters.sslrootcert === 'system';
  const usual = system ? 'verify-full' : env.PGREQUIRESSL?.startsWith('1') ? 'require' : 'prefer';
  const { user = userInfo().username, dbname = user, sslmode = usual } = parameters;
  if (system && sslmode !== 'verify-full') throw new Error('sslrootcert=system needs sslmode=verify-full');
  if (parameters.sslnegotiation === 'direct' && ['disable', 'allow', 'prefer'].includes(sslmode)) {
    throw new Error('sslnegotiation=direct needs sslmode=require, or stricter');
  }
  return { ...parameters, user, dbname, sslmode };
}
