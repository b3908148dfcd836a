import { G, H, K, ON_HOLD, phoneIn, startCores, withChannels } from '../cores.fixture.ts';

/** RELEASE COMPLETE with cause 41, and DISCONNECT with causes 27 and 18, but for their first octet. */
const [GONE, OUT_OF_ORDER, NO_RESPONSE] = ['2a 08 02 e2 a9', '25 02 e2 9b', '25 02 e2 92'];

const lose = (phone, lost = 'contact', frame = {}) => phone.raw({ kind: 'loss', lost, ...frame });
const reasons = (phone) => phone.events().flatMap(({ type, reason }) => (type === 'CallCleared' ? reason : []));

/** What a phone's stations have been told since the last look. */
function watch(net, phone, kind) {
  let seen = 0;
  return () => {
    const rows = net.deployments[phone.network].store.rows.map(({ row }) => row);
    const own = rows.slice(seen).filter(({ subscriber }) => subscriber === phone.subscriber);
    seen = rows.length;
    return own.flatMap(({ notices = [] }) => notices.flatMap((notice) => (kind in notice ? [notice[kind]] : [])));
  };
}

describe('lost contact', () => {
  test('ends the held call and the active one, frees their channels, and leaves the handset registered', async () => {
    const { a, b, c, d } = await startCores(withChannels(3));
    await a.call(b);
    await a.send('03 18');
    await a.call(c, '13');
    b.heard();
    await lose(a);
    expect([a.heard(), b.heard(), c.heard()]).toEqual([
      [`83 ${GONE}`, `93 ${GONE}`],
      [`03 ${OUT_OF_ORDER}`],
      [`03 ${OUT_OF_ORDER}`],
    ]);
    expect(a.view()).toMatchObject({ area: 1, calls: [], timers: [] });
    expect([a, b, c].flatMap(reasons)).toEqual(Array(4).fill('contactLost'));
    await d.call(a);
    expect(a.calls()).toEqual(['connected']);
  });

  test('ends a transaction that was being cleared, and tells the other party nothing more', async () => {
    const { a, b } = await startCores();
    await a.call(b);
    await b.send('83 25 02 e0 90');
    await lose(a);
    expect([a.calls(), b.heard(), reasons(a)]).toEqual([[], [], ['userRequested']]);
  });

  test('forwards a call that rings', async () => {
    const { a, b, c } = await startCores();
    await b.provision({ forwarding: { notReachable: c.msisdn } });
    await a.dial(b);
    await b.ring();
    await lose(b);
    await c.send(`${await c.ring()} 07`);
    expect([a, b, c].map((phone) => phone.calls())).toEqual([['connected'], [], ['connected']]);
  });

  test('reaches a peer under a reason that release 0.1.0 knows', async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {} }, [G, H]);
    await a.call(b);
    net.tamper(({ loss, ...released }) => released);
    await lose(a);
    expect([b.heard(), reasons(b)]).toEqual([[`03 ${OUT_OF_ORDER}`], ['detached']]);
  });

  test.each([
    ['station', { station: 'site', area: 2 }],
    ['area', { station: 'other', area: 1 }],
  ])('from the %s that the handset has left ends nothing, and draws no downlink there', async (_, stale) => {
    const { net, a, b } = await startCores();
    await a.call(b);
    await a.raw({ station: 'other', area: 2, attach: {} });
    await lose(a, 'contact', stale);
    await b.send('83 18');
    expect(a.inbox).toEqual([{ station: 'other', hex: `83${ON_HOLD}`.replaceAll(' ', '') }]);
    expect(net.deployments[G].store.views.get(a.subscriber)).toMatchObject({
      area: 2,
      calls: [{ phase: 'connected' }],
    });
  });
});

describe('failed paging', () => {
  test('ends only the call that is offered', async () => {
    const { a, b, c } = await startCores();
    await a.call(b);
    await b.send('83 18');
    await c.dial(b);
    await lose(b, 'paging');
    expect([b.calls(), c.heard(), reasons(c)]).toEqual([['held'], [`83 ${NO_RESPONSE}`], ['pagingFailed']]);
  });

  test('comes too late for a call that the handset has confirmed', async () => {
    const { a, b } = await startCores();
    await a.dial(b);
    await b.ring();
    await lose(b, 'paging');
    expect(b.calls()).toEqual(['setup']);
  });

  test('frees the transaction of a caller who has given up', async () => {
    const { a, b } = await startCores();
    await a.dial(b);
    await a.send('03 25 02 e0 90');
    await lose(b, 'paging');
    expect(b.calls()).toEqual([]);
  });
});

