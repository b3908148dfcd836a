import { NETWORK_STREAM } from '#core/engine';
import { area, startSwmis, X } from '../../tetra/network/swmis.fixture.ts';

/** Three calls: at `site` in area 1, at `site` in area 2, and at `other` in area 1. */
async function threeCalls() {
  const net = await startSwmis({ [X]: { areas: [area(1, 1), area(2, 1)] } });
  const radios = await net.radios(X, X, X, X, X, X);
  for (const radio of radios.slice(2, 4)) await radio.roam(2);
  for (const radio of radios.slice(4)) {
    const { raw } = radio;
    radio.raw = (message) => raw({ station: 'other', ...message });
  }
  for (const caller of [0, 2, 4]) await radios[caller].holdCallsTo(radios[caller + 1]);
  const swmi = net.swmis[X];
  return {
    net,
    swmi,
    radios,
    reset: (frame) => swmi.engine.submit(NETWORK_STREAM, { kind: 'reset', station: 'site', seq: ++swmi.seq, ...frame }),
    calls: () => radios.map((radio) => radio.view().calls.length),
  };
}

test.each([false, true])("a reset ends that station's calls and no others (new writer: %p)", async (restarted) => {
  const { net, swmi, reset, calls } = await threeCalls();
  if (restarted) await swmi.restart();
  await reset({ areas: [2] });
  expect(calls()).toEqual([1, 1, 0, 0, 1, 1]);
  await reset();
  expect(calls()).toEqual([0, 0, 0, 0, 1, 1]);
  await reset({ station: 'other', seq: undefined });
  net.expectAllFreed();
});

test('a reset takes effect once, and before the frames that follow it', async () => {
  const { swmi, radios, reset, calls } = await threeCalls();
  await swmi.restart();
  const seq = swmi.seq + 1;
  await Promise.all([reset(), radios[0].dial(radios[1])]);
  await swmi.restart();
  expect(await reset({ seq })).toEqual({ status: 'repeat' });
  expect(calls()).toEqual([1, 1, 0, 0, 1, 1]);
});

test("a reset's number is stored after all its losses, so one that is cut short is sent again", async () => {
  const { swmi, reset } = await threeCalls();
  const from = swmi.store.rows.length;
  await reset();
  const rows = swmi.store.rows.slice(from).map(({ row }) => row);
  expect(rows.filter(({ input }) => input?.seq)).toEqual([rows.at(-1)]);
  await swmi.restart();
  expect(swmi.engine.cursors.stations.get('site')).toBe(swmi.seq);
});

test('a reset that names an unknown area is refused whole', async () => {
  const { reset, calls } = await threeCalls();
  expect(await reset({ areas: [1, 9] })).toMatchObject({ reason: 'areas: this network has no location area 9' });
  expect(calls()).toEqual([1, 1, 1, 1, 1, 1]);
});

test('a flood of resets is refused', async () => {
  const { reset } = await threeCalls();
  const outcomes = await Promise.all(Array.from({ length: 1002 }, () => reset()));
  expect(outcomes.slice(-2)).toMatchObject([{ status: 'stored' }, { status: 'refused', code: 'overLimit' }]);
});
