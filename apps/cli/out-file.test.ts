import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { saved } from '../../libs/log/audit/logs.fixture.ts';
import { signedAt } from './kept-files.ts';
import { writeOutFile } from './out-file.ts';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
const seal = JSON.stringify({ version: 1, position: 7, sealedAt: '2026-01-01T00:00:00.000Z', signature: '' }, null, 2);
const checkpoint = `example.org/log\n7\n${'A'.repeat(43)}=\n\n— example.org/log ${'B'.repeat(91)}=\n`;
const overwrite = (path, agreed) => writeOutFile({ flag: '--out', path, agreed }, ['new']);

test.each([
  ['key', pem],
  ['key', publicKey.export({ type: 'spki', format: 'pem' })],
  ['key', privateKey.export({ type: 'pkcs8', format: 'der' })],
  ['key', Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['key', `-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n${pem.replaceAll('PRIV', 'RSA PRIV')}`],
  ['key', `example.org/log+0a1b2c3d+A${'b+/c'.repeat(10)}def\n`],
  ['seal', seal],
  ['seal', seal.slice(0, -10)],
  ['checkpoint', checkpoint],
  ['checkpoint', checkpoint.replaceAll('\n', '\r\n')],
])('%#: a %s is kept, under any name', async (kind, content) => {
  const path = saved(content);
  symlinkSync(path, `${path}.link`);
  for (const name of [path, `${path}.link`]) await expect(overwrite(name, 'other')).rejects.toThrow(`is a ${kind},`);
  expect(readFileSync(path)).toEqual(Buffer.from(content));
});

test.each([
  ['seal', seal, 'checkpoint'],
  ['checkpoint', checkpoint, 'seal'],
])('a %s gives way once the log has been held against it', async (kind, content, other) => {
  const path = saved(content);
  expect(await signedAt(path, other)).toBeUndefined();
  await overwrite(path, await signedAt(path, kind));
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test.each(['', JSON.stringify({ name: pem }), JSON.stringify({ proof: { checkpoint } })])(
  '%#: a file that only quotes one is replaced',
  async (content) => {
    const path = saved(content);
    await overwrite(path);
    expect(readFileSync(path, 'utf8')).toBe('new');
  },
);
