import { bcd, G, H, lv, phoneIn, setupFrom, startCores, withChannels } from '../cores.fixture.ts';

const GERMANY = { countryCode: '49', trunkPrefix: '0', emergency: '491700000005' };
const [UNKNOWN, INTERNATIONAL, NATIONAL, SHORT_CODE] = ['81', '91', 'a1', 'c1'];
const setup = (type, digits, rest = '') => `03 05 04 01 a0 5e ${lv(`${type} ${bcd(digits)}`)} ${rest}`;
const WITHHELD = '03 05 04 01 a0 5c 02 01 a3';

describe('the called number (TS 24.008 table 10.5.118)', () => {
  test.each([
    [GERMANY, UNKNOWN, '01700000002'],
    [GERMANY, UNKNOWN, '00491700000002'],
    [GERMANY, UNKNOWN, '491700000002'],
    [GERMANY, NATIONAL, '1700000002'],
    [GERMANY, INTERNATIONAL, '491700000002'],
    [{ countryCode: '49', trunkPrefix: '4' }, INTERNATIONAL, '491700000002'],
    [{ countryCode: '49', trunkPrefix: '1', internationalPrefix: '011' }, UNKNOWN, '011491700000002'],
    [{ countryCode: '49', trunkPrefix: '1' }, NATIONAL, '1700000002'],
    [{ countryCode: '49', trunkPrefix: '' }, UNKNOWN, '1700000002'],
  ])('with %j, type %s and %s reach the subscriber', async (numbering, type, digits) => {
    const { a, b } = await startCores({ [G]: { numbering } });
    expect(await a.send(setup(type, digits))).toEqual(['83 02']);
    expect(b.heard()).toEqual([`03 ${setupFrom(a)}`]);
  });

  test.each([
    [INTERNATIONAL, '01700000002', '83 25 02 e2 81'],
    [NATIONAL, '491700000002', '83 25 02 e2 81'],
    [SHORT_CODE, '01700000002', '83 25 02 e2 81'],
    [UNKNOWN, '0', '83 2a 08 02 e2 9c'],
    [UNKNOWN, '00', '83 2a 08 02 e2 9c'],
  ])('type %s and %s reach nobody', async (type, digits, answer) => {
    const { a } = await startCores({ [G]: { numbering: GERMANY } });
    expect((await a.send(setup(type, digits))).at(-1)).toBe(answer);
  });

  test('a visitor dials by the plan of the visited network, and a forwarding follows that of its own', async () => {
    const { a, b, c } = await startCores({ [G]: { numbering: GERMANY }, [H]: {} }, [H]);
    await a.attach({ network: G });
    await b.provision({ forwarding: { busy: '01700000003' } });
    await a.dial('01700000002');
    await b.send('83 2a 08 02 e0 91');
    expect(c.heard()).toEqual([`03 ${setupFrom(a)} 74 ${lv(`11 83 ${bcd(b.msisdn)}`)}`]);
  });
});

