import { holdsInOneNetwork, linesOf, saved } from './logs.fixture.ts';
import { joined, skim } from './skim.ts';
import { checkStretch } from './stretch.ts';

let lines, bytes, head;
beforeAll(async () => {
  const { rows } = await holdsInOneNetwork();
  lines = linesOf(rows.slice(0, 4).map(({ position, at }) => ({ position, at, name: 'é' })));
  bytes = Buffer.from(lines.join(''));
  head = { position: 4, hash: JSON.parse(lines[3]).hash };
});

async function inTwo(content, cut) {
  const path = saved(content);
  const stretches = [checkStretch({ path, from: 0, to: cut }), checkStretch({ path, from: cut, to: content.length })];
  return joined(await Promise.all(stretches), content.length);
}

test('two stretches give the head, wherever they meet', async () => {
  const second = Buffer.byteLength(lines[0]);
  for (const cut of [80, second - 1, second, second + 1, 2 * second + 50])
    expect(await inTwo(bytes, cut)).toEqual(head);
});

test('no byte can be changed, and no line moved, unseen', async () => {
  for (let at = 0; at < bytes.length; at++) {
    expect([at, await inTwo(bytes.with(at, bytes[at] ^ 1), 200)]).toEqual([at, undefined]);
  }
  for (const order of ['123', '023', '013', '0213', '01123']) {
    expect(await inTwo(Buffer.from([...order].map((index) => lines[index]).join('')), 200)).toBeUndefined();
  }
});

test('a seal must be met', async () => {
  const against = async (sealed) => (await skim(saved(bytes), bytes.length, { sealed }))?.head;
  expect(await against({ position: 2, hash: JSON.parse(lines[1]).hash })).toEqual(head);
  expect(await against({ ...head, position: 2 })).toBeUndefined();
  expect(await against({ ...head, position: 5 })).toBeUndefined();
});
