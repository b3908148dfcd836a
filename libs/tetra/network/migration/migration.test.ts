import { area, bits, startFourSwmis, W, X, Y, Z } from '../swmis.fixture.ts';

const ACCEPT = 'D-LOCATION UPDATE ACCEPT migrating';

let net, a, b, c, heldWithA;
const start = async (changes) => ({ net, a, b, c, heldWithA } = await startFourSwmis(changes));
beforeEach(() => start({}));

describe('a call between SwMIs', () => {
  test.each([
    ['calling', 'U-INFO', 'INFO DEMAND', 'D-INFO #101'],
    ['calling', 'U-TX DEMAND', 'TX GRANTED', 'D-TX GRANTED #101 (granted to another user)'],
    ['called', 'U-TX DEMAND', 'TX DEMAND', 'D-TX GRANTED #101 (granted to another user)'],
  ])('the %s user retrieves by %s: %s', async (role, pdu, message, notice) => {
    await (role === 'calling' ? b.call(a, { duplex: false }) : a.call(b, { duplex: false }));
    net.isi();
    await b.hold(201);
    await b.retrieve(201, pdu);
    expect(net.isi().slice(0, 2)).toEqual([`${Y} > ${X} INFO DEMAND`, `${Y} > ${X} ${message}`]);
    const timeout = pdu === 'U-INFO' ? [] : ['D-INFO #101 time-out reset'];
    expect(a.heard()).toEqual(['D-INFO #101 + call put on hold', `${notice} + call on hold retrieved`, ...timeout]);
  });

  test("goes through the called user's home, and names a foreign party in full", async () => {
    await b.migrate(Z, 1);
    net.isi();
    await a.dial(b);
    expect(net.isi()).toEqual([`${X} > ${Y} SETUP`, `${Y} > ${Z} SETUP`]);
    expect(b.heard()).toEqual([`D-SETUP #301 from ${a.subscriber}`]);
    await b.hangUp(301, 11);
    net.expectAllFreed();
  });

  test('to a visitor in the same SwMI does not stay on the detour', async () => {
    await b.migrate(X, 1);
    const [, own] = await a.call(b);
    expect(net.transits()).toEqual([]);
    net.isi();
    await b.hold(own);
    expect([a.heard(), net.isi()]).toEqual([['D-INFO #101 + call put on hold'], []]);
  });

  test('to a peer that never answers is cleared, there too when it wakes', async () => {
    net.part([X, Y]);
    await a.dial(b);
    await net.wait(30);
    expect(a.heard()).toEqual(['D-RELEASE #101 timer expiry']);
    await net.heal();
    net.expectAllFreed();
  });
});

describe('registration, 5.6.2.2', () => {
  test("takes two rounds, and brings the home's subscription and limit, and later changes", async () => {
    await start({ [Y]: { hold: { maxHeld: 2 } } });
    b.network = Z;
    expect(await b.update(1)).toEqual(['D-LOCATION UPDATE PROCEEDING']);
    expect(await b.update(6)).toEqual([ACCEPT]);
    expect(net.isi()).toEqual([`${Z} > ${Y} MIGRATION REQUEST`, `${Y} > ${Z} PROFILE`, `${Z} > ${Y} PROFILE RESPONSE`]);
    expect(b.view().subscription).toEqual({ hold: true, maxHeld: 2 });
    expect(b.view(Y)).toMatchObject({ visiting: Z, area: undefined });
    await b.provision({ hold: false, maxHeld: 5 });
    expect(b.view().subscription).toEqual({ hold: false, maxHeld: 5 });
    await b.migrate(X, 1);
    expect(b.view(Z)).toMatchObject({ subscription: undefined, area: undefined });
  });

  test('is rejected for an identity unknown at home, or from a network that is no peer', async () => {
    expect(await net.stranger(`${Y}-9`).migrate(Z)).toEqual(['D-LOCATION UPDATE REJECT ITSI unknown']);
    expect(await net.stranger('901-1-9').migrate(Z)).toEqual(['D-LOCATION UPDATE REJECT migration not supported']);
    net.expectAllFreed();
  });

  test('is rejected if the home never answers, and undone when it does', async () => {
    await heldWithA();
    net.part([Z, Y]);
    await b.migrate(Z);
    await net.wait(30);
    expect(b.heard()).toEqual(['D-LOCATION UPDATE REJECT network failure']);
    await net.heal();
    expect(a.heard()).toEqual(['D-RELEASE #101 restoration failed']);
    expect(b.view(Y).visiting).toBeUndefined();
    net.expectAllFreed();
  });

  test('a request that was overtaken does not take the subscriber away', async () => {
    await heldWithA();
    net.part([Z, Y]);
    await b.migrate(Z);
    await net.wait(1);
    expect(await b.migrate(Y)).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #201 to #201']);
    await net.heal();
    expect(await b.retrieve(201)).toEqual(['D-INFO #201 + RETRIEVE ACK success']);
  });

  test.each(['detach', 'withdrawal'])('%s ends a visit and its calls', async (how) => {
    await heldWithA();
    await b.migrate(Z);
    await (how === 'detach' ? b.send({ pdu: 'U-ITSI DETACH' }) : net.order(b.subscriber, { action: 'withdraw' }));
    expect(a.heard()).toEqual(['D-RELEASE #101 SwMI requested']);
    expect([b.view(Y).visiting, b.view(Z).subscription]).toEqual([undefined, undefined]);
    net.expectAllFreed();
  });

  test('only the home speaks for a subscriber', async () => {
    await b.migrate(Z, 1);
    const message = { pdu: 'REMOVE SUBSCRIBER', restoration: false };
    const from = { network: X, subscriber: b.subscriber };
    const outcome = await net.swmis[Z].engine.submit(b.subscriber, { kind: 'mail', from, message });
    expect(outcome.reason).toMatch(`${X} is not the home SwMI`);
  });
});

