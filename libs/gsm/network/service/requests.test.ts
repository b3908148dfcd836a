import { G, H, ON_HOLD, phoneIn, startCores } from '../cores.fixture.ts';

const TMSI = '05 f4 01 02 03 04';
/** Classmark 2 with the SS screening indicator 1, and the identity. */
const PHASE_2 = `03 53 19 80 ${TMSI}`;
const request = (service) => `05 24 7${service} ${PHASE_2}`;
const UPDATE = `05 48 72 00 f1 10 ff fe 53 ${TMSI}`;

test.each([
  ['a call', request(1), ['05 21']],
  ['an emergency call', request(2), ['05 21']],
  ['a supplementary service', request(8), ['05 21']],
  ['a short message', request(4), ['05 22 20']],
  ['a group call', request(9), ['05 22 20']],
  ['a request that is cut off', '05 24 71', ['05 22 60']],
  ['re-establishment', `05 28 07 ${PHASE_2}`, ['05 21']],
  ['CM SERVICE ABORT', '05 63', []],
  ['IDENTITY RESPONSE', `05 59 ${TMSI}`, []],
  ['MM STATUS', '05 31 62', []],
  ['an unknown message of mobility management', '05 3f', ['05 31 61']],
  ['ASSIGNMENT COMPLETE', '06 29 00', []],
  ['CP-DATA', '19 01 02 06 01', ['99 10 61']],
  ['CP-ERROR', '19 10 11', []],
])('beside a held call, %s gets its answer and changes nothing', async (_, message, answers) => {
  const { a, b } = await startCores();
  await a.call(b);
  await a.send('03 18');
  expect([await a.send(message), a.calls()]).toEqual([answers, ['held']]);
});

test('a handset that is not registered gets service only for an emergency call', async () => {
  const { net } = await startCores();
  const answers = await phoneIn(net, G, 9).send(request(1), request(2), `05 28 07 ${PHASE_2}`);
  expect(answers).toEqual(['05 22 04', '05 21', '05 22 26']);
});

test.each([
  ['CM SERVICE REQUEST', request(1)],
  ['PAGING RESPONSE', `06 27 07 ${PHASE_2}`],
  ['CLASSMARK CHANGE', '06 16 03 53 19 80 20 02 60 14'],
])('the SS screening indicator in %s counts', async (_, message) => {
  const { a, b } = await startCores();
  await a.attach({ ssScreening: 0 });
  await a.send(message);
  await a.call(b);
  await b.send('83 18');
  expect(a.heard()).toEqual([`83 ${ON_HOLD}`]);
});

describe('LOCATION UPDATING REQUEST', () => {
  test('registers the handset, and is answered with the area and the IMSI', async () => {
    const { a } = await startCores();
    a.area = 2;
    expect(await a.send(UPDATE)).toEqual(['05 02 62 f2 10 00 02 17 08 29 26 10 00 00 00 00 10']);
    expect(a.view().area).toBe(2);
  });

  test("a visitor's is answered once the HLR has spoken, or has not", async () => {
    const { net, a, b } = await startCores({ [G]: {}, [H]: {} });
    a.network = b.network = H;
    expect(await a.send(UPDATE)).toEqual([expect.stringMatching(/^05 02 02 f8 01 00 01 /)]);
    net.part([H, G]);
    expect(await b.send(UPDATE)).toEqual([]);
    await net.wait(15);
    expect(b.heard()).toEqual(['05 04 11']);
  });

  test.each([
    [G, '05 04 02'],
    [H, '05 04 0b'],
  ])('an unknown IMSI of %s is rejected', async (home, answer) => {
    const { net } = await startCores();
    expect(await Object.assign(phoneIn(net, home, 9), { network: G }).send(UPDATE)).toEqual([answer]);
  });
});
