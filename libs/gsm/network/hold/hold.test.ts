import { G, ON_HOLD, RETRIEVED, startCores, withChannels } from '../cores.fixture.ts';

/** B has called A on transaction 0. */
async function inCall(networks = undefined) {
  const world = await startCores(networks);
  await world.b.call(world.a);
  return world;
}

/** B holds A on transaction 0, and talks to C on transaction 1. */
async function withTwoCalls(networks = undefined) {
  const world = await inCall(networks);
  const { a, b, c } = world;
  await b.send('03 18');
  await b.call(c, '13');
  a.heard();
  return world;
}

describe('hold and retrieval (03.83 2.1)', () => {
  test('B holds and retrieves, and A is told of each', async () => {
    const { net, a, b } = await inCall();
    expect(await b.send('03 18')).toEqual(['83 19']);
    expect(a.heard()).toEqual([`03 ${ON_HOLD}`]);
    expect(b.view()).toMatchObject({ peak: 1, calls: [{ heldSince: net.clock.now(), channel: true }] });
    expect(a.view().calls).toMatchObject([{ heldSince: undefined, heldByOther: true, channel: true }]);
    expect(await b.send('03 1c')).toEqual(['83 1d']);
    expect(a.heard()).toEqual([`03 ${RETRIEVED}`]);
  });

  test('a handset whose SS screening indicator is 0 is not notified', async () => {
    const { a, b } = await inCall();
    await a.raw({ classmark: { ssScreening: 0 } });
    await b.send('03 18', '03 1c');
    expect(a.heard()).toEqual([]);
  });

  test('MAF024: without the service HOLD gets cause 50, but a call held earlier can be retrieved', async () => {
    const { b } = await inCall();
    await b.send('03 18');
    await b.provision({ hold: false });
    expect(await b.send('03 1c', '03 18')).toEqual(['83 1d', '83 1a 02 e2 b2']);
  });

  test('a call that is not connected can be neither held nor retrieved', async () => {
    const { a, b } = await startCores();
    await b.dial(a);
    expect(await b.send('03 18', '03 1c')).toEqual(['83 1a 02 e2 9d', '83 1e 02 e2 9d']);
  });

  test('RETRIEVE beside an active call, or one being set up, gets cause 29', async () => {
    const { b, d } = await withTwoCalls();
    expect(await b.send('03 1c')).toEqual(['83 1e 02 e2 9d']);
    await b.send('13 25 02 e0 90', '13 2a');
    await b.dial(d, '13');
    expect(await b.send('03 1c')).toEqual(['83 1e 02 e2 9d']);
  });

  test('a handset keeps its channel while it holds, so another call cannot take it', async () => {
    const { b, c, d } = await inCall(withChannels(2));
    await b.send('03 18');
    await d.attach({ area: 2 });
    await d.dial(c);
    expect(await c.send(`${await c.ring()} 07`)).toEqual(['03 25 02 e2 a2']);
    expect(await b.send('03 1c')).toEqual(['83 1d']);
  });

  test('a held call and an active one share a channel, which the held one has when it is left alone', async () => {
    const { b, d } = await inCall(withChannels(2));
    await b.send('03 18');
    await d.attach({ area: 2 });
    await b.call(d, '13');
    const channels = () => b.view().calls.map(({ channel }) => channel);
    expect(channels()).toEqual([false, true]);
    await b.send('13 2a');
    expect(channels()).toEqual([true]);
  });

  test('2.6: a change of area, with or without attaching, affects nothing', async () => {
    const { a, b, c } = await withTwoCalls();
    const { calls } = b.view();
    await b.attach({ area: 2 });
    expect(b.view()).toMatchObject({ area: 2, calls });
    expect([a.heard(), b.heard(), c.heard()]).toEqual([[], [], []]);
    b.area = 1;
    expect(await b.send('13 18', '03 1c')).toEqual(['93 19', '83 1d']);
    expect(b.view().area).toBe(1);
  });
});

