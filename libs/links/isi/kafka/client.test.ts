import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { startMockBroker } from '../../../../test/support/broker.ts';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { startFront } from './front.fixture.ts';
import { open, optionsFor } from './kafka.fixture.ts';

describeWith('kcat')('the Kafka client', () => {
  let broker;
  let transport;
  beforeAll(async () => (broker = await startMockBroker()));
  afterEach(() => transport?.close());
  afterAll(() => broker.stop());

  test('an idle connection sets no timers', async () => {
    transport = await open(A, optionsFor(broker, { maxWait: '5s' }));
    await transport.send(B, Buffer.from('one'));
    const timers = jest.spyOn(globalThis, 'setTimeout');
    await sleep(200);
    expect(timers.mock.calls.filter(([, delay]) => delay < 1)).toEqual([]);
    timers.mockRestore();
  });

  test('a broker that will not create the topic is used if it has it', async () => {
    transport = await open(A, optionsFor(broker, { createTopics: true }));
    await until(() => !transport.problem);
    expect(transport.reported).toEqual([]);
  });

  test('with SASL set, a broker that has none is not used', async () => {
    const sasl = { mechanism: 'scram-sha-512', username: 'swmi', password: 'not for the log' };
    transport = await open(A, optionsFor(broker, { sasl }));
    await expect(transport.send(B, Buffer.from('one'))).rejects.toThrow();
    await until(() => transport.reported.length > 0);
    expect(transport.problem).toMatch(/does not support the requested API/);
  });

  test('a missing PEM file is named', async () => {
    await expect(open(A, optionsFor(broker, { ssl: { ca: '/no/such.pem' } }))).rejects.toThrow(
      /kafka.ssl.ca: .*such.pem/,
    );
  });

  describeWith('openssl')('over TLS', () => {
    let folder, ssl, pem, front, brokers;
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'swmi-kafka-'));
      const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
      const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=broker -addext subjectAltName=IP:127.0.0.1';
      execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' });
      ssl = { ca: cert, cert, key };
      pem = { ca: readFileSync(cert), cert: readFileSync(cert), key: readFileSync(key) };
      // The mock has no TLS. This stands before it, and puts its own port where the mock names itself.
      const address = (port) => `127.0.0.1\0\0${String.fromCharCode(port >> 8, port & 255)}`;
      const edit = (answer) =>
        Buffer.from(
          answer.toString('latin1').split(address(broker.port)).join(address(front.address().port)),
          'latin1',
        );
      front = createServer({ ...pem, requestCert: true }, (socket) => broker.forward(socket, edit));
      await once(front.listen(0, '127.0.0.1'), 'listening');
      brokers = [`127.0.0.1:${front.address().port}`];
    });
    afterAll(() => {
      front.close();
      rmSync(folder, { recursive: true });
    });

    test('frames pass, with a certificate on each side', async () => {
      transport = await open(A, optionsFor(broker, { brokers, ssl }));
      const heard = listenTo(transport);
      await until(() => heard.resumptions > 0);
      await transport.send(A, Buffer.from('one'));
      await until(() => heard.frames.length > 0);
      expect(heard.frames).toEqual(['one']);
    });

    test('a login by SASL is accepted, or its refusal is shown', async () => {
      const guarded = await startFront(broker, 1, (serve) => createServer(pem, serve));
      const sasl = (guarded.sasl = { mechanism: 'scram-sha-512', username: 'north', password: 'right' });
      try {
        transport = await open(A, optionsFor(broker, { brokers: guarded.brokers, createTopics: true, ssl, sasl }));
        await until(() => !transport.problem);
        guarded.sasl = { ...sasl, password: 'changed' };
        await expect(transport.send(A, Buffer.from('one'))).rejects.toThrow('failed: Invalid credentials');
      } finally {
        guarded.close();
      }
    });

    test('a broker whose certificate is not trusted is refused', async () => {
      transport = await open(A, optionsFor(broker, { brokers, ssl: true }));
      await expect(transport.send(B, Buffer.from('one'))).rejects.toThrow(/self.signed certificate/);
    });
  });
});
