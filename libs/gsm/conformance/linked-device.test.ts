import { LinkedDevice } from './index.ts';

const IMSI = '262010000000007';

function linked(wants) {
  const device = new LinkedDevice(1000, {
    instruct() {},
    trafficChannel: async (echo) => ({ uplink: echo, downlink: echo }),
  });
  const frames = [];
  device.connect((frame) => 'ack' in frame || 'hello' in frame || frames.push(frame), undefined, wants);
  let seq = 0;
  const hear = (frame) => device.hear(JSON.stringify({ seq: ++seq, subscriber: IMSI, area: 3, ...frame }));
  return { device, frames, hear };
}

test("a station's reports are taken, and it is sent no notice that it has not asked for", async () => {
  const { device, frames, hear } = linked([]);
  hear({ subscriber: undefined, area: undefined, lost: 'all' });
  for (const frame of [{ attach: {} }, { classmark: { ssScreening: 1 } }, { lost: 'paging' }]) hear(frame);
  expect(await device.trafficChannel()).toEqual({ uplink: false, downlink: false });
  expect([frames, await device.next(0)]).toEqual([[], undefined]);
});

test("a station that wants them is told of each registration, and to send the phone's speech back for the check", async () => {
  const { device, frames, hear } = linked(['registration', 'speech']);
  hear({ attach: {} });
  hear({ subscriber: '262010000000008', attach: {} });
  await device.trafficChannel();
  expect(frames).toMatchObject([
    { seq: 1, subscriber: IMSI, registration: { accepted: true } },
    { seq: 2, subscriber: '262010000000008', registration: { accepted: false, cause: 17 } },
    { error: `the handset under test is ${IMSI}` },
    { seq: 3, subscriber: IMSI, speech: { with: IMSI } },
    { seq: 4, subscriber: IMSI, speech: null },
  ]);
});

test('a location update that is passed up attaches the handset', async () => {
  const { device, hear } = linked([]);
  hear({ hex: '05087200f110fffe5305f401020304' });
  expect([await device.attached(0), device.subscriber, device.area]).toEqual([true, IMSI, 3]);
});
