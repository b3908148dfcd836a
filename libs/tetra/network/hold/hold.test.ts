import { area, bits, startSwmis, X } from '../swmis.fixture.ts';

let net, a, b, c;
async function start(settings = {}) {
  net = await startSwmis({ [X]: settings });
  [a, b, c] = await net.radios(X, X, X);
}
beforeEach(() => start());

describe('invocation, 5.4.2.1.1.1 and 5.4.2.2.1', () => {
  test('hold and retrieval, bit for bit', async () => {
    await start({ areas: [area(1, 4660, 4661)] });
    await b.call(a);
    await b.raw(bits('010 00101 01001000110100 0 1 0 1 0011 00000001110 00 001100 00111 0 0'));
    await b.raw(bits('010 00101 01001000110100 0 1 0 1 0011 00000001110 00 001100 01110 0 0'));
    // EN 300 392-2 table 14.11: T310 is reset, to "infinite" (0000) and then to 30 minutes (1110).
    expect(b.inbox).toMatchObject([
      bits('010 00101 01001000110100 1 0 1 0 1 0000 00000000 1 0011 00000001101 001100 01000 1 0 0'),
      bits('010 00101 01001000110100 1 0 1 0 1 1110 00000000 1 0011 00000001101 001100 01111 1 0 0'),
    ]);
    expect(a.inbox).toMatchObject([
      bits('010 00101 01001000110101 1 0 1 0 1 0000 00000 1 001011 00 0'),
      bits('010 00101 01001000110101 1 0 1 0 1 1110 00000 1 001100 00 0'),
    ]);
  });

  test('seven calls can be held, and no eighth', async () => {
    await b.holdCallsTo(...(await net.radios(X, X, X, X, X, X, X)));
    const [eighth] = await b.call(a);
    expect(await b.hold(eighth)).toEqual([`D-INFO #${eighth} + INVOKE ACK failure: maximum reached`]);
    expect(a.heard()).toEqual([]);
    expect(await b.interrogate()).toEqual(['D-FACILITY + INTERROGATE ACK 7 on hold #1 #3 #5 #7 #9 #11 #13']);
    await b.hangUp(1);
    expect(b.view().peak).toBe(7);
  });

  test("the subscriber's limit overrides the network's", async () => {
    await start({ hold: { maxHeld: 1 } });
    await b.holdCallsTo(a, c);
    expect(b.held()).toEqual([1]);
    await b.provision({ hold: true, maxHeld: 2 });
    expect(await b.hold(3)).toEqual(['D-INFO #3 + INVOKE ACK success']);
  });

  test.each([
    [{ hold: false }, 'not subscribed'],
    [{ hold: true, maxHeld: 1 }, 'maximum reached'],
  ])('%j refuses new holds, and leaves held calls retrievable', async (subscription, cause) => {
    await b.holdCallsTo(a, c);
    await b.provision(subscription);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK success']);
    expect(await b.hold(1)).toEqual([`D-INFO #1 + INVOKE ACK failure: ${cause}`]);
    expect(b.held()).toEqual([3]);
  });

  test('outside a connected call it is rejected', async () => {
    expect(await b.hold(9)).toEqual(['D-INFO #9 + INVOKE ACK failure: rejected']);
    await b.dial(a);
    expect(await b.hold(1)).toEqual(['D-INFO #1 + INVOKE ACK failure: rejected']);
  });

  test('a network without SS-HOLD says so, and the call goes on', async () => {
    await start({ hold: { supported: false } });
    await b.call(a);
    expect(await b.hold(1)).toEqual(['D-INFO #1 + SS NOT SUPPORTED SS-HOLD']);
    expect(await b.interrogate()).toEqual(['D-FACILITY + SS NOT SUPPORTED SS-HOLD']);
    expect(b.view().calls).toMatchObject([{ channel: true }]);
  });

  test('a held call is cleared without being retrieved', async () => {
    await b.holdCallsTo(a);
    expect(await b.hangUp(1)).toEqual(['D-RELEASE #1 user requested']);
    expect(a.heard()).toEqual(['D-RELEASE #2 user requested']);
    net.expectAllFreed();
  });
});

