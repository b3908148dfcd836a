import { bcd, G, lv, phoneIn, setupFrom, startCores, withChannels } from '../cores.fixture.ts';

describe('the basic call (TS 24.008 5.2, 5.4)', () => {
  test('A calls B, B answers, and A hangs up', async () => {
    const { net, a, b } = await startCores();
    expect(await a.send('03 05 04 01 a0 5e 07 91 94 71 00 00 00 20')).toEqual(['83 02']);
    expect(b.heard()).toEqual(['03 05 04 01 a0 5c 08 11 83 94 71 00 00 00 10']);
    expect(await b.send('83 08', '83 01')).toEqual([]);
    expect(a.heard()).toEqual(['83 01']);
    expect(await b.send('83 07')).toEqual(['03 0f']);
    expect(await a.send('03 0f')).toEqual(['83 07']);
    expect(a.view().calls).toMatchObject([{ otherParty: b.msisdn, phase: 'connected', channel: true }]);
    expect(b.view().calls).toMatchObject([{ otherParty: a.msisdn, phase: 'connected', channel: true }]);

    expect(await a.send('03 25 02 e0 90')).toEqual(['83 2d']);
    expect(b.heard()).toEqual(['03 25 02 e2 90']);
    expect(await a.send('03 2a')).toEqual([]);
    expect(await b.send('83 2d')).toEqual(['03 2a']);
    net.expectAllFreed();
  });

  test('STATUS ENQUIRY is answered with the true state at each step', async () => {
    const { a, b } = await startCores();
    const states = async () => [(await a.send('03 34')).at(-1), (await b.send('83 34')).at(-1)];
    const told = (caller, called) => [`83 3d 02 e2 9e ${caller}`, `03 3d 02 e2 9e ${called}`];
    await a.dial(b);
    expect(await states()).toEqual(told('c3', 'c6'));
    await b.send('83 08');
    expect(await states()).toEqual(told('c3', 'c9'));
    await b.send('83 01');
    expect(await states()).toEqual(told('c4', 'c7'));
    await b.send('83 07');
    expect(await states()).toEqual(told('dc', 'ca'));
    await a.send('03 0f', '03 18');
    expect(await states()).toEqual(told('ca 24 01 88', 'ca'));
    await a.send('03 25 02 e0 90');
    expect(await states()).toEqual(told('d3', 'cc'));
  });

  test('a handset may answer without alerting', async () => {
    const { a, b } = await startCores();
    await a.dial(b);
    await b.send('83 08', '83 07');
    expect(a.heard()).toEqual(['83 07']);
  });

  test('the caller gives up before the called handset has said anything', async () => {
    const { a, b } = await startCores();
    await a.dial(b);
    await a.send('03 25 02 e0 90');
    expect(b.heard()).toEqual([`03 ${setupFrom(a)}`, '03 25 02 e2 90']);
  });

  test.each([
    ['an unassigned number', '4999', ['83 02', '83 25 02 e2 81']],
    ['a number of 16 digits', '4917000000000002', ['83 2a 08 02 e2 9c']],
    ['a TETRA subscriber of an unknown network', '204*1*7', ['83 2a 08 02 e2 81']],
    ['oneself', '491700000001', ['83 02', '83 25 02 e2 91']],
    ['a number with 00 before it', '00491700000002', ['83 02']],
  ])('dialling %s', async (_, number, heard) => {
    const { a } = await startCores();
    expect(await a.dial(number)).toEqual(heard);
  });

  test('a handset that has not attached can neither call nor be called', async () => {
    const { net, a } = await startCores();
    const off = phoneIn(net, G, 6);
    await off.provision();
    expect(await off.dial(a)).toEqual(['83 2a 08 02 e2 bf']);
    expect(await a.dial(off)).toEqual(['83 02', '83 25 02 e2 92']);
  });

  test('a second call is refused until the first is held', async () => {
    const { a, b, c } = await startCores();
    await a.call(b);
    expect(await a.dial(c, '13')).toEqual(['93 2a 08 02 e2 bf']);
    await a.send('03 18');
    expect(await a.dial(c, '13')).toEqual(['93 02']);
  });

  test('the bearer goes to the called handset', async () => {
    const { a, b } = await startCores();
    await a.dial(b, '03', 'a3 b8 81 20 15 63 80');
    expect(b.heard()).toEqual([`03 05 04 07 a3 b8 81 20 15 63 80 5c ${lv(`11 83 ${bcd(a.msisdn)}`)}`]);
  });

  test.each([0, 1])('with %i channels for two parties, both get cause 34', async (channels) => {
    const { a, b } = await startCores(withChannels(channels));
    await a.dial(b);
    await b.ring();
    expect((await b.send('83 07')).at(-1)).toBe('03 25 02 e2 a2');
    expect(a.heard()).toEqual(['83 01', '83 25 02 e2 a2']);
  });

  test('two DISCONNECTs cross, and then two RELEASEs (5.4.5)', async () => {
    const { net, a, b } = await startCores();
    await a.call(b);
    await a.send('03 25 02 e0 90', '03 2a');
    expect(await b.send('83 25 02 e0 90')).toEqual(['03 25 02 e2 90', '03 2d']);
    expect(await b.send('83 2d')).toEqual([]);
    net.expectAllFreed();
  });
});

describe('timers', () => {
  test.each([
    ['T303', [], 30, '92'],
    ['T310', ['83 08'], 30, '92'],
    ['T301', ['83 08', '83 01'], 180, '93'],
  ])('%s clears both sides', async (_, said, seconds, cause) => {
    const { net, a, b } = await startCores();
    await a.dial(b);
    await b.send(...said);
    a.heard();
    await net.wait(seconds - 1);
    expect([a.heard(), b.heard()]).toEqual([[], []]);
    await net.wait(1);
    expect([a.heard(), b.heard()]).toEqual([[`83 25 02 e2 ${cause}`], ['03 25 02 e2 e6']]);
  });

  test('T313 clears a call whose CONNECT is not acknowledged', async () => {
    const { net, a, b } = await startCores();
    await a.dial(b);
    await b.send('83 08', '83 07', '83 18');
    a.heard();
    await net.wait(30);
    expect([a.heard(), b.heard()]).toEqual([['83 25 02 e2 e6'], ['03 25 02 e2 e6']]);
  });

  test('T305 and T308 free the transaction of a handset that has fallen silent', async () => {
    const { net, a, b } = await startCores();
    await a.call(b);
    await b.send('83 25 02 e0 90', '83 2a');
    expect(a.heard()).toEqual(['83 25 02 e2 90']);
    for (const seconds of [30, 10]) {
      await net.wait(seconds);
      expect(a.heard()).toEqual(['83 2d 08 02 e2 90 08 02 e2 e6']);
    }
    await net.wait(10);
    net.expectAllFreed();
  });

  test('a deadline survives a restart', async () => {
    const { net, a, b } = await startCores();
    await a.dial(b);
    await net.deployments[G].restart();
    await net.wait(30);
    expect(a.heard()).toEqual(['83 25 02 e2 92']);
  });
});
