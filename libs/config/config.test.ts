import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { defaultSettings } from '#core/networks';
import { configFrom, loadConfig, parseDuration, settingsOf } from './index.ts';

const SECRET = 'very-secret-0123456789';
const FULL = `network: 204-1337            # MCC-MNC, Zürich
kind: tetra
listen: 127.0.0.1:8080
database: postgres://swmi:\${PEER_SECRET}@db/swmi
dataDir: .swmi
tokens:
  - { name: site-1, role: station, token: "\${SITE_1_TOKEN}" }
areas:
  - { id: 1 }
  - { id: 2, callIds: 100-199, channels: 8 }
hold: { supported: true, maxHeld: 7, locationChange: true, migration: true, interrogation: true }
timers: { locChange: 8s }
kafka: { brokers: ["127.0.0.1:9092"], createTopics: true, sessionTimeout: 30s, heartbeatInterval: 3s, maxWait: 100ms }
peers:
  - { network: 262-1001, secret: "\${PEER_SECRET}", numbers: [049, +4917] }
`;
const folder = mkdtempSync(join(tmpdir(), 'swmi-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

function load(content, environment = {}) {
  writeFileSync(join(folder, 'swmi.yaml'), content);
  return loadConfig(join(folder, 'swmi.yaml'), { SITE_1_TOKEN: SECRET, PEER_SECRET: 'a"b: #c', ...environment });
}
const complaint = (content) =>
  load(content).then(JSON.stringify, (error) => error.message.replaceAll(`${folder}/`, ''));

test('every key is read, and the settings hold no secret', async () => {
  const config = await load(FULL);
  expect(config).toMatchObject({
    listen: { host: '127.0.0.1', port: 8080 },
    dataDir: join(folder, '.swmi'),
    tokens: [{ name: 'site-1', role: 'station', token: SECRET }],
    kafka: { sessionTimeout: 30_000, maxWait: 100 },
    peers: [{ secret: 'a"b: #c' }],
  });
  expect(settingsOf(config)).toEqual({
    ...defaultSettings('204-1337'),
    areas: [
      { id: 1, callIds: { first: 1, last: 16383 } },
      { id: 2, callIds: { first: 100, last: 199 }, channels: 8 },
    ],
    peers: [{ network: '262-1001', numbers: ['049', '4917'] }],
  });
});

test.each([
  ['204-1337', 'tetra'],
  ['262-01', 'gsm'],
])('%s needs only its name and kind', (network, kind) => {
  expect(settingsOf(configFrom({ network, kind }))).toEqual(defaultSettings(network, kind));
});

test.each([
  ['a byte-order mark', iconv.encode(FULL, 'utf8', { addBOM: true })],
  ['CRLF', FULL.replaceAll('\n', '\r\n')],
  ['CR', FULL.replaceAll('\n', '\r')],
  ['UTF-16', iconv.encode(FULL, 'utf16le', { addBOM: true })],
  ['UTF-16, big-endian and unmarked', iconv.encode(FULL, 'utf16be')],
  [
    'what a web page adds',
    `\`\`\`yaml\n${FULL.replace(/^ +|(?<=^\w+:) /gm, (gap) => '\u00a0'.repeat(gap.length))}\`\`\``,
  ],
  ['a comment in a code page', iconv.encode(FULL, 'win1252')],
])('a file with %s reads like a clean one', async (_, bytes) => {
  expect(await load(bytes)).toEqual(await load(FULL));
});

test.each([
  ['Windows-1252', (text) => iconv.encode(text, 'win1252')],
  ['UTF-8 with a comment in Windows-1252', (text) => Buffer.concat([Buffer.from(text), Buffer.from(' # é', 'latin1')])],
])('%s is read, and words in capitals', async (_, save) => {
  const text = `network: 262-01\nkind: GSM\ntokens: [{ name: Köln – Süd, role: Station, token: ${SECRET} }]`;
  expect(await load(save(text))).toMatchObject({ kind: 'gsm', tokens: [{ name: 'Köln – Süd', role: 'station' }] });
});

test('a value takes the type that its key needs', async () => {
  const config = await load(
    'network: 1-1\nlisten: 9000\nhold:\n  maxHeld: ${N}\n  migration: no\ntokens:\n- {name: 7, role: viewer, token: 00123456789012345678}',
    { N: '3' },
  );
  expect(config).toMatchObject({
    listen: { host: '127.0.0.1', port: 9000 },
    hold: { maxHeld: 3, migration: false },
    tokens: [{ name: '7', token: '00123456789012345678' }],
  });
});

test.each([
  ['lisen: 8080', /^swmi.yaml:2: lisen: unknown key: did you mean "listen"\?/],
  ['hold:\n  maxheld: 3', /^swmi.yaml:3: hold.maxheld: unknown key: did you mean "maxHeld"\?/],
  ['hold: { maxHeld: 8 }', /hold.maxHeld: expected at most 7, not 8$/],
  ['kind: gms', /kind: unknown value "gms": did you mean "gsm"\?/],
  ['timers: { locChange: 15s }', /timers.locChange: expected 100ms to 14999ms, not 15s$/],
  ['timers: { locChange: 8 }', /timers.locChange: expected a duration with its unit/],
  ['kind: gsm\ntimers: { t2: 9s, t3: 9s }', /:3: timers: t3 .* must be less than t2/],
  ['timers: { shuttle: 5s }', /timers.shuttle: unknown key/],
  ['areas:\n- id: 1\n- id: 1', /:4: areas\[1\].id: entry \[0\] has the same id$/],
  ['areas: [{ id: 1, callIds: 9-3 }]', /areas\[0\].callIds: expected a range/],
  ['peers: [{ network: 204-1337, secret: x }]', /not its own peer/],
  ['dataDir: ${NOWHERE}', /:2: the environment variable NOWHERE is not set$/],
  ['tokens: [{ token: ${X} }]', /put "\$\{NAME\}" in quotes/],
  [`tokens: [{ name: a, role: station, token: ${SECRET}, areas: [9] }]`, /tokens\[0\].areas: there is no area 9$/],
  ['kafka: { brokers: ["a:1"], ssl: { cert: a, kye: b } }', /kafka.ssl.kye: unknown key: did you mean "key"/],
  ['timeZone: Mars/Olympus', /timeZone: expected a time zone/],
  ['network: 1-1', /:2: not valid YAML: Map keys must be unique/],
  [`x: ${'['.repeat(100_000)}`, /:2: values are nested more than 32 deep/],
  [`x:\n${'- '.repeat(100_000)}`, /:3: values are nested more than 32 deep/],
  ['x: &x [*x]', /an alias refers to itself/],
  [
    Array.from({ length: 30 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, *a${n - 1}` : 1}]`).join('\n'),
    /aliases expand/,
  ],
  [`# ${'x'.repeat(1 << 20)}`, /larger than 1048576 bytes/],
])('mistake %# is named', async (text, expected) => {
  expect(await complaint(`network: 204-1337\n${text}`)).toMatch(expected);
});

test.each([
  `tokens: ${SECRET}`,
  `tokens: [${SECRET}]`,
  `tokens: [{ name: a, role: ${SECRET}, token: secret }]`,
  `tokens: [{ name: a, role: viewer, token:${SECRET} }]`,
  `tokens: [{ name: a, role: viewer, token: *${SECRET} }]`,
  `tokens: [{ name: a, role: viewer, token: !${SECRET} }]`,
  `tokens: [{ name: a, role: viewer, token: ${SECRET} }, { name: b, role: viewer, token: ${SECRET} }]`,
  `database: mysql://user:${SECRET}@host`,
  `database: "a" ${SECRET}`,
  `database: |${SECRET}`,
])('the complaint about %s repeats no secret', async (text) => {
  const message = await complaint(`network: 204-1337\n${text}`);
  expect(message).toMatch(/^swmi.yaml:2: /);
  expect(message).not.toContain('secret');
});

test('durations', () => {
  const texts = ['100ms', '1.5s', '8 s', '1m30s', '30min', '2h', '7d', '8', '', '-1s', 's'];
  expect(texts.map(parseDuration)).toEqual([100, 1500, 8000, 90e3, 1800e3, 7200e3, 604800e3, ...Array(4)]);
});

test('t3 must be less than t2, but a short t2 alone is enough', () => {
  const timersOf = (timers) =>
    settingsOf(
      configFrom({ network: '262-1', kind: 'gsm', timers, tokens: [{ name: 'a', role: 'station', token: SECRET }] }),
    ).timers;
  expect(timersOf({ t2: '2s' })).toMatchObject({ t2: 2000, shuttle: 5000 });
  expect(() => timersOf({ t2: '10s', t3: '20s' })).toThrow('t3 (20000 ms) must be less than t2 (10000 ms)');
  expect(() => timersOf({ t3: '60s' })).toThrow('must be less than t2 (60000 ms)');
});

describe('numbering', () => {
  const read = (numbering, kind = 'gsm') => settingsOf(configFrom({ network: '262-1', kind, numbering })).numbering;

  test('is among the settings, without plus signs', () => {
    const numbering = read({ countryCode: '+49', trunkPrefix: 0, emergency: '+49112' });
    expect(numbering).toEqual({ countryCode: '49', trunkPrefix: '0', emergency: '49112' });
  });

  test.each([
    [{ countryCode: '0049' }, 'gsm', 'numbering.countryCode: expected 1 to 3 digits'],
    [{ trunkPrefix: '00' }, 'gsm', 'numbering.trunkPrefix: it must not begin with the international prefix'],
    [{ emergency: 'police' }, 'gsm', 'numbering.emergency: expected a telephone number'],
    [{ countryCode: '49' }, 'tetra', 'numbering: only a GSM network has a numbering plan'],
  ])('%j in %s is refused', (numbering, kind, complaint) => expect(() => read(numbering, kind)).toThrow(complaint));
});