describe('retrieval, 5.4.2.1.1.4 and 5.4.2.2.2', () => {
  test.each(['calling', 'called'])('by U-TX DEMAND, the %s user takes the right to talk', async (role) => {
    await a.call(b, { duplex: false, requestToTransmit: role === 'called' });
    const [[served, own], [affected, other]] =
      role === 'calling'
        ? [
            [a, 1],
            [b, 2],
          ]
        : [
            [b, 2],
            [a, 1],
          ];
    await served.hold(own);
    expect(await affected.talk(other)).toEqual([
      `D-INFO #${other} + call put on hold`,
      `D-TX GRANTED #${other} (not granted)`,
    ]);
    expect(await served.retrieve(own, 'U-TX DEMAND')).toEqual([
      `D-TX GRANTED #${own} + RETRIEVE ACK success`,
      `D-INFO #${own} time-out reset`,
    ]);
    expect(affected.heard()).toEqual([
      `D-TX GRANTED #${other} (granted to another user) + call on hold retrieved`,
      `D-INFO #${other} time-out reset`,
    ]);
    expect(await served.cease(own)).toEqual([`D-TX CEASED #${own}`]);
  });

  test('beside an active call it is refused for now', async () => {
    await b.holdCallsTo(a);
    await b.call(c);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK failure: rejected but retrievable']);
    await b.hold(3);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK success']);
  });

  test('a held call takes no channel, and needs one back', async () => {
    await start({ areas: [area(1, 1, 9, 2), area(2, 11)] });
    const [d] = await net.radios(X);
    await d.roam(2, 0);
    await b.holdCallsTo(a);
    const [blocking] = await c.call(d);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK failure: congestion']);
    await c.hangUp(blocking);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK success']);
  });

  test('the last 16 cleared held calls are remembered, whatever came between', async () => {
    for (let round = 0; round < 16; round++) {
      await b.holdCallsTo(a);
      await b.hangUp(b.held()[0]);
      await b.hangUp((await b.call(c))[0]);
    }
    expect(await b.retrieve(1)).toEqual(['D-RELEASE #1 SS specific + RETRIEVE ACK failure: already cleared']);
    expect(await b.retrieve(63)).toEqual(['D-RELEASE #63 SS specific + RETRIEVE ACK failure: unknown identifier']);
  });
});

describe('interrogation, 5.4.2.1.2 and 5.4.2.2.4', () => {
  test('names each held call and its other party', async () => {
    expect(await b.interrogate()).toEqual(['D-FACILITY + INTERROGATE ACK 0 on hold']);
    await b.holdCallsTo(a);
    await b.call(c);
    await b.raw(bits('010 10000 00 0001 00000001100 001100 00101 0 0'));
    const ack = '001100 00110 1 001 00000000000001 000 000000000000001111101001 0';
    expect(b.inbox).toMatchObject([bits(`010 10000 0001 00000111001 ${ack} 0`)]);
  });

  test('needs the subscription, and the procedure', async () => {
    await b.provision({ hold: false });
    expect(await b.interrogate()).toEqual(['D-FACILITY + INTERROGATE ACK failure: not subscribed']);
    await start({ hold: { interrogation: false } });
    expect(await b.interrogate()).toEqual(['D-FACILITY + ACTION NOT SUPPORTED SS-HOLD type 5']);
  });
});

