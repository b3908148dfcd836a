import { encodeUplink } from '#tetra/codec';
import { area, startSwmis, X, Z } from '../../../tetra/network/swmis.fixture.ts';
import { bcd, G, lv, ON_HOLD, RETRIEVED, withPhones } from '../cores.fixture.ts';

const HELD = 'call put on hold';
const BACK = 'call on hold retrieved';

let net, radio, other, phone, second;

/** Two SwMIs and a GSM network, all peers and none with number prefixes. Identifiers start at 101 in X and 301 in Z. */
beforeEach(async () => {
  net = await startSwmis({
    [X]: { areas: [area(1, 101), area(2, 201)] },
    [Z]: { areas: [area(1, 301)] },
    [G]: { kind: 'gsm' },
  });
  [radio, other] = await net.radios(X, X);
  [phone, second] = await withPhones(net, G, G);
});

afterEach(async () => {
  await net.wait(13 * 3600);
  net.expectAllFreed();
});

const dialOut = (externalNumber, options = {}) =>
  radio.send({ pdu: 'U-SETUP', duplex: true, calledParty: { ssi: 16777184 }, externalNumber, ...options });

async function radioCalls(options = {}) {
  await dialOut(phone.msisdn, options);
  await phone.send(`${await phone.ring()} 07`);
  radio.heard();
  return '83';
}

async function phoneCalls(duplex = true) {
  await phone.dial('204*1*1001');
  await radio.send({ pdu: 'U-CONNECT', callId: 101, duplex });
  await phone.send('03 0f');
  return '03';
}

