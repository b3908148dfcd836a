export type Parameters = Partial<Record<string, string>>;

const EXPECTED =
  'expected a URL such as postgres://user:password@host:5432/name; percent-encode any / or ? in the password';

/** As in libpq, a password may hold a bare ? or #. An @ that is in a parameter's value ends no password. */
const PARTS = /^postgres(?:ql)?:\/\/(?:((?:(?!\?\w+=)[^/@])*(?:@[^/?]*)?)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const HOST = /^(?:\[([^\]]+)\]|([^:[]*))(?::(\d*))?$/;

/** A + is no space here. A % that begins no code stands for itself. */
function decode(text: string): string {
  if (text.includes('%00')) throw new Error('%00 is not allowed in the URL');
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function parameterOf(pair: string): [string, string] {
  const [name = '', ...value] = pair.split('=');
  // It is not shown: it may be the rest of a password that has a bare &.
  if (value.length === 0) throw new Error('a parameter in the URL has no =; percent-encode any & in a value');
  const parameter: [string, string] = [decode(name), decode(value.join('='))];
  if (name === 'requiressl') return ['sslmode', parameter[1].startsWith('1') ? 'require' : 'prefer'];
  if (name === 'ssl') return ['sslmode', { true: 'require', false: 'disable' }[parameter[1]] ?? parameter[1]];
  return parameter;
}

/** The parameters that a connection URI gives, by libpq's names. No error repeats any part of the URL. */
export function parseUrl(url: string): Parameters {
  const [matched, credentials, authority = '', path = '', query = ''] = PARTS.exec(url) ?? [];
  const servers = authority.split(',').map((server) => HOST.exec(server));
  // Anything else is a password whose / or ? has cut the URL short.
  if (
    !matched ||
    servers.includes(null) ||
    (credentials === undefined && authority.includes(':') && path.includes('@'))
  ) {
    throw new Error(EXPECTED);
  }
  const [user = '', ...password] = credentials?.split(':') ?? [];
  const parts = {
    user,
    password: password.join(':'),
    host: servers.map((server) => server?.[1] ?? server?.[2]).join(),
    port: servers.map((server) => server?.[3]).join(),
    dbname: path,
  };
  return Object.fromEntries([
    ...Object.entries(parts).flatMap(([name, value]): [string, string][] => (value ? [[name, decode(value)]] : [])),
    ...query.split('&').filter(Boolean).map(parameterOf),
  ]);
}
