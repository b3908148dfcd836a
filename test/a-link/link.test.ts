import { once } from 'node:events';
import { LIMITS } from '../../libs/links/a-interface/limits.ts';
import { ANN, BEN, eachOnBench } from './bench.ts';
import { bssmap, CLEAR_COMMAND, completeLayer3, dtap, hex, locationUpdate, udt } from './scripted-bsc.ts';

let bench;
eachOnBench((fresh) => (bench = fresh));

const RESET = bssmap('30 04 01 20');
const FAILURE = bssmap('20 04 01 20');
const reasons = () => bench.logged.flatMap(({ reason }) => reason ?? []);

test('a BSC is asked who it is, and reset until it acknowledges', async () => {
  const bsc = bench.connect();
  await bench.settle();
  bsc.send('05 0005 01 62736300', 'fe');
  await bench.wait(5);
  expect([bsc.control, bsc.heard()]).toEqual([
    ['040101', '06'],
    [RESET, RESET],
  ]);
  bsc.send(udt(bssmap('31')));
  await bench.wait(10);
  expect(bsc.heard()).toEqual([]);
});

test("a BSC's own RESET is acknowledged, to the address that it came from", async () => {
  bench.bsc.send(udt(RESET));
  await bench.settle();
  expect(bench.bsc.sccp).toEqual([hex('09 00 03 07 0b 04 43bb00fe 04 43b900fe 03 000131')]);
});

test('a silent connection is tested each minute, and a test is answered unless it may be the answer', async () => {
  const ann = await bench.calling(ANN);
  const test = () => bench.bsc.send(`10 ${ann.theirs} ${ann.reference} 02 0000 00`);
  await bench.wait(120);
  expect(ann.heard()).toEqual(['IT', 'IT']);
  for (let sent = 0; sent < 3; sent++) test();
  await bench.settle();
  expect(ann.heard()).toEqual(['IT', 'IT']);
});

test('a connection that only the BSC knows is released', async () => {
  bench.bsc.send('10 ffffff 777777 02 0000 00');
  bench.bsc.send('04 ffffff 888888 00 00');
  await bench.settle();
  expect(bench.bsc.sccp).toEqual([hex('04 777777 ffffff 05 01 00'), hex('05 888888 ffffff')]);
});

test('a peer that gives no name is dropped, and so is a BSC that stops answering', async () => {
  const nameless = bench.connect();
  await bench.calling(ANN);
  bench.bsc.answersPings = true;
  await bench.wait(10);
  await nameless.closed;
  bench.bsc.answersPings = false;
  // Settling with it would be a sign of life.
  bench.bscs.length = 0;
  await bench.wait(40);
  await bench.bsc.closed;
  expect(await bench.uplinks()).toEqual([{ subscriber: ANN, lost: 'contact' }]);
  expect(reasons()).toEqual(['it has not said who it is', 'it has fallen silent']);
});

test('malformed and unknown messages are logged, and the call beside them goes on', async () => {
  const ann = await bench.calling(ANN);
  const { bsc } = bench;
  for (const text of ['', 'ff', '06 ffffff 00 01 01 00', '09 00 ff', udt(bssmap('32 04 01 20'))]) bsc.send(text);
  for (const stream of ['ee', 'fe', 'fc']) bsc.send('ab'.repeat(0xffff), stream);
  for (const bssap of ['00', bssmap('7e'), dtap('03'), '0103 02 0901', bssmap('31')]) ann.send(bssap);
  const garbled = bsc.open(bssmap('57 05 08 00'));
  ann.say('0318');
  expect(await bench.uplinks()).toEqual([{ subscriber: ANN, area: 1, hex: '0318' }]);
  expect([ann.heard(), garbled.heard()]).toEqual([[], [bssmap('20 04 01 60')]]);
  expect(reasons()).toHaveLength(14);
});

test('a flood of bad messages is counted, and not logged line by line', async () => {
  for (let sent = 0; sent < LIMITS.complaints + 7; sent++) bench.bsc.send('ff');
  await bench.wait(10);
  expect(reasons()).toHaveLength(LIMITS.complaints);
  expect(bench.logged.at(-1)).toMatchObject({ count: 7 });
});

test('a BSC has only so many connections, and another BSC is served meanwhile', async () => {
  const connections = Array.from({ length: LIMITS.connectionsPerBsc + 1 }, () => bench.bsc.open());
  await bench.open(locationUpdate(BEN), { bsc: await bench.addBsc() });
  expect(connections.flatMap((connection) => connection.heard())).toEqual(['CREF']);
  expect(await bench.uplinks()).toEqual([{ subscriber: BEN, area: 1, attach: {} }]);
});

test('there are only so many BSCs', async () => {
  await Promise.all(Array.from({ length: LIMITS.bscs - 1 }, () => once(bench.connect(), 'frame')));
  const surplus = bench.connect();
  await surplus.closed;
  expect(surplus.control).toEqual([]);
});

test('a BSC that reads nothing is dropped', async () => {
  await bench.calling(ANN);
  bench.bscs.pop().socket.pause();
  const facility = Array(2000).fill(`833a ${'00'.repeat(240)}`);
  for (let batch = 0; batch < 100 && reasons().length === 0; batch++) await bench.down(ANN, ...facility);
  bench.bsc.socket.destroy();
  expect(reasons()).toEqual(['it has left too much unread']);
});

test('a handset whose messages pile up for the deployment is cleared, and no other', async () => {
  const [ann, ben] = [await bench.calling(ANN), await bench.calling(BEN)];
  bench.stores = false;
  for (let sent = 0; sent < 2 * LIMITS.unstoredPerConnection; sent++) ann.say('0334');
  ben.say('0318');
  expect((await bench.uplinks()).slice(LIMITS.unstoredPerConnection)).toEqual([
    { subscriber: ANN, lost: 'contact' },
    { subscriber: BEN, area: 1, hex: '0318' },
  ]);
  expect([ann.heard(), ben.heard()]).toEqual([[FAILURE], []]);
  await bench.down(BEN, '832a');
  expect(ben.heard().at(-1)).toBe(CLEAR_COMMAND);
});

test('a BSC whose messages pile up for the deployment has no more taken, and another is served', async () => {
  const ben = await bench.calling(BEN, { bsc: await bench.addBsc() });
  const flood = await bench.open(locationUpdate(ANN));
  await bench.uplinks();
  bench.stores = false;
  const again = completeLayer3(locationUpdate(ANN));
  for (let sent = 0; sent <= LIMITS.unstoredPerBsc; sent++) flood.send(again);
  await bench.settle();
  ben.say('0318');
  expect((await bench.uplinks()).slice(LIMITS.unstoredPerBsc)).toEqual([{ subscriber: BEN, area: 1, hex: '0318' }]);
  expect([flood.heard(), ben.heard()]).toEqual([[FAILURE], []]);
});

test('a clean stop ends the calls on both sides', async () => {
  const ann = await bench.calling(ANN);
  const told = once(bench.link, 'message');
  await bench.msc.stop();
  await bench.bsc.closed;
  expect(JSON.parse((await told)[0])).toMatchObject([{ subscriber: ANN, lost: 'contact' }]);
  expect(ann.heard()).toEqual([FAILURE]);
});
