import { SystemClock } from '#core/engine';
import { startMockBroker } from '../../../../test/support/broker.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B, TestNetwork } from '../network.fixture.ts';
import { startFront } from './front.fixture.ts';
import { open, optionsFor } from './kafka.fixture.ts';
import { topicOf } from './options.ts';

/**
 * Runs a test with a broker of its own. Never use `test.concurrent` for it: once one such test has ended, jest
 * refuses `require` in the others, and kafkajs requires each kind of request when it first sends one.
 */
export const withBroker =
  (body, size = 0) =>
  async () => {
    const broker = await startMockBroker();
    const front = await startFront(broker, size);
    const options = optionsFor(broker, size > 0 ? { brokers: front.brokers, createTopics: true } : {});
    const cleanUps = [front.close];
    async function transport(network, changes = {}) {
      const opened = await open(network, { ...options, ...changes });
      cleanUps.push(() => opened.close());
      return opened;
    }
    async function networks(changes = {}) {
      const start = async (network, peer) =>
        new TestNetwork(network, peer, new SystemClock(), await transport(network, changes)).start();
      const both = await Promise.all([start(A, B), start(B, A)]);
      cleanUps.push(() => both.forEach((network) => network.stop()));
      return both;
    }
    try {
      await body({ broker, front, topic: topicOf(options, B), transport, networks, cleanUps });
    } finally {
      await Promise.all(cleanUps.map((cleanUp) => cleanUp()));
      await broker.stop();
    }
  };

/** The same, with the broker shown as a cluster of this size. */
export const withFront = (size, body) => withBroker(body, size);

export const greeted = (...networks) => until(() => networks.every(({ status }) => status.heardAt));
