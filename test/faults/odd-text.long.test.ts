import { topicOf, writeFrame } from '#links/isi';
import { produce, startMockBroker } from '../support/broker.ts';
import { importInto } from '../support/fleet.ts';
import { until, useNodes } from '../support/node.ts';
import { inTouch, PEER_SECRET, peering, peersOf } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { bareStation } from '../support/station.ts';
import { attach, callIdOf, connect, invoke, newCall, newSubscriber } from '../support/tetra-pdus.ts';
import { expectCleanAudit } from './load.ts';
import { logOf } from './log.ts';

const [HERE, PEER] = ['204-1337', '262-1001'];

/** What PostgreSQL refuses in `text` or `json`, and what parts the values of a batch. */
const ODD = ['\0', '\ud800', '\n'];

/** The value once for each text in it, with `odd` added to that text. */
function spoilt(value, odd) {
  if (typeof value === 'string') return [value + odd];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    spoilt(member, odd).map((changed) => Object.assign(structuredClone(value), { [key]: changed })),
  );
}

describeWith('kcat')('a NUL, a lone surrogate or a line break', () => {
  const serve = useNodes();
  let broker, node, station;
  beforeAll(async () => {
    broker = await startMockBroker();
    node = await serve(peering(broker, HERE, [PEER]));
    station = await bareStation(node);
  });
  afterAll(() => broker.stop());
  afterEach(async () => expect((await node.api('GET', '/metrics')).body).toMatch(/^swmi_writer_terms 1$/m));

  test.each(ODD)('%j from a station or an operator is refused', async (odd) => {
    const id = `${HERE}-1${odd}1`;
    expect(await station.uplink(id, attach)).toMatchObject([{ error: expect.stringMatching(/^subscriber: /) }]);
    const answers = [
      await node.api('PUT', `/v1/subscribers/${encodeURIComponent(id.toWellFormed())}`, { body: { hold: true } }),
      await node.api('PUT', `/v1/subscribers/${HERE}-1`, { body: { hold: true, [odd]: odd } }),
      await importInto(node, `subscriber,hold\n"${id}",yes\n`),
    ];
    expect(answers.map(({ status }) => status >= 400 && status < 500)).toEqual([true, true, true]);
  });

  test("in any text of a peer's message is stored or parked, and every list can still be read", async () => {
    await newCall(node, station);
    const log = await logOf(node.config);
    const { message } = log.flatMap(({ mail = [] }) => mail).find(({ message }) => message.pdu === 'SETUP');
    const setup = { from: `${PEER}-7`, to: '', message: JSON.parse(JSON.stringify(message).replaceAll(HERE, PEER)) };
    const messages = [];
    for (const envelope of ODD.flatMap((odd) => spoilt(setup, odd))) {
      const seq = messages.length + 1;
      messages.push({ ...envelope, seq, position: seq, to: (await newSubscriber(node, station)).id + envelope.to });
    }
    await inTouch(node);
    const [sent, heard] = [messages.length, station.downlinks().length];
    const frame = { version: 1, from: PEER, to: HERE, incarnation: 1, toIncarnation: log[0].at, first: 1, sent };
    await produce(broker, topicOf(broker.config, HERE), writeFrame({ ...frame, messages }, PEER_SECRET), '-p', '0');
    await until(async () => (await peersOf(node)).items[0].received === sent);
    for (const offer of station.downlinks().slice(heard)) {
      for (const pdu of [connect, invoke]) await station.uplink(offer.subscriber, pdu(callIdOf(offer)));
    }

    const lists = 'summary subscribers calls held-calls identifiers timers parked counts events events?type=CallHeld';
    for (const path of [...lists.split(' '), `holders?party=${PEER}-7`, 'events?reason=busy', 'audit/holds']) {
      expect([path, (await node.api('GET', `/v1/${path}`)).status]).toEqual([path, 200]);
    }
    await expectCleanAudit(node);
  });
});