describe('setting up (EN 300 392-12-12 5.5.2)', () => {
  test.each([
    [{ ssi: 16777184 }, '491700000001'],
    [{ ssi: 9000 }, '+491700000001'],
    [{ sna: 1 }, '00491700000001'],
  ])('a radio calls by way of %j to %s', async (calledParty, number) => {
    expect(await dialOut(number, { calledParty })).toEqual(['D-CALL PROCEEDING #101']);
    expect(phone.heard()).toEqual([`03 05 04 01 a0 5c ${lv(`01 83 ${bcd('204*1*1001')}`)}`]);
    await phone.send('83 08', '83 01', '83 07');
    expect(radio.heard()).toEqual(['D-ALERT #101', expect.stringMatching(/^D-CONNECT #101/)]);
    await radio.hangUp(101);
    expect(phone.heard()).toEqual(['03 25 02 e2 90']);
  });

  test('a handset calls MCC*MNC*SSI, and the radio sees the gateway and the number', async () => {
    expect(await phone.dial('204*1*1001')).toEqual(['83 02']);
    expect(radio.last()).toMatchObject({
      pdu: 'D-SETUP',
      duplex: true,
      callingParty: { ssi: 16777184 },
      externalNumber: phone.msisdn,
    });
    await radio.send({ pdu: 'U-ALERT', callId: 101, duplex: true });
    await radio.send({ pdu: 'U-CONNECT', callId: 101, duplex: true });
    expect(await phone.send('03 0f', '03 25 02 e0 90')).toEqual(['83 01', '83 07', '83 2d']);
    expect(radio.last()).toMatchObject({ pdu: 'D-RELEASE', cause: 1 });
  });

  test('a restricted identity stays restricted', async () => {
    await dialOut(phone.msisdn, { clir: 3 });
    expect(phone.heard()).toEqual(['03 05 04 01 a0 5c 02 01 a3']);
  });

  test("a radio's call waits at a busy handset", async () => {
    await phone.call(second);
    await dialOut(phone.msisdn);
    await phone.ring();
    expect(await phone.send('03 18', '93 07')).toEqual(['83 19', '13 0f']);
    expect(radio.view().calls).toMatchObject([{ phase: 'connected', otherParty: phone.msisdn }]);
  });

  test('a call from one radio is forwarded to another, and then leaves the GSM network', async () => {
    await phone.provision({ forwarding: { busy: '204*1*1002' } });
    await dialOut(phone.msisdn);
    await phone.send('83 2a 08 02 e0 91');
    await other.send({ pdu: 'U-CONNECT', callId: 102, duplex: true });
    await radio.hold(101);
    expect([other.heard(), net.transits()]).toEqual([[`D-INFO #102 + ${HELD}`], []]);
  });
});

describe('a radio waits as long as a handset would', () => {
  const last = () => radio.last();

  test('so its call is forwarded when T303 expires, and has time to be answered', async () => {
    await phone.provision({ forwarding: { notReachable: second.msisdn } });
    await radio.raw(
      encodeUplink({ pdu: 'U-SETUP', duplex: true, calledParty: { ssi: 1 }, externalNumber: phone.msisdn }),
    );
    expect(last()).toMatchObject({ pdu: 'D-CALL PROCEEDING', setupTimeout: 7 });
    await net.wait(59);
    expect(last()).toMatchObject({ pdu: 'D-INFO', setupTimeout: 7 });
    await second.send(`${await second.ring()} 07`);
    expect(last()).toMatchObject({ pdu: 'D-CONNECT' });
  });

  test('and after forwarding on no reply it rings for all of T301, with a minute given every 45 s', async () => {
    await phone.provision({ forwarding: { noReply: second.msisdn } });
    await dialOut(phone.msisdn);
    await phone.ring();
    await net.wait(20);
    await second.ring();
    radio.heard();
    await net.wait(179);
    expect(radio.heard()).toEqual(Array(4).fill(expect.stringMatching(/^D-INFO #101/)));
    await net.wait(1);
    expect(last()).toMatchObject({ pdu: 'D-RELEASE' });
  });

  test('but gives a silent network up after 65 s', async () => {
    net.part([G, X]);
    await dialOut(phone.msisdn);
    await net.wait(64);
    expect(radio.view().calls).toHaveLength(1);
    await net.wait(1);
    expect(last()).toMatchObject({ pdu: 'D-RELEASE', cause: 13 });
    await net.heal();
  });
});

describe("a handset's withheld number", () => {
  const withheld = (number) => phone.send(`03 05 04 01 a0 5e ${lv(`81 ${bcd(number)}`)} a2`);

  test.each([
    ['called', '204*1*1001'],
    ['was forwarded to', '491700000002'],
  ])('is not shown to the radio that it %s, at set-up or on interrogation after a migration', async (_, number) => {
    await second.provision({ forwarding: { busy: '204*1*1001' } });
    await withheld(number);
    await second.send('83 2a 08 02 e0 91');
    expect(radio.last()).toMatchObject({ pdu: 'D-SETUP' });
    expect([radio.last().callingParty, radio.last().externalNumber]).toEqual([undefined, undefined]);
    await radio.send({ pdu: 'U-CONNECT', callId: 101, duplex: true });
    await phone.send('03 0f');
    await radio.hold(101);
    await radio.migrate(Z);
    await radio.raw(encodeUplink({ pdu: 'U-FACILITY', facilities: [{ pdu: 'INTERROGATE' }] }));
    expect(radio.last().facilities[0].calls).toEqual([{ callId: 301 }]);
  });
});

describe('clearing causes', () => {
  test.each([
    ['an unknown number', () => dialOut('4999').then(([, release]) => release), 'unknown external identity'],
    ['no number', () => dialOut('*100#').then(([release]) => release), 'unknown external identity'],
    [
      'data',
      () =>
        dialOut(phone.msisdn, { basicService: { circuitMode: 1, slotsPerFrame: 0 } }).then(([, release]) => release),
      'service not available',
    ],
  ])('a radio that dials %s', async (_, dial, words) => {
    expect(await dial()).toContain(words);
  });

  test.each([
    ['UDUB', () => phone.send('83 25 02 e0 91'), 2],
    ['rejection', () => phone.send('83 25 02 e0 95'), 11],
    ['no response', () => net.wait(30), 13],
  ])('%s at the handset', async (_, happen, cause) => {
    await dialOut(phone.msisdn);
    await happen();
    expect(radio.last()).toMatchObject({ pdu: 'D-RELEASE', cause });
  });

  test.each([
    ['a busy radio', () => radio.call(other).then(() => phone.dial('204*1*1001')), '91'],
    [
      'a radio that rejects',
      () =>
        phone
          .dial('204*1*1001')
          .then(() => radio.hangUp(101, 11))
          .then(phone.heard),
      '95',
    ],
    ['an unknown radio', () => phone.dial('204*1*7'), '81'],
    ['an SSI in a GSM network', () => phone.dial('262*1*7'), '81'],
    ['a radio, with a fax', () => phone.dial('204*1*1001', '03', 'a3 b8 81 20 15 63 80'), 'bf'],
  ])('a handset that calls %s', async (_, dial, cause) => {
    expect((await dial()).at(-1)).toBe(`83 25 02 e2 ${cause}`);
  });
});

describe.each([
  ['the radio', radioCalls],
  ['the handset', phoneCalls],
])('a call that %s made', (_, setUp) => {
  let up, down;
  beforeEach(async () => {
    up = await setUp();
    down = up === '03' ? '83' : '03';
  });

  test('each side holds and retrieves, and the other is told', async () => {
    await radio.hold(101);
    expect(await phone.send(`${up} 18`)).toEqual([`${down} ${ON_HOLD}`, `${down} 19`]);
    expect(radio.heard()).toEqual([`D-INFO #101 + ${HELD}`]);
    await radio.retrieve(101);
    expect(await phone.send(`${up} 1c`)).toEqual([`${down} ${RETRIEVED}`, `${down} 1d`]);
    expect(radio.heard()).toEqual([`D-INFO #101 + ${BACK}`]);
  });

  test('interrogation reports the gateway and the external number (5.2.2.1, 5.2.2.7)', async () => {
    await radio.hold(101);
    await radio.raw(encodeUplink({ pdu: 'U-FACILITY', facilities: [{ pdu: 'INTERROGATE' }] }));
    expect(radio.last().facilities).toMatchObject([
      { pdu: 'INTERROGATE ACK', calls: [{ callId: 101, party: { ssi: 16777184 }, externalNumber: '491700000001' }] },
    ]);
  });

  test('it survives roaming, migration and the way back, while held', async () => {
    await radio.hold(101);
    phone.heard();
    await radio.roam(2);
    await radio.migrate(Z);
    await phone.send(`${up} 18`, `${up} 1c`);
    expect(radio.heard()).toEqual([`D-INFO #301 + ${HELD}`, `D-INFO #301 + ${BACK}`]);
    await radio.migrate(X);
    const [callId] = radio.held();
    await radio.retrieve(callId);
    expect([phone.heard(), net.transits()]).toEqual([[`${down} ${RETRIEVED}`], []]);
    await phone.send(`${up} 25 02 e0 90`);
    expect(radio.last()).toMatchObject({ pdu: 'D-RELEASE', callId, cause: 1 });
  });

  test('it survives migration while active', async () => {
    await radio.migrate(Z);
    await radio.restore(101);
    await radio.hold(301);
    expect(phone.heard()).toEqual([`${down} ${ON_HOLD}`]);
  });
});

describe.each([
  ['the radio', () => radioCalls({ duplex: false })],
  ['the handset', () => phoneCalls(false)],
])('a simplex call that %s made', (_, setUp) => {
  test('the radio may talk whenever it asks, and the handset hears nothing of it', async () => {
    await setUp();
    for (let turn = 0; turn < 2; turn++) {
      expect((await radio.talk(101)).at(-1)).toBe('D-TX GRANTED #101');
      expect(await radio.cease(101)).toEqual(['D-TX CEASED #101']);
    }
    expect(phone.heard()).toEqual([]);
  });
});
