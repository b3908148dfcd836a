import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { until } from './until.ts';

/** The `kafka` key of a configuration. Its topics are new, so suites can share a broker. */
const configFor = (brokers: string[], createTopics: boolean) => ({
  brokers,
  createTopics,
  topicPrefix: `test-${randomUUID()}`,
  // The mock answers an empty fetch only when this has passed, so each hop takes up to this long.
  maxWait: '40ms',
});

/** librdkafka's mock cluster, which kcat runs on free loopback ports. `port` is its first broker's. */
export async function startMockBroker(size = 1) {
  // kcat insists on an address, and the mock replaces it.
  const args = ['-P', '-b', '127.0.0.1:1', '-X', `test.mock.num.brokers=${size}`, '-t', 'keep'];
  // It lives while its input is open, so it cannot outlive this process.
  const kcat = spawn('kcat', args, { stdio: ['pipe', 'ignore', 'pipe'] });
  const exited = once(kcat, 'exit');
  const port = await new Promise<number>((resolve, reject) => {
    createInterface(kcat.stderr).on('line', (line) => {
      const match = /replaced with 127\.0\.0\.1:(\d+)/.exec(line);
      if (match) resolve(Number(match[1]));
    });
    exited.then(() => reject(new Error('kcat ended before it had started a mock cluster')), reject);
  });
  return {
    port,
    config: configFor([`127.0.0.1:${port}`], false),
    /** A signal reaches each thread in its own time, and until then that one may still answer. */
    async freeze() {
      kcat.kill('SIGSTOP');
      const tasks = `/proc/${kcat.pid}/task`;
      const stopped = (task: string) => /\) T /.test(readFileSync(`${tasks}/${task}/stat`, 'utf8'));
      if (existsSync(tasks)) await until(() => readdirSync(tasks).every(stopped));
    },
    thaw: () => kcat.kill('SIGCONT'),
    /** Joins a socket to the broker, for a test that stands in front of it. */
    forward(socket: Socket, edit = (answer: Buffer) => answer) {
      const upstream = connect(port, '127.0.0.1').setNoDelay();
      socket.setNoDelay().pipe(upstream);
      upstream.on('data', (answer) => socket.write(edit(answer)));
      for (const side of [socket, upstream]) {
        side.on('error', () => {}).on('close', () => [socket, upstream].forEach((each) => each.destroy()));
      }
    },
    async stop() {
      kcat.kill('SIGKILL');
      await exited;
    },
  };
}

/** The brokers in KAFKA_BROKERS if that is set, else the mock. Only the mock can be frozen. */
export async function startBroker(size = 1) {
  const brokers = process.env.KAFKA_BROKERS?.split(',');
  return brokers ? { config: configFor(brokers, true), stop: async () => {} } : startMockBroker(size);
}

type Broker = Awaited<ReturnType<typeof startBroker>>;

/** Writes one record with kcat, as a stranger to the networks would. */
export async function produce({ config }: Broker, topic: string, bytes: Buffer | string, ...options: string[]) {
  const kcat = spawn('kcat', ['-P', '-b', config.brokers.join(), '-t', topic, '-D', '\\xff\\xfe', ...options], {
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  kcat.stdin.end(bytes);
  const [code] = await once(kcat, 'exit');
  if (code !== 0) throw new Error(`kcat could not write to ${topic}`);
}