describe('faults that other systems have shipped', () => {
  test('a repeat does not toggle, and the other party is told once', async () => {
    await b.call(a);
    for (const [request, ack] of [
      [b.hold, 'INVOKE'],
      [b.hold, 'INVOKE'],
      [b.retrieve, 'RETRIEVE'],
      [b.retrieve, 'RETRIEVE'],
    ]) {
      expect(await request(1)).toEqual([`D-INFO #1 + ${ack} ACK success`]);
    }
    expect(a.heard()).toEqual(['D-INFO #2 + call put on hold', 'D-INFO #2 + call on hold retrieved']);
  });

  test("an earlier retrieval does not make the other party's hold one's own", async () => {
    await b.holdCallsTo(a);
    await b.retrieve(1);
    await a.hold(2);
    expect((await b.retrieve(1)).at(-1)).toBe('D-INFO #1 + RETRIEVE ACK failure: unknown identifier');
    await b.hold(1);
    await b.retrieve(1);
    expect(await b.retrieve(1)).toEqual(['D-INFO #1 + RETRIEVE ACK success']);
  });

  test('each side holds for itself', async () => {
    await b.holdCallsTo(a);
    expect(await a.retrieve(2)).toEqual(['D-INFO #2 + RETRIEVE ACK failure: unknown identifier']);
    await a.hold(2);
    await b.retrieve(1);
    expect(a.view().calls).toMatchObject([{ heldSince: expect.any(Number), heldByOther: false }]);
    expect(b.view().calls).toMatchObject([{ heldSince: undefined, heldByOther: true }]);
  });

  test('fifty cycles leave the state, the channels and the right to talk as they were', async () => {
    await start({ areas: [area(1, 1, 9, 2)] });
    await b.call(a, { duplex: false });
    const before = [a.view().calls, b.view().calls];
    for (let cycle = 0; cycle < 50; cycle++) {
      await b.hold(1);
      await b.retrieve(1);
    }
    expect([a.view().calls, b.view().calls]).toEqual(before);
    expect((await a.talk(2)).at(-1)).toBe('D-TX GRANTED #2 (queued)');
    expect(await b.cease(1)).toEqual(['D-TX GRANTED #1 (granted to another user)']);
  });

  test('the answer and the notice come from one commit', async () => {
    await b.holdCallsTo(a);
    const commit = jest.spyOn(net.swmis[X].store, 'commit');
    await b.retrieve(1);
    const batches = commit.mock.calls.map(([{ rows }]) => rows.map(({ row }) => [row.event.type, 'hex' in row.air]));
    expect(batches).toEqual([
      [
        ['CallRetrieved', true],
        ['RetrievedByOtherParty', true],
      ],
    ]);
  });

  test('set-up timers stop, and the call time-out is suspended on hold and starts again on retrieval', async () => {
    await b.holdCallsTo(a);
    await net.wait(3599);
    await b.retrieve(1);
    await net.wait(1799);
    expect(b.heard()).toEqual([]);
    await net.wait(1);
    expect(b.heard()).toEqual(['D-RELEASE #1 timer expiry']);
  });

  test('a request that crosses a release revives nothing', async () => {
    await b.holdCallsTo(a);
    await a.hangUp(2);
    expect(await b.retrieve(1)).toEqual([
      'D-RELEASE #1 user requested',
      'D-RELEASE #1 SS specific + RETRIEVE ACK failure: already cleared',
    ]);
    expect(await b.hold(1)).toEqual(['D-INFO #1 + INVOKE ACK failure: rejected']);
    expect(await b.hangUp(1)).toEqual([]);
    expect(a.heard()).toEqual([]);
    net.expectAllFreed();
  });

  test('a user who hangs up again has missed the answer, and the other party is cleared once', async () => {
    await b.holdCallsTo(a);
    await b.hangUp(1);
    expect(await b.hangUp(1)).toEqual(['D-RELEASE #1 user requested']);
    expect(a.heard()).toEqual(['D-RELEASE #2 user requested']);
  });

  test.each(['release', 'expiry'])(
    'an expiry and a release at one instant give one release, the %s first',
    async (first) => {
      await b.holdCallsTo(a);
      await net.wait(1800);
      expect(a.heard()).toEqual(['D-INFO #2 + call put on hold']);
      await net.wait(first === 'expiry' ? 1800 : 1799.999);
      const toA = await a.hangUp(2);
      await net.wait(1);
      expect([...toA, ...a.heard(), ...b.heard()].map((label) => label.slice(0, 12))).toEqual([
        'D-RELEASE #2',
        'D-RELEASE #1',
      ]);
      net.expectAllFreed();
    },
  );

  test('a call held to take another stays retrievable when that caller leaves', async () => {
    await b.holdCallsTo(a);
    await c.dial(b);
    await c.hangUp(3);
    expect((await b.retrieve(1)).at(-1)).toBe('D-INFO #1 + RETRIEVE ACK success');
  });

  test("a call can ring while the area's last channel is in use", async () => {
    await start({ areas: [area(1, 1, 9, 1), area(2, 11)] });
    const [d] = await net.radios(X);
    for (const radio of [c, d]) await radio.roam(2, 0);
    const [blocking] = await a.call(d);
    await c.dial(b);
    await a.hangUp(blocking);
    expect((await b.send({ pdu: 'U-CONNECT', callId: 2 })).at(-1)).toBe('D-CONNECT ACKNOWLEDGE #2');
  });

  test.each(['detaches', 'is never heard again'])(
    'when a radio %s, its calls end and the others are told',
    async (how) => {
      await b.holdCallsTo(a);
      await b.call(c);
      await (how === 'detaches' ? b.send({ pdu: 'U-ITSI DETACH' }) : net.wait(3600));
      const reminder = how === 'detaches' ? [] : ['D-INFO #2 + '];
      expect([...a.heard(), ...c.heard()].map((label) => label.slice(0, 12))).toEqual([
        ...reminder,
        'D-RELEASE #2',
        'D-RELEASE #4',
      ]);
      net.expectAllFreed();
    },
  );
});
