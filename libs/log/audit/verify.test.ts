import iconv from 'iconv-lite';
import { exportLog, makeSeal, newKeys, readKey, readSeal, UnfitInput, verify } from './index.ts';
import { all, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';

let rows, lines, head;
beforeAll(async () => {
  rows = (await holdsInOneNetwork()).rows.slice(0, 12);
  rows[1].input.by = 'Zoë \ufffd 😀';
  lines = linesOf(rows);
  head = { position: 12, hash: JSON.parse(lines[11]).hash };
});

const verdict = async (content, sealed) => verify(await opened(content), sealed);
const edited = (index, from, to) => lines.with(index, lines[index].replace(from, to));
const forged = (position) => linesOf([...rows.slice(0, 4), { ...rows[4], position, at: 7 }])[4];

test.each([
  ['nothing', (text) => text],
  ['a mark', (text) => `\ufeff${text}`],
  ['CRLF and no last line end', (text) => text.replaceAll('\n', '\r\n').trimEnd()],
  ['empty lines', (text) => `${text.replace('\n', '\n\n')}\r\n`],
  ['UTF-16 with a mark', (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true })],
  ['UTF-16 big-endian with none', (text) => iconv.encode(text, 'utf-16be')],
])('an export that has gained %s is whole', async (_, change) => {
  expect(await verdict(change(lines.join('')))).toEqual({ whole: true, ...head });
});

test.each([
  ['a field', 'altered', 5, () => edited(4, '"version":1', '"version":2')],
  ['a position, raised', 'altered', 5, () => edited(4, '"position":5', '"position":6')],
  ['a position, lowered', 'altered', 5, () => edited(4, '"position":5', '"position":4')],
  ['a member after the hash', 'altered', 5, () => edited(4, '"}\n', '","note":1}\n')],
  ['the last row', 'altered', 12, () => edited(11, /"hash":"./, '"hash":"x')],
  ['the first row gone', 'removed', 1, () => lines.slice(1)],
  ['two rows gone', 'removed', 5, () => lines.toSpliced(4, 2)],
  ['the last row but one gone', 'removed', 11, () => lines.toSpliced(10, 1)],
  ['a copy of an earlier row', 'inserted', 5, () => lines.toSpliced(4, 0, lines[3])],
  ['a copy of a later row', 'inserted', 5, () => lines.toSpliced(4, 0, lines[8])],
  ['a line that is no row', 'inserted', 5, () => lines.toSpliced(4, 0, '{}\n')],
  ['a forged row that chains', 'inserted', 6, () => lines.toSpliced(4, 0, forged(5))],
  ['a forged row from nowhere', 'inserted', 5, () => lines.toSpliced(4, 0, forged(99))],
  ['two rows swapped', 'reordered', 5, () => lines.toSpliced(4, 2, lines[5], lines[4])],
  ['a row moved to the end', 'reordered', 5, () => [...lines.toSpliced(4, 1), lines[4]]],
  ['the last row moved up', 'reordered', 5, () => lines.slice(0, -1).toSpliced(4, 0, lines[11])],
  ['a cut within a row', 'cut', 12, () => lines.join('').slice(0, -30)],
  ['no rows', 'empty', 1, () => ''],
  ['a line without end', 'altered', 3, () => [lines[0], lines[1], 'x'.repeat(17 << 20)]],
  ['an early fault and a long line', 'removed', 2, () => [lines[0], lines[2], 'x'.repeat(17 << 20)]],
])('%s: %s at %i', async (_, problem, position, change) => {
  expect(await verdict(change())).toMatchObject({ whole: false, problem, position });
});

test('a change to any one byte of a line is found at that line', async () => {
  const clean = Buffer.from(lines.slice(0, 3).join(''));
  const start = Buffer.byteLength(lines[0]);
  for (let offset = start; offset < start + Buffer.byteLength(lines[1]); offset++) {
    // 0xef to 0xf0 leaves three bytes that still decode to U+FFFD.
    for (const byte of [clean[offset] ^ 0x20, clean[offset] + 1]) {
      expect(await verdict(clean.with(offset, byte))).toMatchObject({ whole: false, position: 2 });
    }
  }
});

test('a filtered export says what it is, and is not called broken', async () => {
  const filtered = await all(exportLog(await opened(lines), { fromPosition: 3, toPosition: 4 }).chunks);
  expect(filtered.join('')).toBe(
    `{"filtered":{"fromPosition":3,"toPosition":4},"network":"204-1","kind":"tetra"}\n${lines[2]}${lines[3]}`,
  );
  await expect(verdict(filtered)).rejects.toThrow(UnfitInput);
});

describe('a seal', () => {
  const keys = newKeys();
  const sealed = () => makeSeal('204-1', head, readKey('private', keys.privateKey));
  const read = (seal, key = keys.publicKey) => readSeal(JSON.stringify(seal), readKey('public', key));

  it('fits the log, also once that has grown', async () => {
    const grown = linesOf([...rows, { ...rows[11], position: 13 }]);
    expect(await verdict(grown, read(sealed()))).toMatchObject({ whole: true, position: 13 });
  });

  it('exposes what the chain alone cannot', async () => {
    const [cut, recomputed] = [lines.slice(0, 9), linesOf(rows.with(4, { ...rows[4], at: 7 }))];
    for (const log of [cut, recomputed]) expect(await verdict(log)).toMatchObject({ whole: true });
    expect(await verdict(cut, sealed())).toMatchObject({ problem: 'cut', position: 10 });
    expect(await verdict(recomputed, sealed())).toMatchObject({ problem: 'rewritten', position: 12 });
  });

  it.each([{ network: '204-2' }, { position: 9 }, { hash: '0'.repeat(64) }, { sealedAt: '2020-01-01T00:00:00Z' }])(
    'is refused with %j changed',
    (change) => expect(() => read({ ...sealed(), ...change })).toThrow('was altered'),
  );

  it('is refused if it lacks a part', () => {
    expect(() => read({ ...sealed(), hash: undefined })).toThrow('not as it was written: hash');
  });

  it("is refused with another's key, and cannot be made with a public one", () => {
    expect(() => read(sealed(), newKeys().publicKey)).toThrow('not signed with this key');
    expect(() => readKey('private', keys.publicKey)).toThrow('not an Ed25519 private key');
  });
});
