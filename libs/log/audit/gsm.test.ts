import { RELEASE } from '#core/engine';
import { renderText } from '#log/ladder';
import { describeWith } from '../../../test/support/prerequisites.ts';
import { dissect } from '../../../test/support/tshark.ts';
import { G, startCores } from '../../gsm/network/cores.fixture.ts';
import { capture, decideLogAgain, holdRecords, holdsCsv, ladderOf, stateOf } from './index.ts';
import { all, linesOf, opened } from './logs.fixture.ts';

/** A holds B and calls C; after 3 s shuttles back to B; after 2 s more C hangs up. */
async function shuttle() {
  const { net, a, b, c } = await startCores();
  await a.call(b);
  await a.send('03 18');
  const ofC = await a.call(c, '13');
  await net.wait(3);
  await a.send('13 18', '03 1c');
  await net.wait(2);
  await c.send(`${ofC} 25 02 e0 90`);
  await a.send('13 2d');
  const rows = net.deployments[G].store.rows.map(({ row }) => row);
  return { a, log: await opened(linesOf(rows)), call: rows.findLast(({ event }) => event.call).event.call };
}

test('a shuttle ends one hold and begins another', async () => {
  const { log, call } = await shuttle();
  const [, ...records] = (await all(holdsCsv(holdRecords(log, {})).chunks)).join('').trimEnd().split('\r\n');
  expect(records.map((line) => line.split(',').toSpliced(3, 2).slice(1, 6))).toEqual([
    ["'262010000000001", "'491700000002", '3', 'retrieved', ''],
    ["'262010000000001", "'491700000003", '2', 'cleared', 'userRequested'],
  ]);
  expect((await stateOf(log, { call })).endings).toMatchObject([
    { reason: 'userRequested' },
    { reason: 'userRequested' },
  ]);
  const report = jest.fn();
  expect((await decideLogAgain(log, report)).get(RELEASE)).toBeGreaterThan(20);
  expect(report).not.toHaveBeenCalled();
});

test("a call's parties are its subscribers, and not the number that was dialled", async () => {
  const { log, call } = await shuttle();
  const { subscribers } = await stateOf(log, { call });
  expect(subscribers.map(({ subscriber }) => subscriber)).toEqual(['262010000000001', '262010000000003']);
  const ladder = await ladderOf([log], { call }, 200);
  expect(ladder.lanes.map(({ id }) => id)).toEqual(['262010000000001', G, '262010000000003']);
  expect(renderText(ladder)).toContain(`· ${G}, for +491700000003: A call`);
});

test("a subscriber's ladder names the caller, and not the number that passed the call on", async () => {
  const { log } = await shuttle();
  const ladder = await ladderOf([log], { subscribers: ['262010000000003'] }, 200);
  expect(renderText(ladder)).toContain('SETUP from 262010000000001');
});

describeWith('tshark')('a GSM capture', () => {
  it('shows HOLD, RETRIEVE and their acknowledgements (TS 24.008 table 10.3)', async () => {
    const { a, log } = await shuttle();
    const file = Buffer.concat(await all(capture(log, { subscribers: [a.subscriber] }).chunks));
    const packets = dissect(file, ['gsmtap.uplink', 'gsm_a.dtap.msg_cc_type', '_ws.expert']).map(Object.values);
    expect(packets.filter(([, , complaint]) => complaint)).toEqual([]);
    const holdFamily = packets.filter(([, type]) => type.startsWith('0x1')).map((packet) => packet.join(' ').trim());
    expect(holdFamily).toEqual(['1 0x18', '0 0x19', '1 0x18', '1 0x1c', '0 0x19', '0 0x1d']);
  });
});