describe('the shuttle', () => {
  test('HOLD is answered only when RETRIEVE follows, and needs no spare channel', async () => {
    const { net, a, b, c } = await withTwoCalls(withChannels(3));
    expect(await b.send('13 18', '13 18')).toEqual([]);
    expect(await b.send('13 34')).toEqual(['93 3d 02 e2 9e ca 24 01 84']);
    await net.wait(4.999);
    expect(await b.send('03 1c')).toEqual(['93 19', '83 1d']);
    expect([a.heard(), c.heard()]).toEqual([[`03 ${RETRIEVED}`], [`03 ${ON_HOLD}`]]);
    await net.wait(60);
    expect([b.heard(), b.calls(), b.view().peak]).toEqual([[], ['connected', 'held'], 1]);
  });

  test('T expires: cause 29, and nothing changes', async () => {
    const { net, a, b, c } = await withTwoCalls();
    const before = b.view();
    await b.send('13 18');
    await net.wait(5);
    expect([a.heard(), b.heard(), c.heard()]).toEqual([[], ['93 1a 02 e2 9d'], []]);
    expect(b.view()).toEqual(before);
  });

  test('the held call ends meanwhile: the hold is acknowledged', async () => {
    const { a, b, c } = await withTwoCalls();
    await b.send('13 18');
    await a.send('83 25 02 e0 90');
    expect([b.heard(), c.heard()]).toEqual([['83 25 02 e2 90', '93 19'], [`03 ${ON_HOLD}`]]);
  });

  test('the active call ends meanwhile: T stops, and the other can be retrieved', async () => {
    const { net, b, c } = await withTwoCalls();
    await b.send('13 18');
    await c.send('83 25 02 e0 90');
    await net.wait(6);
    expect(await b.send('03 1c')).toEqual(['93 25 02 e2 90', '83 1d']);
  });
});

describe('faults of other systems', () => {
  test('a repeat does not toggle the state', async () => {
    const { a, b } = await inCall();
    expect(await b.send('03 18', '03 18')).toEqual(['83 19', '83 1a 02 e2 9d']);
    expect([b.calls(), a.heard()]).toEqual([['held'], [`03 ${ON_HOLD}`]]);
  });

  test('each side has its own state', async () => {
    const { a, b } = await inCall();
    await b.send('03 18');
    expect(await a.send('83 1c', '83 18')).toEqual([`03 ${ON_HOLD}`, '03 1e 02 e2 9d', '03 19']);
    expect(await b.send('03 1c')).toEqual([`83 ${ON_HOLD}`, '83 1d']);
    expect([a.calls(), b.calls()]).toEqual([['held'], ['connected']]);
  });

  test('fifty cycles leave no residue', async () => {
    const { a, b } = await inCall(withChannels(2));
    const before = [a.view().calls, b.view().calls];
    for (let i = 0; i < 50; i++) expect(await b.send('03 18', '03 1c')).toEqual(['83 19', '83 1d']);
    expect([a.view().calls, b.view().calls]).toEqual(before);
  });

  test('the answer to B and the notice to A come from one commit', async () => {
    const { net, b } = await inCall();
    await b.send('03 18');
    const commit = jest.spyOn(net.deployments[G].store, 'commit');
    await b.send('03 1c');
    const types = commit.mock.calls.map(([batch]) => batch.rows.map(({ row }) => row.event.type));
    expect(types).toEqual([['CallRetrieved', 'RetrievedByOtherParty']]);
  });

  test.each([[['03 18']], [['03 18', '03 1c']]])('no set-up timer outlives its purpose: %s', async (said) => {
    const { net, a, b } = await inCall();
    await b.send(...said);
    await net.wait(30 * 60);
    expect([a.calls().length, b.calls().length, b.heard()]).toEqual([1, 1, []]);
  });

  test.each([
    ['HOLD', [], '03 18', '83 19'],
    ['RETRIEVE', ['03 18'], '03 1c', '83 1d'],
  ])('%s crosses a hang-up, in either order', async (_, earlier, request, acknowledge) => {
    for (const requestFirst of [true, false]) {
      const { net, a, b } = await inCall();
      await b.send(...earlier);
      if (requestFirst) expect(await b.send(request)).toEqual([acknowledge]);
      await a.send('83 25 02 e0 90', '83 2a');
      const late = requestFirst ? [] : [request];
      expect(await b.send(...late, '03 2d')).toEqual(['83 25 02 e2 90', '83 2a']);
      expect(a.heard()).toEqual([]);
      net.expectAllFreed();
    }
  });

  test.each([true, false])('an expiry crosses a release (expiry first: %s)', async (expiryFirst) => {
    const { net, a, b } = await inCall({ [G]: { timers: { held: 10_000 } } });
    await b.send('03 18');
    await net.wait(expiryFirst ? 10 : 9.999);
    await a.send('83 25 02 e0 90', '83 2a');
    await net.wait(1);
    expect(await b.send('03 2d')).toEqual([`83 25 02 e2 ${expiryFirst ? 'e6' : '90'}`, '83 2a']);
    net.expectAllFreed();
  });

  test.each([
    ['held', ['03 18'], 3600],
    ['active', [], 12 * 3600],
  ])('B vanishes with a call %s: it ends, and A is told', async (_, said, seconds) => {
    const { net, a, b } = await inCall();
    await b.send(...said);
    await net.wait(seconds - 1);
    a.heard();
    await net.wait(1);
    expect(await a.send('83 2d')).toEqual(['03 25 02 e2 e6', '03 2a']);
    await net.wait(50);
    net.expectAllFreed();
  });
});