describe('a withheld number (TS 23.081 2)', () => {
  test.each([
    [undefined, '', false],
    [undefined, 'a2', true],
    ['onRequest', 'a1', false],
    ['byDefault', '', true],
    ['byDefault', 'a1', false],
    ['always', 'a1', true],
  ])('with the subscription %s and the element "%s"', async (clir, element, withheld) => {
    const { a, b } = await startCores();
    await a.provision({ clir });
    await a.send(setup(UNKNOWN, b.msisdn, `${element} 15 02 01 00`));
    expect(b.heard()).toEqual([withheld ? WITHHELD : `03 ${setupFrom(a)}`]);
  });

  test('stays withheld in a waiting call, and after forwarding to another network', async () => {
    const { a, b, c, d } = await startCores({ [G]: {}, [H]: {} }, [G, G, H]);
    await b.provision({ forwarding: { busy: c.msisdn } });
    await b.call(d);
    await a.send(setup(UNKNOWN, b.msisdn, 'a2'));
    expect(b.heard()).toEqual(['13 05 04 01 a0 34 07 5c 02 01 a3']);
    await b.send('93 2a 08 02 e0 91');
    expect(c.heard()).toEqual([`${WITHHELD} 74 ${lv(`11 83 ${bcd(b.msisdn)}`)}`]);
  });

  test('is not given away as the number that forwarded a call', async () => {
    const { a, b, c } = await startCores();
    await b.provision({ clir: 'byDefault', forwarding: { busy: c.msisdn } });
    await a.dial(b);
    await b.send('83 2a 08 02 e0 91');
    expect(c.heard()).toEqual([`03 ${setupFrom(a)} 74 02 01 a3`]);
  });

  test('is withheld abroad too, and the subscription that a VLR gets has only the members of release 0.1.0', async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {} });
    const sent = [];
    net.tamper((message) => (message.subscription && sent.push(Object.keys(message.subscription)), message));
    await a.provision({ clir: 'always' });
    await a.attach({ network: H });
    await a.dial(b);
    expect([b.heard(), sent]).toEqual([[WITHHELD], [['msisdn', 'hold', 'callWaiting']]]);
  });
});

describe('an emergency call', () => {
  const start = (changes = {}) => startCores({ [G]: { numbering: GERMANY, ...changes } });

  test.each([
    ['EMERGENCY SETUP', '03 4e 04 01 a0 2e 01 02', '83 02'],
    ['one without a bearer', '03 0e', '83 02 04 01 a0'],
    ['SETUP to 112', setup(UNKNOWN, '112', 'a2'), '83 02'],
  ])('by %s reaches the emergency number, which sees even a withheld number', async (_, message, answer) => {
    const { a, e } = await start();
    await a.provision({ clir: 'always' });
    expect(await a.send(message)).toEqual([answer]);
    expect(e.heard()).toEqual([`03 ${setupFrom(a)}`]);
  });

  test.each(['01700000005', '00491700000005'])('reaches an emergency number that is set as %s', async (emergency) => {
    const { a, e } = await start({ numbering: { ...GERMANY, emergency } });
    await a.send('03 0e');
    expect(e.heard()).toEqual([`03 ${setupFrom(a)}`]);
  });

  test('goes on beside a held call, on its channel', async () => {
    const { a, b, e } = await start(withChannels(3)[G]);
    await a.call(b);
    expect(await a.send('03 18', '13 0e 04 01 a0')).toEqual(['83 19', '93 02']);
    await e.send(`${await e.ring()} 07`);
    expect([await a.send('13 0f'), a.calls()]).toEqual([
      ['93 01', '93 07'],
      ['held', 'connected'],
    ]);
  });

  test('ends an active call', async () => {
    const { a, b } = await start();
    await a.call(b);
    expect(await a.send('13 0e 04 01 a0')).toEqual(['83 25 02 e2 90', '93 02']);
    expect(b.heard()).toEqual(['03 25 02 e2 90']);
  });

  test('needs no subscription, shows no IMSI, and ends when the handset is switched off', async () => {
    const { net, e } = await start();
    const stranger = phoneIn(net, G, 9);
    await stranger.send('03 0e 04 01 a0');
    expect(e.heard()).toEqual([WITHHELD]);
    await e.send('83 08', '83 07');
    expect([await stranger.send('03 0f'), stranger.calls()]).toEqual([['83 07'], ['connected']]);
    await stranger.send('05 01 53 05 f4 01 02 03 04');
    expect(e.heard()).toEqual(['03 25 02 e2 9b']);
  });

  test('is refused by a network that has no number for it, and the active call goes on', async () => {
    const { a, b } = await startCores();
    await a.call(b);
    expect([await a.send('13 0e 04 01 a0'), a.calls()]).toEqual([['93 2a 08 02 e2 bf'], ['connected']]);
  });
});
