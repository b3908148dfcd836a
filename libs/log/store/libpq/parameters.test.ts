import { keepEnvironmentFrom, parametersOf } from './parameters.ts';
import { nameOf, serversOf } from './servers.ts';
import { parseUrl } from './url.ts';

// test/deployed/psql.long.test.ts holds what a URL does against psql itself.

test.each([
  ['postgresql://', {}],
  ['postgres://a%40b:p?#+%2F:@h:1/d%20b', { user: 'a@b', password: 'p?#+/:', host: 'h', port: '1', dbname: 'd b' }],
  ['postgres://u:p@ss%@h', { user: 'u', password: 'p@ss%', host: 'h' }],
  ['postgres://h?user=a@b&options=-c%20a%3Db+c', { host: 'h', user: 'a@b', options: '-c a=b+c' }],
  ['postgres://[::1]:1,b,%2Frun:3/?ssl=true', { host: '::1,b,/run', port: '1,,3', sslmode: 'require' }],
  ['postgres://a:1/b?host=c&dbname=d&host=e', { host: 'e', port: '1', dbname: 'd' }],
])('%s', (url, parameters) => expect(parseUrl(url)).toEqual(parameters));

test.each([
  ['a:1,b', ['a:1', 'b:5432']],
  ['a,[::1]?port=7', ['a:7', '[::1]:7']],
  ['a?hostaddr=127.0.0.1', ['127.0.0.1:5432']],
  ['?host=/run/pg,@pg&port=1', ['/run/pg/.s.PGSQL.1', '@pg/.s.PGSQL.1']],
])('the servers of %s', (url, names) => expect(serversOf(parseUrl(`postgres://${url}`)).map(nameOf)).toEqual(names));

test.each([
  ['sslmode=verify', 'sslmode must be one of disable, allow'],
  ['connect_timeout=5s', 'connect_timeout must be a whole number'],
  ['gssencmode=require', 'gssencmode=require is not supported'],
  ['replication=database', 'replication=database is not supported'],
  ['oauth_client_secret=s3cret', /^oauth_client_secret is not supported$/],
  ['password=a&s3cret', /^a parameter in the URL has no =; percent-encode any & in a value$/],
  ['sslrootcert=system&sslmode=require', 'needs sslmode=verify-full'],
  ['sslnegotiation=direct&sslmode=prefer', 'needs sslmode=require'],
  ['port=1,2', 'there are 2 ports for 1 hosts'],
  ['port=65536', 'port must be from 1 to 65535'],
  ['hostaddr=db', 'hostaddr must be an IP address'],
  ['user=a%00b', '%00 is not allowed'],
])('%s is refused', (query, reason) => {
  expect(() => serversOf(parametersOf(`postgres://db/swmi?${query}`))).toThrow(reason);
});

test('the environment does not lead the embedded server astray', () => {
  const env = jest.replaceProperty(process, 'env', { PGHOSTADDR: '127.0.0.2', PGSSLMODE: 'require' });
  keepEnvironmentFrom('postgres://own:1');
  const [own, other] = ['own', 'other'].map((host) => parametersOf(`postgres://${host}:1/swmi`));
  env.restore();
  expect([own.hostaddr, own.sslmode, other.hostaddr, other.sslmode]).toEqual([
    undefined,
    'disable',
    '127.0.0.2',
    'require',
  ]);
});
