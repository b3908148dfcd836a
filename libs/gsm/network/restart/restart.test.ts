import { startCores } from '../cores.fixture.ts';

const NO_SUCH_CALL = '2a 08 02 e0 d1';
const TEMPORARY_FAILURE = '03 25 02 e2 a9';

async function inCall() {
  const cores = await startCores();
  await cores.a.call(cores.b);
  return cores;
}

test('a handset that attaches anew is asked about each call, and those that it lacks are cleared', async () => {
  const { a, b, c, d } = await inCall();
  await a.send('03 18');
  await a.call(c, '13');
  await a.attach();
  expect(a.heard()).toEqual(['83 34', '93 34']);
  await a.send(`03 ${NO_SUCH_CALL}`, `13 ${NO_SUCH_CALL}`);
  expect([b.heard().at(-1), c.heard()]).toEqual([TEMPORARY_FAILURE, [TEMPORARY_FAILURE]]);
  await d.call(a);
  expect(a.calls()).toEqual(['connected']);
});

test('a call that it still has goes on', async () => {
  const { net, a, b } = await inCall();
  await a.attach();
  await a.send('03 3d 02 e0 9e ca');
  await net.wait(60);
  expect([a.heard(), b.heard(), a.calls()]).toEqual([[], [], ['connected']]);
});

test('a handset that is silent is asked twice, however often it attaches, and then the call is cleared', async () => {
  const { net, a, b } = await inCall();
  await a.attach();
  await a.attach();
  await net.wait(19);
  expect([a.heard(), b.heard()]).toEqual([['83 34', '83 34'], []]);
  await net.wait(1);
  expect([a.heard(), b.heard()]).toEqual([['83 25 02 e2 a9'], [TEMPORARY_FAILURE]]);
});

test('in another area it is asked later, and silence ends no call', async () => {
  const { net, a, b } = await inCall();
  await a.attach({ area: 2 });
  expect(a.heard()).toEqual([]);
  await net.wait(120);
  expect([a.heard(), a.calls()]).toEqual([['83 34'], ['connected']]);
  await a.send(`03 ${NO_SUCH_CALL}`);
  expect(b.heard()).toEqual([TEMPORARY_FAILURE]);
});

test('a location update is no handover, so in another area too it is asked at once', async () => {
  const { a, b, c } = await inCall();
  a.area = 2;
  expect(await a.send('05 08 70 62 f2 10 00 01 30 08 29 26 10 00 00 00 00 10')).toContain('83 34');
  await a.send(`03 ${NO_SUCH_CALL}`);
  expect(b.heard()).toEqual([TEMPORARY_FAILURE]);
  await c.call(a);
  expect(a.calls()).toEqual(['connected']);
});

test.each([
  ['03', 1, '83 02'],
  ['13', 2, '93 02'],
])('its user can call at once, on transaction %s in area %i', async (ti, area, proceeding) => {
  const { a, b, c } = await inCall();
  await a.attach({ area });
  expect((await a.dial(c, ti)).at(-1)).toBe(proceeding);
  expect([b.heard(), a.calls()]).toEqual([[TEMPORARY_FAILURE], ['setup']]);
});
