import { area, bits, startSwmis, X } from '../swmis.fixture.ts';

let net, a, b, c;
async function start(settings = {}) {
  net = await startSwmis({ [X]: settings });
  [a, b, c] = await net.radios(X, X, X);
}
beforeEach(() => start());

describe('registration', () => {
  test('an identity that is not provisioned is rejected, and nothing is kept of it', async () => {
    const stranger = net.stranger(`${X}-9`);
    expect(await stranger.update(3)).toEqual(['D-LOCATION UPDATE REJECT ITSI unknown']);
    expect(await stranger.dial(a)).toEqual(['D-RELEASE #0 unknown TETRA identity']);
    expect(stranger.view()).toBeUndefined();
    expect(await net.stranger('901-1-9').view(X)).toBeUndefined();
  });

  test('a periodic update changes nothing', async () => {
    await b.holdCallsTo(a);
    const before = b.view();
    expect(await b.update(2)).toEqual(['D-LOCATION UPDATE ACCEPT periodic']);
    expect(b.view()).toBe(before);
  });

  test.each([
    [3, 'SwMI requested'],
    [1, 'restoration failed'],
    [6, 'restoration failed'],
  ])('update type %d says that the radio has lost its calls', async (type, cause) => {
    await b.holdCallsTo(a);
    expect(await b.update(type)).toHaveLength(1);
    expect(a.heard()).toEqual([`D-RELEASE #2 ${cause}`]);
    net.expectAllFreed();
  });

  test('a radio that has detached cannot be reached, and is told to register if it speaks', async () => {
    await b.send({ pdu: 'U-ITSI DETACH' });
    expect(await a.dial(b)).toEqual(['D-CALL PROCEEDING #1', 'D-RELEASE #1 called party not reachable']);
    expect(await b.dial(a)).toEqual(['D-RELEASE #0 service not available', 'D-LOCATION UPDATE COMMAND']);
  });

  test('an operator clears a call, and withdraws a subscriber', async () => {
    await b.holdCallsTo(a, c);
    await net.order(b.subscriber, { action: 'clearCall', call: b.view().calls[0].call });
    expect([...b.heard(), ...a.heard()]).toEqual(['D-RELEASE #1 SwMI requested', 'D-RELEASE #2 SwMI requested']);
    await net.order(b.subscriber, { action: 'withdraw' });
    expect([...b.heard(), ...c.heard()]).toEqual(['D-RELEASE #3 SwMI requested', 'D-RELEASE #4 SwMI requested']);
    expect(await b.update(3)).toEqual(['D-LOCATION UPDATE REJECT ITSI unknown']);
    expect(await net.order(b.subscriber, { action: 'withdraw' })).toMatchObject({ code: 'notFound' });
    net.expectAllFreed();
  });

  test('provisioning the same again stores nothing, and only the home network provisions', async () => {
    expect(await a.provision({ hold: true })).toEqual({ status: 'unchanged' });
    const foreign = await net.order('901-1-9', { action: 'provision', subscription: { hold: true } }, X);
    expect(foreign.reason).toMatch('home network 901-1');
  });
});

