import { G, IS_WAITING, ON_HOLD, setupFrom, startCores, waitingSetupFrom, withChannels } from '../cores.fixture.ts';

const BUSY = ['83 02', '83 25 02 e2 91'];

/** B has called A on transaction 0, and C's call has been offered on the network's transaction 1. */
async function offered(networks = undefined) {
  const world = await startCores(networks);
  const { a, b, c } = world;
  await b.call(a);
  await c.dial(b);
  expect(b.heard()).toEqual([`13 ${waitingSetupFrom(c)}`]);
  return world;
}

async function waiting(networks = undefined) {
  const world = await offered(networks);
  expect(await world.b.send('93 08 08 02 e0 91', '93 01')).toEqual([]);
  expect(world.c.heard()).toEqual([`83 01 1c ${IS_WAITING}`]);
  return world;
}

/** The service has been resumed, even though B has yet to finish clearing the last call. */
async function expectResumed({ b, d }) {
  expect(await d.dial(b)).toEqual(['83 02']);
  expect(b.heard()).toEqual([expect.stringContaining(waitingSetupFrom(d))]);
}

describe('whether a call waits (03.83 1.2.1, MAF013)', () => {
  test.each([
    ['not provisioned', { provisioned: false }],
    ['not active', { provisioned: true, active: [] }],
    ['active for other groups', { provisioned: true, active: ['facsimile', 'dataSync'] }],
  ])('busy if the service is %s', async (_, callWaiting) => {
    const { a, b, c } = await startCores();
    await b.provision({ callWaiting });
    await b.call(a);
    expect([await c.dial(b), b.heard()]).toEqual([BUSY, []]);
  });

  test('the group is that of the new call', async () => {
    const { a, b, c } = await startCores();
    await b.provision({ callWaiting: { provisioned: true, active: ['facsimile'] } });
    await b.call(a);
    expect(await c.dial(b, '03', 'a3 b8 81 20 15 63 80')).toEqual(['83 02']);
    expect(b.calls()).toEqual(['connected', 'waiting']);
  });

  test('busy while a call is being set up, either way', async () => {
    const { a, b, c, d } = await startCores();
    await b.dial(a);
    expect([await c.dial(b), await d.dial(a)]).toEqual([BUSY, BUSY]);
  });

  test('a call waits beside a held one, but not beside one that is being cleared', async () => {
    const { a, b, c, d } = await startCores();
    await b.call(a);
    await b.send('03 18');
    await c.dial(b);
    expect(b.heard()).toEqual([`13 ${waitingSetupFrom(c)}`]);
    await a.send('83 25 02 e0 90');
    await d.dial(a);
    expect(a.heard()).toEqual([`13 ${setupFrom(d)}`]);
  });

  test('a caller whose SS screening indicator is 0 hears plain alerting', async () => {
    const { b, c } = await offered();
    await c.raw({ classmark: { ssScreening: 0 } });
    await b.send('93 08 08 02 e0 91', '93 01');
    expect(c.heard()).toEqual(['83 01']);
  });
});

describe.each([
  ['Pending Ack (1.2.1.1)', offered],
  ['Waiting (1.2.1.2)', waiting],
])('%s', (_, begin) => {
  test('the service is suspended', async () => {
    const { b, d } = await begin();
    expect([await d.dial(b), b.heard()]).toEqual([BUSY, []]);
  });

  test.each([
    ['A', ({ a }) => a.send('83 25 02 e0 90')],
    ['B', ({ b }) => b.send('03 25 02 e0 90')],
  ])('%s releases the active call, and the call from C keeps its state', async (_, release) => {
    const world = await begin();
    const { b, c } = world;
    const before = [b.view().calls[1], b.view().timers[1]];
    await release(world);
    expect([b.view().calls[1], b.view().timers[1]]).toEqual(before);
    expect((await b.send('93 07')).at(-1)).toBe('13 0f');
    expect(c.heard()).toEqual(['83 07']);
  });

  test('C releases', async () => {
    const world = await begin();
    await world.c.send('03 25 02 e0 90');
    expect(world.b.heard()).toEqual(['13 25 02 e2 90']);
    await expectResumed(world);
  });

  test('B holds and retrieves the active call', async () => {
    const { b, c } = await begin();
    expect(await b.send('03 18', '03 1c')).toEqual(['83 19', '83 1d']);
    expect([b.calls(), c.heard()]).toEqual([['connected', 'waiting'], []]);
  });

  test.each([
    ['UDUB by DISCONNECT', '93 25 02 e0 91', ['13 2d'], '91'],
    ['UDUB by RELEASE', '93 2d 08 02 e0 91', ['13 2a'], '91'],
    ['UDUB by RELEASE COMPLETE', '93 2a 08 02 e0 91', [], '91'],
    ['rejection', '93 25 02 e0 95', ['13 2d'], '95'],
  ])('%s clears the call from C', async (_, octets, answer, cause) => {
    const world = await begin();
    expect(await world.b.send(octets)).toEqual(answer);
    expect(world.c.heard()).toEqual([`83 25 02 e2 ${cause}`]);
    await expectResumed(world);
  });

  test('the operator clears it', async () => {
    const world = await begin();
    const { net, b, c } = world;
    await net.order(b.subscriber, { action: 'clearCall', call: b.view().calls[1].call }, G);
    expect([b.heard(), c.heard()]).toEqual([['13 25 02 e2 9f'], ['83 25 02 e2 9f']]);
    await expectResumed(world);
  });
});

