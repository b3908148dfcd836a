import { G, H, ON_HOLD, register, startCores } from '../cores.fixture.ts';

/** TS 24.008 9.2.12: classmark 1, and a TMSI. */
const DETACH = '05 01 53 05 f4 12 34 56 78';

describe('IMSI DETACH INDICATION (TS 24.008 4.3.4)', () => {
  test('B is switched off with a held, an active and a waiting call: the others are told, and B is not', async () => {
    const { net, a, b, c, d } = await startCores();
    await b.call(a);
    await b.send('03 18');
    await b.call(c, '13');
    await d.dial(b);
    await b.ring();
    await b.send('13 18');
    d.heard();
    expect(await b.send(DETACH)).toEqual([]);
    expect(await a.send('83 2d')).toEqual([`03 ${ON_HOLD}`, '03 25 02 e2 9b', '03 2a']);
    expect(await c.send('83 2d')).toEqual(['03 25 02 e2 9b', '03 2a']);
    expect(await d.send('03 2d')).toEqual(['83 25 02 e2 9b', '83 2a']);
    net.expectAllFreed();
  });

  test.each([
    ['at home', G],
    ['abroad', H],
  ])('%s, B is not reachable until it attaches again', async (_, network) => {
    const { a, b, c, d } = await startCores({ [G]: {}, [H]: {} });
    await b.attach({ network });
    await b.send(DETACH, DETACH);
    expect(await a.dial(b)).toEqual(['83 02', '83 25 02 e2 92']);
    await b.provision({ forwarding: { notReachable: d.msisdn } });
    await c.dial(b);
    await d.ring();
    expect([b.heard(), c.heard()]).toEqual([[], ['83 01']]);
    await b.attach();
    await a.call(b, '13');
  });

  test("a visitor's request that waits for the HLR gets no answer", async () => {
    const { net, b } = await startCores({ [G]: {}, [H]: {} });
    await b.attach({ network: H });
    net.part([H, G]);
    expect(await b.send(register('0c'), DETACH)).toEqual([]);
    await net.wait(60);
    expect(b.heard()).toEqual([]);
  });
});