describe('set-up and clearing', () => {
  test('hook signalling alerts, connects and clears', async () => {
    expect(await a.dial(b, { hook: true })).toEqual(['D-CALL PROCEEDING #1']);
    expect(b.last()).toMatchObject({ hook: true, duplex: true, callingParty: { ssi: 1001 } });
    expect(await b.send({ pdu: 'U-ALERT', callId: 2, duplex: true })).toEqual(['D-SETUP #2 from 1001']);
    expect(await b.send({ pdu: 'U-CONNECT', callId: 2, hook: true, duplex: true })).toEqual([
      'D-CONNECT ACKNOWLEDGE #2',
    ]);
    expect(a.heard()).toEqual(['D-ALERT #1', 'D-CONNECT #1']);
    expect(await b.hangUp(2)).toEqual(['D-RELEASE #2 user requested']);
    expect(a.heard()).toEqual(['D-RELEASE #1 user requested']);
    net.expectAllFreed();
  });

  test('the called user may answer a duplex call as simplex, or reject it', async () => {
    await a.dial(b);
    await b.send({ pdu: 'U-CONNECT', callId: 2, duplex: false });
    expect(a.last()).toMatchObject({ pdu: 'D-CONNECT', duplex: false, grant: 0 });
    await a.hangUp(1);
    await a.dial(b);
    await b.hangUp(4, 11);
    expect(a.heard()).toEqual(['D-RELEASE #3 rejected by called party']);
  });

  test('busy while a call is active or being set up; offered when all calls are held', async () => {
    await a.dial(b);
    expect((await c.dial(b)).at(-1)).toMatch('called party busy');
    await b.send({ pdu: 'U-CONNECT', callId: 2, duplex: true });
    expect((await c.dial(b)).at(-1)).toMatch('called party busy');
    expect(await b.dial(c)).toEqual(['D-RELEASE #0 concurrent setup not supported']);
    await b.hold(2);
    await c.call(b);
    expect(b.view().calls).toHaveLength(2);
  });

  test.each([
    ['oneself', { calledParty: { ssi: 1001 } }, 'called party busy'],
    ['an unknown SSI', { calledParty: { ssi: 77 } }, 'unknown TETRA identity'],
    ['a network that is no peer', { calledParty: { ssi: 77, extension: 5 } }, 'unknown TETRA identity'],
    ['a short number', { calledParty: { sna: 1 } }, 'service not available'],
    ['a group', { basicService: { communicationType: 1 } }, 'service not available'],
    ['an external number, with no gateway', { externalNumber: '112' }, 'unknown external identity'],
  ])('a call to %s is released', async (_, setup, cause) => {
    expect((await a.dial(b, setup)).at(-1)).toMatch(new RegExp(`^D-RELEASE #\\d ${cause}`));
    net.expectAllFreed();
  });

  test('a restricted caller is not presented, at set-up or on interrogation', async () => {
    await a.dial(b, { clir: 3 });
    expect(b.heard()).toEqual(['D-SETUP #2 + identity restricted']);
    await b.send({ pdu: 'U-CONNECT', callId: 2, duplex: true });
    await b.hold(2);
    await b.raw(bits('010 10000 00 0001 00000001100 001100 00101 0 0'));
    expect(b.inbox).toMatchObject([bits('010 10000 0001 00000100001 001100 00110 1 001 00000000000010 111 0 0')]);
  });

  test.each([
    ['no response', [], 30],
    ['no answer', [{ pdu: 'U-ALERT', callId: 2 }], 60],
    ['the call time-out', [{ pdu: 'U-CONNECT', callId: 2 }], 1800],
  ])('%s clears each side once', async (_, answers, seconds) => {
    await a.dial(b, { hook: true });
    for (const answer of answers) await b.send(answer);
    await net.wait(seconds - 1);
    expect([...a.heard(), ...b.heard()].join()).not.toMatch('D-RELEASE');
    await net.wait(1);
    expect([...a.heard(), ...b.heard()]).toEqual(['D-RELEASE #1 timer expiry', 'D-RELEASE #2 timer expiry']);
    net.expectAllFreed();
  });

  test('a channel is taken on answer, and without one the call is released', async () => {
    await start({ areas: [area(1, 1, 9, 1)] });
    await a.dial(b);
    expect((await b.send({ pdu: 'U-CONNECT', callId: 2 })).at(-1)).toBe('D-RELEASE #2 congestion');
    expect(a.heard()).toEqual(['D-RELEASE #1 congestion']);
    net.expectAllFreed();
  });

  test('the identifier that has been free longest is given out, even to its last user', async () => {
    await start({ areas: [area(1, 1, 4)] });
    const [d] = await net.radios(X);
    await a.hangUp((await a.call(b))[0]);
    await c.hangUp((await c.call(d))[0]);
    expect(await a.call(b)).toEqual([1, 2]);
  });

  test('the identifier that has been free longest is given out, also after a restart', async () => {
    await start({ areas: [area(1, 1, 4)] });
    const [d] = await net.radios(X);
    await a.call(b);
    await c.call(d);
    await d.hangUp(4);
    await a.hangUp(1);
    await net.swmis[X].restart();
    expect(await a.call(b)).toEqual([4, 3]);
    await a.hold(4);
    await a.call(c);
    expect(await d.dial(b)).toEqual(['D-RELEASE #0 congestion']);
  });
});

