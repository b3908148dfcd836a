import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { startMockBroker } from '../support/broker.ts';
import { until, useNodes } from '../support/node.ts';
import { inTouch, peering, peersOf } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';
import { KILLS, report } from './rounds.ts';

jest.setTimeout(180_000 + KILLS * 30_000);
const NETWORKS = ['204-1337', '262-1001'];
const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(__dirname, 'clock-back.js'))}` };

describeWith('kcat')('a writer, its standby and a peer, under load', () => {
  const serve = useNodes();
  let broker, writer, standby, peer, load;
  const ringing = [];

  const readsItsTopic = (node) => until(async () => (await peersOf(node)).transport.connected, PATIENCE);

  beforeAll(async () => {
    broker = await startMockBroker();
    const start = (network) => serve({ ...peering(broker, network, NETWORKS), timers: { alerting: '300ms' } }, { env });
    [writer, peer] = await Promise.all(NETWORKS.map(start));
    const { listen: _, ...same } = writer.config;
    standby = await serve(same, { ready: false, env });
    await inTouch(writer, peer);
    load = await startLoad([[writer, standby], [peer]]);
  });
  afterAll(async () => {
    load?.stop();
    await broker?.stop();
  });

  /** Strikes while a timer runs. Gives the times until local calls, calls to the peer, and that timer are served. */
  async function takeOver(strike) {
    await readsItsTopic(standby);
    await sleep(Math.random() * 250);
    const call = await load.ring();
    ringing.push(call.subscriber);
    const struckAt = performance.now();
    writer.child.kill(strike);
    const [local, remote] = [0, 1].map((network) => load.pairs.filter((pair) => pair.network === network));
    const served = [load.flows(local), load.flows(remote), call.ended()];
    const times = await Promise.all(served.map((done) => done.then(() => performance.now() - struckAt)));
    await until(async () => (await standby.api('GET', '/readyz')).status === 200);
    [writer, standby] = [standby, writer];
    return times;
  }

  async function expectAllServedOnce() {
    const [log] = await load.reconcile();
    const expiries = log.filter(({ input }) => input?.kind === 'timer').map(({ event }) => event.call);
    const calls = log.filter(({ subscriber, event }) => ringing.includes(subscriber) && event.type === 'CallInitiated');
    expect(expiries).toEqual(calls.map(({ event }) => event.call));
    return log;
  }

  const reportEach = (fault, rounds) =>
    ['local holds', 'holds across the ISI', 'a due timer'].forEach((what, at) =>
      report(
        `From ${fault} to ${what}, ms`,
        rounds.map((times) => times[at]),
      ),
    );

  test('when the writer is killed, the standby takes over its stations, timers and peer', async () => {
    const rounds = [];
    for (let kill = 0; kill < KILLS; kill++) {
      rounds.push(await takeOver('SIGKILL'));
      await standby.exited;
      standby = await serve(standby.config, { ready: false, env });
    }
    reportEach('kill -9', rounds);
    await expectAllServedOnce();
  });

  test('when the writer is frozen, so too, and it disturbs nothing when it wakes', async () => {
    const rounds = [];
    for (let freeze = 0; freeze < KILLS / 4; freeze++) {
      rounds.push(await takeOver('SIGSTOP'));
      standby.child.kill('SIGCONT');
      await until(async () => (await standby.api('GET', '/readyz')).body.writer === writer.url);
    }
    reportEach('the freeze', rounds);
    await expectAllServedOnce();
  });

  test('while the broker is frozen local calls go on, and afterwards each notification arrives once', async () => {
    const remote = load.pairs.find(({ network }) => network === 1);
    await broker.freeze();
    await until(async () => !(await peersOf(writer)).transport.connected, PATIENCE);
    await load.flows(load.pairs.filter(({ network }) => network === 0));
    expect(remote.other.heard.length).toBeLessThan(remote.holder.heard.length);
    broker.thaw();
    const thawedAt = performance.now();
    await load.flows();
    report('From the thaw of the broker to an empty backlog, ms', [performance.now() - thawedAt]);
    await expectAllServedOnce();
  });

  test("when the clock steps back, timers run and the log's time does not go back, across a takeover too", async () => {
    for (const node of [writer, standby]) node.child.kill('SIGUSR2');
    await Promise.all([writer, standby].map((node) => node.printed(/The clock is stepped back/)));
    const call = await load.ring();
    ringing.push(call.subscriber);
    await Promise.all([call.ended(), load.flows()]);
    await takeOver('SIGKILL');
    const times = (await expectAllServedOnce()).map(({ at }) => at);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });

  test('after all that, the audit of both networks is clean', async () => {
    load.stop();
    report('Requests answered', [load.answers]);
    await Promise.all([writer, peer].map(expectCleanAudit));
  });
});
