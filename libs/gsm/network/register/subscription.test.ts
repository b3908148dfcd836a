import { G, H, K, phoneIn, setupFrom, startCores } from '../cores.fixture.ts';
import { gsmRules, parseSubscriber } from '../index.ts';

const UNASSIGNED = ['83 02', '83 25 02 e2 81'];

describe('provisioning (03.83 1.3, 2.2)', () => {
  test('the subscription is kept as it was given, and giving it again changes nothing', async () => {
    const { a } = await startCores();
    const subscription = {
      msisdn: '491700000001',
      hold: true,
      callWaiting: { provisioned: true, active: ['speech'] },
      forwarding: { busy: '491700000002', noReply: '491700000003' },
    };
    await a.provision(subscription);
    expect(a.view().subscription).toEqual(subscription);
    expect(await a.provision(subscription)).toEqual({ status: 'unchanged' });
  });

  test.each([
    [{ callWaiting: { provisioned: false, active: ['speech'] } }, /callWaiting.active: .*unless it is provisioned/],
    [{ callWaiting: { provisioned: true, active: ['sms'] } }, /callWaiting.active.0/],
    [{ msisdn: '49 170' }, /msisdn: expected a telephone number/],
    [{ forwarding: { busy: 'voicemail' } }, /forwarding.busy/],
    [{ maxHeld: 2 }, /maxHeld/],
  ])('%j is refused', async (changes, reason) => {
    const { a } = await startCores();
    expect(await a.provision(changes)).toEqual({
      status: 'refused',
      code: 'invalid',
      reason: expect.stringMatching(reason),
    });
  });

  test("a peer's subscriber is provisioned there", async () => {
    const { net, b } = await startCores({ [G]: {}, [H]: {} }, [G, H]);
    const outcome = await net.order(b.subscriber, { action: 'provision', subscription: { msisdn: '1' } }, G);
    expect(outcome.reason).toBe(`${b.subscriber} is provisioned in its home network ${H}, not in ${G}`);
  });

  test('an identity that is no IMSI is refused', () => {
    expect(() => parseSubscriber('+491700000001')).toThrow('is not an IMSI');
    expect(() => gsmRules.readMessage({ pdu: 'RELEASE' }, 'network')).toThrow('is not an IMSI');
  });

  test('withdrawal clears every call on both sides, and frees the number', async () => {
    const { net, a, b, c } = await startCores();
    await b.call(a);
    await b.send('03 18');
    await b.call(c, '13');
    await b.send('13 18');
    a.heard();
    await b.withdraw();
    expect([a.heard(), c.heard()]).toEqual([['03 25 02 e2 9f'], ['03 25 02 e2 9f']]);
    expect(await b.send('03 2d', '13 2d')).toEqual(['83 25 02 e2 9f', '93 25 02 e2 9f', '83 2a', '93 2a']);
    expect(b.view()).toMatchObject({ subscription: undefined, area: undefined, calls: [] });
    expect(await a.dial(b)).toEqual(UNASSIGNED);
    expect(await b.withdraw()).toMatchObject({ code: 'notFound' });
    expect(await net.order(c.subscriber, { action: 'clearCall', call: 'x' }, G)).toMatchObject({ code: 'notFound' });
  });
});

describe('telephone numbers', () => {
  test('one that is taken is refused, with its owner, and nothing of the change is kept', async () => {
    const { a, b, c } = await startCores();
    expect(await b.provision({ msisdn: `+${a.msisdn}`, hold: false })).toEqual({
      status: 'refused',
      code: 'conflict',
      reason: `msisdn: +${a.msisdn} belongs to ${a.subscriber}`,
    });
    expect(b.view().subscription).toMatchObject({ msisdn: b.msisdn, hold: true });
    await c.dial(b);
    expect(b.heard()).toEqual([`03 ${setupFrom(c)}`]);
  });

  test('one that is given up can be had by another, also after a restart', async () => {
    const { net, a, b, c, d } = await startCores();
    await a.provision({ msisdn: '4930' });
    await net.deployments[G].restart();
    await b.provision({ msisdn: a.msisdn });
    await c.dial(a.msisdn);
    expect([a.heard(), b.heard()]).toEqual([[], [`03 ${setupFrom(c)}`]]);
    expect(await d.dial(b.msisdn)).toEqual(UNASSIGNED);
  });

  test('neither known nor unknown ones are subscribers', async () => {
    const { net, a } = await startCores();
    await a.dial('4999');
    await a.provision({ msisdn: '4930' });
    expect([...net.deployments[G].store.views.keys()].filter((id) => id.startsWith('+'))).toEqual([]);
    expect(await net.order('+4930', { action: 'withdraw' }, G)).toMatchObject({ status: 'refused' });
  });

  test('peers that give no prefixes are asked in turn, and the owner answers directly', async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {}, [K]: {} }, [G, K]);
    await a.call(b);
    expect(net.isi()).toEqual([
      `${G} > ${H} SETUP`,
      `${H} > ${G} NUMBER UNKNOWN`,
      `${G} > ${K} SETUP`,
      `${K} > ${G} ALERTING`,
      `${K} > ${G} CONNECT`,
    ]);
    await a.send('03 18');
    expect(net.isi()).toEqual([`${G} > ${K} INFO DEMAND`]);
    expect(await a.dial('4999', '13')).toEqual(['93 02', '93 25 02 e2 81']);
  });

  test.each([
    ['the longest prefix first', [['49'], ['+4917']], [K]],
    ['then a shorter one', [['4917'], ['49']], [H, K]],
    ['no peer whose prefixes do not match', [['33'], undefined], [K]],
    ['no peer without prefixes, if one matches', [undefined, ['49']], [K]],
  ])('%s', async (_, prefixes, asked) => {
    const peers = [H, K].map((network, index) => ({ network, numbers: prefixes[index] }));
    const { net, a, b } = await startCores({ [G]: { peers }, [H]: {}, [K]: {} }, [G, K]);
    await a.dial(b);
    expect(net.isi().filter((line) => line.endsWith('SETUP'))).toEqual(asked.map((peer) => `${G} > ${peer} SETUP`));
    expect(b.calls()).toEqual(['setup']);
  });

  test('a peer that is silent: the caller gets cause 18, and the late call is cleared there', async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {} }, [G, H]);
    net.part([G, H]);
    await a.dial(b);
    await net.wait(65);
    expect(a.heard()).toEqual(['83 25 02 e2 92']);
    await net.heal();
    expect(b.calls()).toEqual(['clearing']);
  });

  test('a peer cannot claim a number', async () => {
    const { net } = await startCores();
    const input = { kind: 'mail', from: { network: H, subscriber: '1' }, message: { pdu: 'CLAIM NUMBER' } };
    expect(await net.deployments[G].engine.submit('+4930', input)).toMatchObject({ status: 'refused' });
    expect(await phoneIn(net, G, 6).provision({ msisdn: '4930' })).toMatchObject({ status: 'stored' });
  });
});
