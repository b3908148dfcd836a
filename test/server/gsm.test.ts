import { pcap } from '#log/capture';
import { swmi, useNodes } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';
import { bareStation } from '../support/station.ts';
import { dissect } from '../support/tshark.ts';

const serve = useNodes();
const [A, B, C] = ['262010000000001', '262010000000002', '262010000000003'];
const subscriptionOf = (imsi) => ({
  msisdn: `49170000000${imsi.at(-1)}`,
  hold: true,
  callWaiting: { provisioned: true, active: [] },
});

let node, station;
const get = async (path) => (await node.api('GET', `/v1/${path}`)).body;

/** B switches call waiting on and talks to A. C calls and waits; B holds A, answers C, and swaps back. */
beforeAll(async () => {
  node = await serve({ network: '262-1', kind: 'gsm' });
  station = await bareStation(node);
  for (const imsi of [A, B, C]) {
    await node.api('PUT', `/v1/subscribers/${imsi}`, { body: subscriptionOf(imsi) });
    await station.uplink(imsi, { attach: { ssScreening: 1 } });
  }
  const story = [
    [B, '0b 3b 1c 10 a1 0e 02 01 01 02 01 0c 30 06 04 01 41 83 01 11 7f 01 00'],
    [B, '03 05 04 01 a0 5e 07 91 94 71 00 00 00 10'],
    [A, '83 08', '83 01', '83 07'],
    [B, '03 0f'],
    [C, '03 05 04 01 a0 5e 07 91 94 71 00 00 00 20'],
    [B, '93 08 08 02 e0 91', '93 01', '03 18', '93 07'],
    [C, '03 0f'],
    [B, '93 18', '03 1c', '93 34', '93 1c'],
  ];
  for (const [imsi, ...messages] of story) {
    for (const octets of messages) await station.uplink(imsi, { hex: octets.replaceAll(' ', '') });
  }
});

test('an operator sees the held call, and what the handset has switched on', async () => {
  expect(await get(`subscribers/${B}/held-calls`)).toMatchObject({
    count: 1,
    max: 1,
    peak: 1,
    calls: [{ callId: 1, otherParty: '491700000003' }],
  });
  expect(await get(`subscribers/${B}`)).toMatchObject({
    ...subscriptionOf(B),
    callWaiting: { provisioned: true, active: ['speech'] },
  });
});

test('an operator finds subscribers, holders and calls by IMSI or by number', async () => {
  for (const search of [C, '491700000003', '%2B49%20170%200000003', '0049-170-0000003']) {
    expect((await get(`subscribers?search=${search}`)).items).toMatchObject([{ subscriber: C }]);
    expect((await get(`holders?party=${search}`)).items).toMatchObject([{ holder: B, party: C }]);
  }
  expect((await get('subscribers?atLimit=true')).items).toMatchObject([{ subscriber: B }]);
  expect((await get('calls?live=true')).items).toMatchObject([
    { from: C, to: B, state: 'held', subscribers: [C, B] },
    { from: B, to: A, state: 'active' },
  ]);
  expect((await get('areas')).items[0]).toMatchObject({ registered: 3, held: 1, identifiers: null });
});

test('a number that is taken is refused with 409', async () => {
  const answer = await node.api('PUT', '/v1/subscribers/262010000000004', { body: subscriptionOf(A) });
  expect(answer).toMatchObject({ status: 409, body: { detail: `msisdn: +491700000001 belongs to ${A}` } });
  expect((await node.api('GET', '/v1/subscribers/262010000000004')).status).toBe(404);
});

test('the log is whole', async () => {
  expect(await swmi(['audit', 'verify', '--config', node.configFile])).toMatchObject({ status: 0 });
});

describeWith('tshark')('Wireshark', () => {
  const FIELDS = {
    type: 'gsm_a.dtap.msg_cc_type',
    from: 'gsm_a.dtap.clg_party_bcd_num',
    signal: 'gsm_a.dtap.signal_value',
    cause: 'gsm_a.dtap.cause',
    auxiliary: 'gsm_a.dtap.hold_auxiliary_state',
    onHold: 'gsm_ss.callOnHold_Indicator',
    waiting: 'gsm_ss.callIsWaiting_Indicator_element',
    ssStatus: 'gsm_map.ss.ss_Status',
    complaint: '_ws.expert.message',
  };

  test('reads what the network sent as the standard means it', () => {
    const sent = station.downlinks();
    const capture = pcap(
      sent.map(({ subscriber, hex }) => ({ at: 0, kind: 'gsm', direction: 'down', subscriber, hex })),
    );
    const read = dissect(capture, Object.values(FIELDS)).map((packet, index) => {
      const found = Object.entries(FIELDS).flatMap(([name, field]) =>
        packet[field] ? `${name}=${packet[field]}` : [],
      );
      return [sent[index].subscriber, found.join(' ')];
    });
    expect(read).toEqual([
      [B, 'ssStatus=05'],
      [B, 'type=0x02'],
      [A, 'type=0x05 from=491700000002'],
      [B, 'type=0x01'],
      [A, 'type=0x0f'],
      [B, 'type=0x07'],
      [C, 'type=0x02'],
      [B, 'type=0x05 from=491700000003 signal=0x07'],
      [C, 'type=0x01 waiting=1'],
      [B, 'type=0x19'],
      [A, 'type=0x3a onHold=1'],
      [B, 'type=0x0f'],
      [C, 'type=0x07'],
      [B, 'type=0x19'],
      [B, 'type=0x1d'],
      [C, 'type=0x3a onHold=1'],
      [A, 'type=0x3a onHold=0'],
      [B, 'type=0x3d cause=0x1e auxiliary=2'],
      [B, 'type=0x1e cause=0x1d'],
    ]);
  });
});
