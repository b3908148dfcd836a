import { writeFrame } from './frame.ts';
import { A, B, contents, numbered, SECRET, twoNetworks } from './network.fixture.ts';
import { MAX_PARKED_BYTES } from './parking.ts';
import { MAX_PARKED_FRAMES } from './storage.ts';

test('a forged frame is parked once, takes no number and is not answered', async () => {
  const { a, b, settle, frames, clock } = await twoNetworks();
  await a.post('one');
  await settle();
  const genuine = contents(frames[0].bytes);
  const messages = [{ ...genuine.messages[0], seq: 2, message: { pdu: 'forged' } }];
  const forged = writeFrame({ ...genuine, sent: 2, messages }, `not ${SECRET}`);
  for (const bytes of [forged, forged]) await a.transport.send(B, bytes);
  await settle();
  expect(frames.slice(2).map(({ from }) => from)).toEqual([A, A]);
  await a.post('two');
  await settle();
  expect(b.arrived).toEqual(['one', 'two']);
  expect([...b.storage.parked.values()]).toMatchObject([
    { at: clock.now(), reason: expect.stringMatching(/^Forged/), size: forged.length, bytes: forged },
  ]);
});

test('parked frames are bounded in number and size', async () => {
  const { a, b, broker, settle } = await twoNetworks();
  broker.route = () => [0];
  for (const text of numbered(MAX_PARKED_FRAMES + 5)) await a.transport.send(B, Buffer.from(text));
  await a.transport.send(B, Buffer.alloc(900_000));
  await settle();
  const parked = [...b.storage.parked.values()];
  expect(parked).toHaveLength(MAX_PARKED_FRAMES);
  expect([parked.at(-1).size, parked.at(-1).bytes.length]).toEqual([900_000, MAX_PARKED_BYTES]);
});

test('good frames do not wait for a bad one to be parked', async () => {
  const { a, b, broker } = await twoNetworks();
  broker.route = () => [0];
  const park = jest.spyOn(b.storage, 'park').mockReturnValue(new Promise(() => {}));
  await a.transport.send(B, Buffer.from('?'));
  await a.post('one');
  await broker.idle();
  expect(park).toHaveBeenCalled();
  expect(b.arrived).toEqual(['one']);
});

test('a message that the rules refuse is parked in the log, and those behind it go on', async () => {
  const { a, b, settle } = await twoNetworks();
  b.refused.add('two');
  await a.post('one', 'two', 'three');
  await settle();
  expect(b.arrived).toEqual(['one', 'three']);
  expect(b.store.rows[2].row.event).toEqual({ type: 'MessageParked', subscriber: 'in', reason: 'No use for two' });
  expect(a.status.backlog).toBe(0);
});

test("a peer's name that is spelt otherwise is explained, and logged once a minute", async () => {
  const { a, b, settle, wait, frames } = await twoNetworks();
  await a.post('one');
  await settle();
  const misspelt = writeFrame({ ...contents(frames[0].bytes), from: '204-01337' }, SECRET);
  for (const pause of [1000, 60_000, 0]) {
    await a.transport.send(B, misspelt);
    await wait(pause);
  }
  const reason = `Unknown network: 204-01337 is not a peer, but ${A} is. Both must spell it alike`;
  expect([...b.storage.parked.values()]).toMatchObject([{ reason }]);
  expect(b.problems).toEqual([`A frame was parked. ${reason}`, `A frame was parked. ${reason}`]);
});
