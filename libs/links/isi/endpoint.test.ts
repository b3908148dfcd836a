import fc from 'fast-check';
import { A, B, numbered, twoNetworks } from './network.fixture.ts';
import { WINDOW } from './outbox.ts';

const carried = (frames) => frames.flatMap(({ messages }) => messages.map(({ seq }) => seq));

test('a batch goes in one frame, and one frame acknowledges it', async () => {
  const { a, b, settle, frames } = await twoNetworks();
  const [{ position }] = await a.post('one', 'two');
  await settle();
  expect(b.arrived).toEqual(['one', 'two']);
  expect(frames).toMatchObject([
    { from: A, sent: 2, messages: [{ seq: 1, position, from: 'out', to: 'in' }, { seq: 2 }] },
    { from: B, stored: 2, messages: [] },
  ]);
  expect(b.store.rows[1].row.input.link).toMatchObject({ incarnation: a.engine.incarnation, seq: 1, position });
  expect(a.status).toMatchObject({ sent: 2, acknowledged: 2, backlog: 0 });
  expect(b.status.received).toBe(2);
});

test('long messages are spread over frames that the peer can read', async () => {
  const { a, b, settle, frames } = await twoNetworks();
  const envelopes = numbered(200).map((pdu, index) => ({
    seq: index + 1,
    position: 2,
    from: 'out',
    to: 'ü \0',
    message: { pdu, padding: '€'.repeat(2000) },
  }));
  jest.spyOn(a.storage, 'outgoing').mockImplementation(async (_peer, first) => envelopes.slice(first - 1));
  a.endpoint.stop();
  await a.post(...numbered(200));
  a.stop();
  await a.start();
  await settle();
  expect(b.arrived).toEqual(numbered(200));
  expect(frames.filter(({ messages }) => messages.length > 0)).toHaveLength(3);
});

test('an idle link sends nothing and sets no timer', async () => {
  const { a, clock, wait, frames } = await twoNetworks();
  await a.post('one');
  await wait(1000);
  const at = jest.spyOn(clock, 'at');
  await wait(3_600_000);
  expect(frames).toHaveLength(2);
  expect(at).not.toHaveBeenCalled();
});

test.each([
  ['sent', 'a', 0],
  ['acknowledged', 'b', 1],
])('nothing is %s before it is committed', async (_what, side, framesBefore) => {
  const world = await twoNetworks();
  const { store } = world[side];
  const commit = store.commit.bind(store);
  const release = await new Promise((committing) => {
    store.commit = (batch) => new Promise((resolve) => committing(() => resolve(commit(batch))));
    world.a.post('one');
  });
  await new Promise(setImmediate);
  expect(world.frames).toHaveLength(framesBefore);
  release();
  await world.settle();
  expect(world.a.status.acknowledged).toBe(1);
});

test('repeats are dropped', async () => {
  const world = await twoNetworks();
  world.fate = () => [0, 0, 20];
  await world.a.post('one', 'two');
  await world.wait(10_000);
  expect(world.b.arrived).toEqual(['one', 'two']);
  expect(carried(world.frames)).toEqual([1, 2]);
});

test('a gap is reported once, however many frames show it, and closed without a timer', async () => {
  const world = await twoNetworks();
  world.fate = (frame) => (frame === world.frames[0] ? [] : frame.from === B ? [10] : [0]);
  for (const text of numbered(5)) {
    await world.a.post(text);
    await world.settle();
  }
  await world.wait(10);
  expect(world.b.arrived).toEqual(numbered(5));
  expect(world.frames.filter(({ wants }) => wants)).toMatchObject([{ from: B, wants: 'resend' }]);
});

test('a lost last frame is sent again', async () => {
  const world = await twoNetworks();
  world.fate = (frame) => (frame === world.frames[0] ? [] : [0]);
  await world.a.post('one');
  await world.wait(499);
  expect(world.a.status.backlog).toBe(1);
  await world.wait(1);
  expect(world.b.arrived).toEqual(['one']);
});

test('a lost acknowledgement is asked for, and no message goes twice', async () => {
  const world = await twoNetworks();
  world.fate = (frame) => (frame === world.frames[1] ? [] : [0]);
  await world.a.post('one');
  await world.wait(500);
  expect(world.a.status.backlog).toBe(0);
  expect(carried(world.frames)).toEqual([1]);
});

test('a peer that is away gets one window and a question now and then, and the rest from the log', async () => {
  const { a, b, wait, settle, frames } = await twoNetworks();
  const outgoing = jest.spyOn(a.storage, 'outgoing');
  b.stop();
  await a.post(...numbered(WINDOW + 500));
  await wait(60_000);
  expect(carried(frames)).toHaveLength(WINDOW);
  expect(frames.filter(({ wants }) => wants)).toHaveLength(17);
  expect(a.status.backlog).toBe(WINDOW + 500);
  expect(outgoing).not.toHaveBeenCalled();

  await b.start();
  await settle();
  expect(b.arrived).toEqual(numbered(WINDOW + 500));
  expect(outgoing).toHaveBeenNthCalledWith(1, B, WINDOW + 1, expect.any(Number));
});

test('one send is in flight, and what is committed meanwhile follows in one frame', async () => {
  const { a, settle, frames } = await twoNetworks();
  const { send } = a.transport;
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const spy = jest.spyOn(a.transport, 'send').mockImplementation((...args) => held.then(() => send(...args)));
  for (const text of numbered(3)) await a.post(text);
  expect(spy).toHaveBeenCalledTimes(1);
  release();
  await settle();
  expect(frames.filter(({ from }) => from === A).map(({ messages }) => messages.length)).toEqual([1, 2]);
});

test('a send that fails is tried for as long as it takes, and reported once', async () => {
  const { a, b, wait } = await twoNetworks();
  const spy = jest.spyOn(a.transport, 'send').mockRejectedValue(new Error('No broker'));
  await a.post('one');
  await wait(600_000);
  expect(a.status).toMatchObject({ backlog: 1, problem: 'No broker' });
  expect(a.problems).toEqual([`Cannot send to ${B}: No broker`]);
  spy.mockRestore();
  await wait(4000);
  expect(b.arrived).toEqual(['one']);
  expect(a.status).toMatchObject({ backlog: 0, problem: undefined });
});

test('whatever is lost, repeated, delayed or restarted, each message arrives once and in order', async () => {
  const fates = fc.array(fc.array(fc.constantFrom(0, 0, 5, 300, 6000), { maxLength: 3 }), { size: 'large' });
  const step = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom('post', 'post', 'post', 'restart'), fc.nat(700));
  const property = fc.asyncProperty(fates, fc.array(step, { minLength: 10, maxLength: 40 }), async (fates, steps) => {
    const world = await twoNetworks();
    world.fate = () => fates[world.frames.length - 1] ?? [0];
    const posted = { a: 0, b: 0 };
    for (const [side, action, pause] of steps) {
      if (action === 'post') await world[side].post(`m${++posted[side]}`);
      else {
        world[side].stop();
        await world[side].start();
      }
      await world.wait(pause);
    }
    await world.wait(4000 * (fates.length + 3));
    expect([world.b.arrived, world.a.arrived]).toEqual([numbered(posted.a), numbered(posted.b)]);
    expect([world.a.status.backlog, world.b.status.backlog]).toEqual([0, 0]);
    const sent = world.frames.length;
    await world.wait(60_000);
    expect(world.frames).toHaveLength(sent);
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
});