describe('timers', () => {
  test.each([
    ['T1 expires as T303', offered, [], 30, '92'],
    ['T1 expires as T310', offered, ['93 08 08 02 e0 91'], 30, '92'],
    ['T2 expires', waiting, [], 60, '93'],
  ])('%s: both are cleared, and the service is resumed', async (_, begin, said, seconds, cause) => {
    const world = await begin();
    const { net, b, c } = world;
    await b.send(...said);
    await net.wait(seconds - 0.001);
    expect(b.heard()).toEqual([]);
    await net.wait(0.001);
    expect([b.heard(), c.heard()]).toEqual([['13 25 02 e2 e6'], [`83 25 02 e2 ${cause}`]]);
    await expectResumed(world);
  });
});

describe('acceptance (1.2.1.2)', () => {
  test('B holds A and answers C; T2 stops, and a third call can wait', async () => {
    const world = await waiting();
    const { net, a, b, c } = world;
    expect(await b.send('03 18', '93 07')).toEqual(['83 19', '13 0f']);
    expect([a.heard(), await c.send('03 0f')]).toEqual([[`03 ${ON_HOLD}`], ['83 07']]);
    await net.wait(120);
    expect(b.calls()).toEqual(['held', 'connected']);
    await expectResumed(world);
  });

  test('CONNECT beside the active call gets STATUS 98, and the call keeps waiting', async () => {
    const { b, c } = await waiting();
    expect(await b.send('93 07')).toEqual(['13 3d 02 e2 e2 c7']);
    expect([b.calls(), c.heard()]).toEqual([['connected', 'waiting'], []]);
  });

  test('B holds A to take C, but C has left: A can be retrieved', async () => {
    const { b, c } = await waiting();
    await b.send('03 18');
    await c.send('03 25 02 e0 90');
    expect(await b.send('93 07', '03 1c')).toEqual(['13 25 02 e2 90', '83 1d']);
  });

  test("C waits while A and B have the area's last channels; B releases A and answers C", async () => {
    const { b, c } = await waiting(withChannels(2));
    expect(await b.send('03 25 02 e0 90', '93 07')).toEqual(['83 2d', '13 0f']);
    expect(c.heard()).toEqual(['83 07']);
  });
});

describe('one active, one held and one waiting call (figure 1.6, sheet 6)', () => {
  async function three() {
    const world = await startCores();
    const { a, b, c, d } = world;
    await b.call(d);
    await b.send('03 18');
    await b.call(a, '13');
    await c.dial(b);
    expect(await b.ring()).toBe('a3');
    return world;
  }

  test('a fourth finds B busy, and B cannot hold a second call to answer', async () => {
    const { net, b, e } = await three();
    expect(await e.dial(b)).toEqual(BUSY);
    expect(await b.send('13 18', 'a3 07')).toEqual(['23 3d 02 e2 e2 c7']);
    await net.wait(5);
    expect([b.heard(), b.calls()]).toEqual([['93 1a 02 e2 9d'], ['held', 'connected', 'waiting']]);
  });

  test('B shuttles while C waits', async () => {
    const { b } = await three();
    expect(await b.send('13 18', '03 1c')).toEqual(['93 19', '83 1d']);
    expect(b.calls()).toEqual(['connected', 'held', 'waiting']);
  });

  test.each([
    ['B', ({ b }) => b.send('13 25 02 e0 90', '13 2a')],
    ['A', ({ a, b }) => a.send('83 25 02 e0 90').then(() => b.send('13 2d'))],
  ])('%s ends the active call, and B answers C with D still held', async (_, release) => {
    const world = await three();
    await release(world);
    expect(await world.b.send('a3 07')).toEqual(['23 0f']);
    expect(world.b.calls()).toEqual(['held', 'connected']);
  });
});
