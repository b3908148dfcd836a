import { bcd, G, H, IS_WAITING, K, lv, ON_HOLD, phoneIn, setupFrom, startCores } from '../cores.fixture.ts';

const forwardedSetup = (caller, by) => `03 ${setupFrom(caller)} 74 ${lv(`11 83 ${bcd(by.msisdn)}`)}`;

/** B forwards to D on every condition and talks to A. C's call has been offered as a waiting call. */
async function offered(networks = undefined, homes = undefined) {
  const world = await startCores(networks, homes);
  const { a, b, c, d } = world;
  await b.provision({ forwarding: { busy: d.msisdn, noReply: d.msisdn, notReachable: d.msisdn } });
  await b.call(a);
  await c.dial(b);
  return world;
}

describe('forwarding a waiting call (03.83 1.2.1)', () => {
  test.each([
    ['Pending Ack', []],
    ['Waiting', ['93 08 08 02 e0 91', '93 01']],
  ])('UDUB in %s: D is offered the call, and C and D talk', async (_, said) => {
    const { net, b, c, d } = await offered();
    await b.send(...said, '93 25 02 e0 91');
    expect(d.heard()).toEqual([forwardedSetup(c, b)]);
    await d.send('83 08', '83 01', '83 07');
    expect(c.heard().at(-1)).toBe('83 07');
    await c.send('03 0f', '03 18');
    expect(d.heard()).toEqual([`03 ${ON_HOLD}`]);
    await d.send('83 25 02 e0 90');
    expect([c.heard(), net.transits()]).toEqual([['83 25 02 e2 90'], []]);
  });

  test('T3 runs in place of T2: B is cleared, D is offered the call, and the service is resumed', async () => {
    const { net, b, c, d, e } = await offered();
    await b.ring();
    await net.wait(19.999);
    expect(d.heard()).toEqual([]);
    await net.wait(0.001);
    expect([b.heard(), d.heard()]).toEqual([['13 25 02 e2 e6'], [forwardedSetup(c, b)]]);
    await d.send('83 08', '83 01');
    expect(c.heard()).toEqual([`83 01 1c ${IS_WAITING}`]);
    await e.dial(b);
    expect(b.calls()).toEqual(['connected', 'clearing', 'waiting']);
  });

  test('T3 is no longer than a short T2', async () => {
    const { net, b, d } = await offered({ [G]: { timers: { t2: 2000 } } });
    await b.ring();
    await net.wait(2);
    expect(d.calls()).toEqual(['setup']);
  });

  test('a caller who has heard alerting learns by FACILITY that the forwarded call waits', async () => {
    const { net, b, c, d, e } = await offered();
    await d.call(e);
    await b.ring();
    c.heard();
    await net.wait(20);
    await d.ring();
    expect(c.heard()).toEqual([`83 3a ${IS_WAITING}`]);
  });

  test.each([
    ['a plain rejection', ({ b }) => b.send('93 25 02 e0 95'), '95'],
    ['the expiry of T1', ({ net }) => net.wait(30), '92'],
  ])('%s forwards nothing', async (_, happen, cause) => {
    const world = await offered();
    await happen(world);
    expect([world.c.heard(), world.d.heard()]).toEqual([[`83 25 02 e2 ${cause}`], []]);
  });

  test('a second caller is forwarded on busy while the service is suspended', async () => {
    const { b, d, e } = await offered();
    await e.dial(b);
    expect(d.heard()).toEqual([forwardedSetup(e, b)]);
  });

  test('the caller gives up before the forwarded-to party has said anything', async () => {
    const { net, b, c, d } = await offered({ [G]: {}, [H]: {}, [K]: {} }, [G, G, H, K]);
    await b.send('93 2a 08 02 e0 91');
    await c.send('03 25 02 e0 90');
    expect([d.heard(), net.transits()]).toEqual([[forwardedSetup(c, b), '03 25 02 e2 90'], []]);
  });

  test('the call goes on when the forwarded-to number changes hands', async () => {
    const { b, c, d, e } = await offered();
    await b.send('93 2a 08 02 e0 91');
    await d.send('83 07');
    await d.provision({ msisdn: '4930' });
    await e.provision({ msisdn: d.msisdn });
    await c.send('03 0f', '03 18');
    expect([d.heard(), e.heard()]).toEqual([[`03 ${ON_HOLD}`], []]);
  });
});

describe('forwarding a plain call', () => {
  test('on not reachable: at once if the handset is not attached, else when T303 expires', async () => {
    const { net, a, b, c, d, e } = await startCores();
    const off = phoneIn(net, G, 6);
    await off.provision({ forwarding: { notReachable: c.msisdn } });
    await a.dial(off);
    expect(c.heard()).toEqual([forwardedSetup(a, off)]);

    await b.provision({ forwarding: { notReachable: d.msisdn } });
    await e.dial(b);
    await net.wait(30);
    expect(d.heard()).toEqual([forwardedSetup(e, b)]);
  });

  test('on no reply', async () => {
    const { net, a, b, c } = await startCores();
    await b.provision({ forwarding: { noReply: `+${c.msisdn}` } });
    await a.dial(b);
    await b.ring();
    await net.wait(20);
    expect(c.heard()).toEqual([forwardedSetup(a, b)]);
  });

  test('to a number that nobody has', async () => {
    const { a, b, c } = await startCores();
    await b.provision({ callWaiting: { provisioned: false }, forwarding: { busy: '4999' } });
    await b.call(a);
    expect(await c.dial(b)).toEqual(['83 02', '83 25 02 e2 81']);
  });

  test('a ring of busy subscribers ends after five forwardings', async () => {
    const { net, a, b, c } = await startCores();
    await a.provision({ callWaiting: { provisioned: false }, forwarding: { busy: b.msisdn } });
    await b.provision({ callWaiting: { provisioned: false }, forwarding: { busy: a.msisdn } });
    await b.call(a);
    expect(await c.dial(b)).toEqual(['83 02', '83 25 02 e2 91']);
    expect([...a.events(), ...b.events()].filter(({ type }) => type === 'CallForwarded')).toHaveLength(5);
    expect(net.transits()).toEqual([]);
  });

  test('a subscriber who forwards to their own number is not offered the call again', async () => {
    const { net, a, b } = await startCores();
    await b.provision({ forwarding: { noReply: b.msisdn } });
    await a.dial(b);
    await b.ring();
    await net.wait(20);
    expect([a.heard(), b.heard()]).toEqual([['83 01', '83 25 02 e2 91'], ['03 25 02 e2 e6']]);
  });
});