describe('the right to talk', () => {
  test.each([
    ['calling', true],
    ['called', false],
  ])('starts with the %s user, and passes to whoever is queued', async (_, requestToTransmit) => {
    const ids = await a.call(b, { duplex: false, requestToTransmit });
    const [[talker, own], [listener, other]] = requestToTransmit
      ? [
          [a, ids[0]],
          [b, ids[1]],
        ]
      : [
          [b, ids[1]],
          [a, ids[0]],
        ];
    expect(await listener.talk(other)).toEqual([`D-TX GRANTED #${other} (queued)`]);
    expect(await talker.cease(own)).toEqual([`D-TX GRANTED #${own} (granted to another user)`]);
    expect(listener.heard()).toEqual([`D-TX GRANTED #${other}`]);
    expect(await listener.cease(other)).toEqual([`D-TX CEASED #${other}`]);
    expect(talker.heard()).toEqual([`D-TX CEASED #${own}`]);
    expect(await talker.talk(own)).toEqual([`D-TX GRANTED #${own}`]);
    expect(await talker.talk(own)).toEqual([`D-TX GRANTED #${own}`]);
    expect(listener.heard()).toEqual([`D-TX GRANTED #${other} (granted to another user)`]);
  });

  test('a queued demand can be withdrawn', async () => {
    await a.call(b, { duplex: false });
    await b.talk(2);
    expect(await b.cease(2)).toEqual([]);
    expect(await a.cease(1)).toEqual(['D-TX CEASED #1']);
  });
});

describe('what is not supported, or cannot be read', () => {
  test.each([
    ['short data', '010 01111 0000', '010 11111 01111 0 00000000 0'],
    ['a reserved CMCE type', '010 10001 0', '010 11111 10001 0 00000000 0'],
    [
      'another service',
      '010 10000 00 0001 00000001100 001011 00101 0 0',
      '010 10000 0001 00000001100 001011 00000 0 0',
    ],
    [
      'HOLD PDU type 01100',
      '010 10000 00 0001 00000001100 001100 01100 0 0',
      '010 10000 0001 00000010001 001100 00001 01100 0 0',
    ],
  ])('%s gets its reject', async (_, request, reject) => {
    await a.raw(bits(request));
    expect(a.inbox).toMatchObject([bits(reject)]);
  });

  test('another service in the same U-FACILITY does not hinder an interrogation (5.6.1)', async () => {
    await a.raw(bits('010 10000 00 0010 00000001100 001011 00101 0 00000001100 001100 00101 0 0'));
    expect(a.heard()).toEqual(['D-FACILITY + SS NOT SUPPORTED SS-CW', 'D-FACILITY + INTERROGATE ACK 0 on hold']);
  });

  test('every cut of an INVOKE is refused by field and bit, and changes no call', async () => {
    await a.call(b);
    const before = a.view();
    const invoke = '010 00101 00000000000001 0 1 0 1 0011 00000001110 00 001100 00111 0 0'.replaceAll(' ', '');
    for (let length = 1; length < invoke.length; length++) {
      expect(await a.raw(bits(invoke.slice(0, length)))).toMatchObject({
        reason: expect.stringMatching(/ at bit \d+/),
      });
    }
    expect(a.view()).toBe(before);
  });
});
