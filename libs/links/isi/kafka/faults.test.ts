import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import { produce } from '../../../../test/support/broker.ts';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B, numbered } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import './codecs.ts';
import { greeted, withBroker } from './faults.fixture.ts';

describeWith('kcat')('over Kafka', () => {
  test(
    'records that librdkafka has compressed are read, whatever the codec',
    withBroker(async ({ broker, topic, transport }) => {
      const heard = listenTo(await transport(B));
      await until(() => heard.resumptions > 0);
      const codecs = ['gzip', 'lz4', 'snappy', 'zstd'];
      const records = codecs.map((codec) => numbered(20_000).join(codec));
      for (const [at, codec] of codecs.entries()) {
        await produce(broker, topic, records[at], '-p', '0', '-X', `compression.codec=${codec}`);
      }
      await until(() => heard.frames.length === codecs.length);
      expect(heard.frames).toEqual(records);
    }),
  );

  test("Snappy is also read in the framing of Java's library", () => {
    // A header, then two blocks: each a length, the size when unpacked, and one literal.
    const framed = '82534e41505059000000000100000001' + '00000005' + '0308616263' + '00000004' + '02046465';
    const { decompress } = CompressionCodecs[CompressionTypes.Snappy]();
    expect(decompress(Buffer.from(framed, 'hex')).toString()).toBe('abcde');
  });

  test(
    'a batch that cannot be unpacked is reported and passed over, and nothing is lost',
    withBroker(async ({ broker, topic, networks, cleanUps }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      const codec = jest.spyOn(CompressionCodecs, CompressionTypes.LZ4).mockImplementation(() => {
        throw new Error('it is damaged');
      });
      cleanUps.push(() => codec.mockRestore());
      await produce(broker, topic, 'Hello? '.repeat(50), '-z', 'lz4');
      await until(() => b.transport.reported.length > 0);
      await a.post('one', 'two');
      await until(() => a.status.backlog === 0);
      expect(b.arrived).toEqual(['one', 'two']);
      expect([b.transport.reported, b.transport.problem]).toEqual([[`Cannot read ${topic}: it is damaged`], undefined]);
    }),
  );

  test(
    'a record that cannot be read is parked, and its partition goes on',
    withBroker(async ({ broker, topic, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      for (const partition of '0123') await produce(broker, topic, 'Hello?', '-p', partition);
      await a.post('one');
      await until(() => b.endpoint.badFrames === 4 && a.status.backlog === 0);
      expect(b.arrived).toEqual(['one']);
      expect([...b.storage.parked.values()]).toMatchObject([{ reason: expect.stringMatching(/^Unreadable/), size: 6 }]);
    }),
  );

  test(
    'sends that have failed go from the log, in order, once the broker is there',
    withBroker(async ({ broker, networks, cleanUps }) => {
      let present = false;
      const door = createServer((socket) => (present ? broker.forward(socket) : socket.resetAndDestroy()));
      await once(door.listen(0, '127.0.0.1'), 'listening');
      cleanUps.push(() => door.close());
      const [a, b] = await networks({ brokers: [`127.0.0.1:${door.address().port}`] });
      await a.post('one');
      await until(() => a.status.problem && a.transport.reported.length > 0);
      await a.post('two');
      expect(a.status).toMatchObject({ backlog: 2, problem: expect.stringContaining('Connection error') });
      present = true;
      await until(() => a.status.backlog === 0);
      expect(b.arrived).toEqual(['one', 'two']);
    }),
  );

  test(
    'closing fails a send that waits for a frozen broker',
    withBroker(async ({ broker, transport }) => {
      const a = await transport(A);
      await a.send(B, Buffer.from('one'));
      await broker.freeze();
      const sending = a.send(B, Buffer.from('two'));
      await sleep(50);
      await Promise.all([a.close(), expect(sending).rejects.toThrow('The client is closed')]);
    }),
  );
});
