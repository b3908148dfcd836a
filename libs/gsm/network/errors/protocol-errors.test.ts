import { startCores } from '../cores.fixture.ts';

describe('faulty messages beside an active call on transaction 0 (TS 24.008 clause 8)', () => {
  test.each([
    ['too short to have a type', '03', []],
    ['of another protocol', '08 01', []],
    ['CP-DATA without its data', '09 01', ['89 10 60']],
    ['a detach that is cut short', '05 01', []],
    ['EMERGENCY SETUP with an element that must be understood', '13 0e 0e 00', ['93 2a 08 02 e2 e0']],
    ['HOLD on an unknown transaction', '23 18', ['a3 2a 08 02 e2 d1']],
    ['HOLD with the wrong flag', '83 18', ['03 2a 08 02 e2 d1']],
    ['an unknown type on an unknown transaction', '23 3f', ['a3 2a 08 02 e2 d1']],
    ['RELEASE COMPLETE on an unknown transaction', '23 2a', []],
    ['HOLD with an extended identifier', '73 8a 18', []],
    ['SETUP with an extended identifier', '73 8a 05 04 01 a0 5e 03 81 21 f3', ['f3 8a 2a 08 02 e2 d1']],
    ['SETUP on the transaction in use', '03 05 04 01 a0 5e 03 81 21 f3', []],
    ['SETUP with flag 1', '93 05 04 01 a0 5e 03 81 21 f3', []],
    ['SETUP without a number', '13 05 04 01 a0', ['93 2a 08 02 e2 e0']],
    ['FACILITY without its element', '03 3a', ['83 3d 02 e2 e0 ca']],
    ['an unknown type', '03 3f', ['83 3d 02 e2 e1 ca']],
    ['a message of the downlink', '03 19', ['83 3d 02 e2 e1 ca']],
    ['ALERTING out of turn', '03 01', ['83 3d 02 e2 e2 ca']],
    ['CONNECT out of turn', '03 07', ['83 3d 02 e2 e2 ca']],
    ['a STATUS that agrees', '03 3d 02 e0 9e ca', []],
    ['buildMPTY', '03 3a 08 a1 06 02 01 05 02 01 7c', ['83 3a 08 a4 06 02 01 05 81 01 01']],
    ['a result that nobody awaits', '03 3a 05 a2 03 02 01 01', ['83 3a 08 a4 06 02 01 01 82 01 00']],
    ['an error that nobody awaits', '03 3a 08 a3 06 02 01 01 02 01 10', ['83 3a 08 a4 06 02 01 01 83 01 00']],
    ['a reject', '03 3a 08 a4 06 02 01 01 81 01 01', []],
    [
      'activateSS within the call',
      '03 3a 0d a1 0b 02 01 01 02 01 0c 30 03 04 01 41',
      ['83 3a 08 a3 06 02 01 01 02 01 15'],
    ],
  ])('%s leaves the call alone', async (_, octets, answer) => {
    const { a, b } = await startCores();
    await a.call(b);
    const before = a.view();
    expect(await a.send(octets)).toEqual(answer);
    expect(a.view()).toBe(before);
    expect(b.heard()).toEqual([]);
  });

  test.each([
    ['DISCONNECT without its cause', '03 25', ['83 2d 08 02 e2 e0'], 'ef'],
    ['RELEASE out of the blue', '03 2d 08 02 e0 90', ['83 2a'], '90'],
    ['RELEASE COMPLETE 81', '03 2a 08 02 e0 d1', [], 'a9'],
    ['STATUS of a handset that has no such call', '03 3d 02 e0 9e c0', ['83 2a 08 02 e2 e5'], 'ef'],
  ])('%s ends it', async (_, octets, answer, cause) => {
    const { a, b } = await startCores();
    await a.call(b);
    expect(await a.send(octets)).toEqual(answer);
    expect(b.heard()).toEqual([`03 25 02 e2 ${cause}`]);
  });

  test('a FACILITY full of bad components gets an answer that fits', async () => {
    const { a, b } = await startCores();
    await a.call(b);
    const [answer] = await a.send(`03 3a f0 ${'a5 00 '.repeat(120)}`);
    expect(answer).toBe(`83 3a 70${' a4 05 05 00 80 01 00'.repeat(16)}`);
  });

  test('the send sequence bits are ignored', async () => {
    const { a, b } = await startCores();
    await a.call(b);
    expect(await a.send('03 d8', '03 5c', '03 d8')).toEqual(['83 19', '83 1d', '83 19']);
  });
});
