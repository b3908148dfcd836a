import { setTimeout as sleep } from 'node:timers/promises';
import { SystemClock } from '#core/engine';
import { startBroker } from '../../../test/support/broker.ts';
import { describeWith } from '../../../test/support/prerequisites.ts';
import { until } from '../../../test/support/until.ts';
import { MAX_FRAME_BYTES } from './frame.ts';
import { InProcessBroker } from './index.ts';
import { open, optionsFor } from './kafka/kafka.fixture.ts';
import { A, B, numbered, TestNetwork } from './network.fixture.ts';
import { listenTo } from './receiver.fixture.ts';

const C = '234-15';

function inProcess() {
  const broker = new InProcessBroker(new SystemClock());
  return { transport: (network) => broker.transport(network), stop() {} };
}

async function kafka() {
  const broker = await startBroker(3);
  const options = optionsFor(broker);
  return { transport: (network) => open(network, options), stop: broker.stop };
}

const contract = (start) => () => {
  let broker, a, b, c, standby;
  beforeAll(async () => {
    broker = await start();
    [a, b, c, standby] = await Promise.all([A, B, C, B].map(broker.transport));
    await until(() => [a, b, c, standby].every(({ problem }) => !problem));
  });
  afterAll(async () => {
    await Promise.all([a, b, c, standby].map((transport) => transport.close()));
    await broker.stop();
  });

  test('frames reach their network alone, in order and byte for byte', async () => {
    const [atB, atC] = [listenTo(b), listenTo(c)];
    const frames = [...numbered(30), '\x00\xff\n', 'x'.repeat(MAX_FRAME_BYTES)];
    for (const frame of frames) await a.send(B, Buffer.from(frame, 'latin1'));
    await a.send(C, Buffer.from('for C'));
    await until(() => atB.frames.length >= frames.length && atC.frames.length > 0);
    expect(atB.frames).toEqual(frames);
    expect(atC.frames).toEqual(['for C']);
  });

  test('a new receiver is told at once to resume, and the old one hears no more', async () => {
    const old = listenTo(b);
    old.stop();
    const heard = listenTo(b);
    old.stop();
    expect(heard.resumptions).toBe(1);
    await a.send(B, Buffer.from('one'));
    await until(() => heard.frames.length > 0);
    expect(old.frames).toEqual([]);
  });

  test('a receiver that is busy is handed nothing more', async () => {
    const heard = listenTo(b);
    let release;
    heard.gate = new Promise((resolve) => (release = resolve));
    await a.send(B, Buffer.from('one'));
    await until(() => heard.frames.length > 0);
    await a.send(B, Buffer.from('two'));
    await sleep(100);
    expect(heard.frames).toEqual(['one']);
    release();
    await until(() => heard.frames.length > 1);
    expect(heard.frames).toEqual(['one', 'two']);
  });

  test('endpoints exchange messages both ways, and a standby takes up where the writer stopped', async () => {
    const clock = new SystemClock();
    const [here, there] = await Promise.all(
      [new TestNetwork(A, B, clock, a), new TestNetwork(B, A, clock, b)].map((network) => network.start()),
    );
    const messages = numbered(600);
    await Promise.all([here.post(...messages.slice(0, 300)), there.post('back')]);
    await until(() => there.arrived.length > 0);
    there.stop();
    await here.post(...messages.slice(300));
    there.transport = standby;
    await there.start();
    await until(() => here.status.backlog + there.status.backlog === 0);
    here.stop();
    there.stop();
    expect([there.arrived, here.arrived]).toEqual([messages, ['back']]);
  });
};

describe('in process', contract(inProcess));
(process.env.KAFKA_BROKERS ? describe : describeWith('kcat'))('over Kafka', contract(kafka));
