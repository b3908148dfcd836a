import { A, B, twoNetworks } from './network.fixture.ts';

/** Each has sent the other two messages, and the acknowledgements are written down. */
async function acquainted() {
  const world = await twoNetworks();
  await Promise.all([world.a.post('a1', 'a2'), world.b.post('b1', 'b2')]);
  await world.wait(1000);
  return world;
}

test('a new writer sends what the old one committed and never sent', async () => {
  const { a, b, settle } = await acquainted();
  a.endpoint.stop();
  await a.post('a3');
  a.stop();
  await a.start();
  expect(a.status).toMatchObject({ acknowledged: 2, backlog: 1 });
  await settle();
  expect(b.arrived).toEqual(['a1', 'a2', 'a3']);
});

test('a message whose commit failed is neither acknowledged nor parked, and the next writer gets it', async () => {
  const { a, b, settle } = await acquainted();
  jest.spyOn(b.store, 'commit').mockRejectedValueOnce(new Error('The disk is full'));
  await a.post('a3');
  await settle();
  expect([a.status.backlog, b.storage.parked.size]).toEqual([1, 0]);
  b.stop();
  await b.start();
  await settle();
  expect(b.arrived).toEqual(['a1', 'a2', 'a3']);
});

test('a clean stop writes the acknowledgements down, and takes in no more', async () => {
  const { a, b, settle } = await twoNetworks();
  await a.post('one');
  await settle();
  await a.endpoint.drain();
  await b.post('late');
  await settle();
  expect([await a.storage.acknowledged(), a.arrived]).toEqual([new Map([[B, 1]]), []]);
});

test('an acknowledgement that cannot be written down is tried again', async () => {
  const { a, wait } = await twoNetworks();
  jest.spyOn(a.storage, 'acknowledge').mockRejectedValueOnce(new Error('The disk is full'));
  await a.post('one');
  await wait(2000);
  expect(a.problems).toEqual(['Cannot record an acknowledgement: The disk is full']);
  expect(await a.storage.acknowledged()).toEqual(new Map([[B, 1]]));
});

describe('a recreated database', () => {
  async function recreated(meanwhile) {
    const world = await acquainted();
    world.b.stop();
    await meanwhile?.(world);
    world.b.wipe();
    await world.b.start();
    return world;
  }

  test('is heard from number 1, and is sent only what its predecessor had not stored', async () => {
    const { a, b, settle } = await recreated(({ a }) => a.post('a3'));
    await Promise.all([b.post('new1'), a.post('a4')]);
    await settle();
    expect(a.arrived).toEqual(['b1', 'b2', 'new1']);
    expect(b.arrived).toEqual(['a3', 'a4']);
    expect(a.status).toMatchObject({ incarnation: b.engine.incarnation, received: 1, backlog: 0 });
    expect(b.status).toMatchObject({ received: 4, backlog: 0, problem: undefined });
  });

  test('is recognised by a peer that missed its greeting', async () => {
    const world = await recreated(({ broker }) => broker.part(A, B));
    world.fate = (frame) => (frame.from === B && frame.toIncarnation === undefined ? [] : [0]);
    world.broker.join(A, B);
    await world.a.post('a3');
    await world.settle();
    expect(world.b.arrived).toEqual(['a3']);
  });

  test("does not act on the topic's old frames", async () => {
    const { a, b, frames, settle } = await recreated();
    const old = frames.filter(({ from }) => from === A);
    expect(old.flatMap(({ messages }) => messages)).toHaveLength(2);
    await b.post('new1');
    for (const { bytes } of old) await a.transport.send(B, bytes);
    await a.post('a3');
    await settle();
    expect([a.arrived, b.arrived]).toEqual([['b1', 'b2', 'new1'], ['a3']]);
  });

  test("has its predecessor's late messages parked", async () => {
    const { a, b, frames, settle } = await recreated();
    await settle();
    await b.transport.send(A, frames.find(({ from, messages }) => from === B && messages.length > 0).bytes);
    await settle();
    expect(a.arrived).toEqual(['b1', 'b2']);
    expect([...a.storage.parked.values()]).toMatchObject([{ reason: expect.stringMatching(/^Outdated/) }]);
  });
});