describe('speech', () => {
  test('follows the answer, a hold by either party, a shuttle and the clearing', async () => {
    const { net, a, b, c } = await startCores();
    const told = [a, b, c].map((phone) => watch(net, phone, 'speech'));
    const hears = () => told.map((look) => look().map((speech) => speech?.with ?? 'nobody'));
    const [A, B, C] = [a, b, c].map(({ subscriber }) => subscriber);
    await a.call(b);
    expect(hears()).toEqual([[B], [A], []]);
    await a.send('03 18');
    expect(hears()).toEqual([['nobody'], ['nobody'], []]);
    await a.call(c, '13');
    expect(hears()).toEqual([[C], [], [A]]);
    await a.send('13 18', '03 1c');
    expect(hears()).toEqual([[B], [A], ['nobody']]);
    await b.send('83 18');
    await a.send('13 25 02 e0 90', '03 18');
    await b.send('83 1c');
    expect(hears()).toEqual([['nobody'], ['nobody'], []]);
    await a.send('03 1c');
    await b.send('83 25 02 e0 90');
    expect(hears()).toEqual([[B, 'nobody'], [A, 'nobody'], []]);
  });

  test('names who has answered, after two forwardings through another network', async () => {
    const { net, a, b, c, d } = await startCores({ [G]: {}, [H]: {} }, [G, H, H, G]);
    await b.provision({ forwarding: { notReachable: c.msisdn } });
    await c.provision({ forwarding: { notReachable: d.msisdn } });
    await a.dial(b);
    await lose(b, 'paging');
    await lose(c, 'paging');
    await d.send(`${await d.ring()} 07`);
    const [{ call, otherParty }] = a.view().calls;
    expect([watch(net, a, 'speech')(), watch(net, d, 'speech')(), otherParty]).toEqual([
      [{ call, with: d.subscriber }],
      [{ call, with: a.subscriber }],
      b.msisdn,
    ]);
  });
});

describe('a registration', () => {
  const ACCEPTED = { accepted: true };
  const refused = (reason, cause) => ({ accepted: false, reason, cause });

  test('is answered each time, as a frame or as LOCATION UPDATING REQUEST, but a handover is not', async () => {
    const { net, a } = await startCores();
    await a.attach();
    await a.attach({ area: 2 });
    await a.send('05 08 70 62 f2 10 00 02 30 08 29 26 10 00 00 00 00 10');
    await a.raw({ area: 1, hex: '0334' });
    expect(watch(net, a, 'registration')()).toEqual(Array(4).fill(ACCEPTED));
  });

  test.each([
    [G, refused('unknownIdentity', 2)],
    [H, refused('unknownIdentity', 2)],
    [K, refused('unknownNetwork', 11)],
  ])('of a stranger from %s is refused', async (home, answer) => {
    const { net } = await startCores({ [G]: {}, [H]: {} });
    const stranger = phoneIn(net, home, 9);
    await stranger.attach({ network: G });
    expect(watch(net, stranger, 'registration')()).toEqual([answer]);
  });

  test("of a visitor waits for the HLR, times out, and is accepted with the HLR's late answer", async () => {
    const { net, a } = await startCores({ [G]: {}, [H]: {} });
    net.part([G, H]);
    await a.attach({ network: H });
    const told = watch(net, a, 'registration');
    await net.wait(14);
    expect(told()).toEqual([]);
    await net.wait(1);
    expect(told()).toEqual([refused('timerExpired', 17)]);
    await net.heal();
    await a.attach();
    expect(told()).toEqual([ACCEPTED, ACCEPTED]);
  });
});

describe('the SS screening indicator', () => {
  async function isToldOfHold(a, b) {
    await a.call(b);
    await a.send('03 18');
    const heard = b.heard();
    await Promise.all([lose(a), lose(b)]);
    [a, b].forEach((phone) => phone.heard());
    return heard.length > 0;
  }

  test('may follow the registration, and lasts until the handset says otherwise', async () => {
    const { a, b } = await startCores();
    await b.send('05 01 30 08 29 26 10 00 00 00 00 20');
    const results = [];
    for (const frame of [
      { attach: {} },
      { classmark: { ssScreening: 1 } },
      { attach: {} },
      { attach: { ssScreening: 0 } },
    ]) {
      await b.raw(frame);
      results.push(await isToldOfHold(a, b));
    }
    expect(results).toEqual([false, true, true, false]);
  });

  test('is kept for a visitor whose HLR has yet to answer', async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {} });
    net.part([G, H]);
    await b.attach({ network: H, ssScreening: 0 });
    await b.raw({ classmark: { ssScreening: 1 } });
    await net.heal();
    expect(await isToldOfHold(a, b)).toBe(true);
  });
});