describe('migration with calls, 5.4.2.1.1.3 and 5.4.3.1', () => {
  test('figure A.2, with MIGRATION and its acknowledgement bit for bit', async () => {
    await b.holdCallsTo(a, c);
    const carried = [];
    net.tamper((message) => (message.ss && carried.push([message.pdu, message.ss]), message));
    expect(await b.migrate(Z)).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #201 to #301, #202 to #302']);
    const migration = ['CALL RESTORE PREPARE', bits('001100 01010 010 0')];
    const ack = ['CALL RESTORE PREPARED', bits('001100 01011 0')];
    expect(carried).toEqual([migration, migration, ack, ack]);
    await net.wait(60);
    net.isi();
    // Nothing acknowledges LOCATION CHANGE, so it has been sent once more.
    expect(b.heard()).toEqual(['D-FACILITY + LOCATION CHANGE #201 to #301, #202 to #302']);
    expect(await b.retrieve(301)).toEqual(['D-INFO #301 + RETRIEVE ACK success']);
    expect(net.isi()).toEqual([`${Z} > ${Y} CALL RESTORATION`, `${Y} > ${X} CALL RESTORATION`]);
    expect(a.heard()).toEqual(['D-INFO #101 + call on hold retrieved']);
    await a.hangUp(101);
    await b.hangUp(302);
    net.expectAllFreed();
  });

  test('an identifier changes even where the old one is free', async () => {
    await start({ [Z]: { areas: [area(1, 201)] } });
    await b.holdCallsTo(a, c);
    expect((await b.migrate(Z))[1]).toBe('D-FACILITY + LOCATION CHANGE #201 to #203, #202 to #204');
  });

  test('the active call is restored, even if the radio asks before it has arrived', async () => {
    await b.migrate(W, 1);
    await b.holdCallsTo(a);
    await b.call(c);
    net.part([W, Z]);
    expect(await b.migrate(Z)).toEqual([ACCEPT]);
    expect(await b.restore(402)).toEqual([]);
    await net.heal();
    expect(b.heard()).toEqual(['D-CALL RESTORE #402 to #302', 'D-FACILITY + LOCATION CHANGE #401 to #301']);
    await net.wait(60);
    expect([...a.heard(), ...c.heard()]).toEqual([]);
  });

  test('a retrieval before the call has arrived is answered with CALL RESTORATION instead of PREPARED', async () => {
    await b.migrate(W, 1);
    await heldWithA();
    net.part([W, Z]);
    await b.migrate(Z);
    await b.retrieve(401);
    net.isi();
    await net.heal();
    expect(net.isi()).toEqual([
      `${W} > ${Z} CALL RESTORE PREPARE`,
      `${Z} > ${W} CALL RESTORATION`,
      `${W} > ${X} CALL RESTORATION`,
    ]);
    expect(b.heard()).toEqual(['D-INFO #401 + RETRIEVE ACK success', 'D-FACILITY + LOCATION CHANGE #401 to #301']);
    await net.wait(60);
    expect(a.heard()).toEqual(['D-INFO #101 + call on hold retrieved']);
  });

  test.each([
    ['with the profile', Y, 201],
    ['before the profile', W, 401],
  ])('a retrieval waits for the registration, and the call comes %s', async (_, from, callId) => {
    if (from !== Y) await b.migrate(from, 1);
    await heldWithA();
    net.part([Y, Z]);
    await b.migrate(Z);
    expect(await b.retrieve(callId)).toEqual([]);
    await net.heal();
    expect(b.heard()).toEqual([
      ACCEPT,
      `D-INFO #${callId} + RETRIEVE ACK success`,
      `D-FACILITY + LOCATION CHANGE #${callId} to #301`,
    ]);
    expect(a.heard()).toEqual(['D-INFO #101 + call on hold retrieved']);
  });

  test('the calls may overtake the profile', async () => {
    await b.migrate(W, 1);
    await heldWithA();
    net.part([Y, Z]);
    expect(await b.migrate(Z)).toEqual([]);
    await net.heal();
    expect(b.heard()).toEqual([ACCEPT, 'D-FACILITY + LOCATION CHANGE #401 to #301']);
  });

  test('the calls follow a subscriber who goes on before they have arrived', async () => {
    await b.migrate(W, 1);
    await heldWithA();
    net.part([W, Z]);
    await b.migrate(Z);
    await b.migrate(Y);
    await net.heal();
    expect(b.heard()).toEqual(['D-FACILITY + LOCATION CHANGE #401 to #201']);
    await b.hangUp(201);
    net.expectAllFreed();
  });

  test('without restoration, the old SwMI clears the calls', async () => {
    await heldWithA();
    expect(await b.migrate(Z, 1)).toEqual([ACCEPT]);
    expect(a.heard()).toEqual(['D-RELEASE #101 restoration failed']);
    net.expectAllFreed();
  });
});
