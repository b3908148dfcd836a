import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Air } from './air.ts';
import { compare } from './comparison.ts';
import { percentile } from './figure.ts';
import { each, onSchedule, range } from './load.ts';
import { itsi, TETRA } from './pairs.ts';
import { record, RecordedPair } from './recording.ts';
import { TOKENS, useNodes } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';

const TINY = `--no-emmett --json --seconds 0.2 --warm-up 0.1 --subscribers 20 --in-flight 4 --rate 50 --migrations 3
  --fleet 30 --events 60 --restarts 1 --calls 20 --rows 200 --population 100 --soak 0.5`.split(/\s+/);

/** Each part fails, and so the run, if the server's count of events differs from its own count of answers. */
async function bench(...parts) {
  const dir = mkdtempSync(join(tmpdir(), 'swmi-bench-'));
  try {
    const main = join(__dirname, '../../dist/test/bench/main.js');
    const { stdout } = await promisify(execFile)(process.execPath, [main, ...parts, ...TINY, '--dir', dir]);
    expect(readdirSync(dir)).toEqual([]);
    const report = JSON.parse(stdout);
    expect(report.parts.map(({ part }) => part)).toEqual(parts);
    return Object.fromEntries(report.parts.flatMap(({ figures }) => figures.map((f) => [f.measure, f.value])));
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

test('a tiny run agrees with the server on every count, and leaves nothing behind', async () => {
  const figures = await bench('holds', 'latency', 'calls', 'import', 'veteran', 'proofs', 'history', 'scale', 'soak');
  // Ten rows each, and the network's settings.
  expect(figures['The log of 10 subscribers']).toBe(101);
}, 600_000);

describeWith('kcat')('over Kafka', () => {
  test('migrations are timed', async () => {
    expect((await bench('migration'))['Migration with seven held calls: median']).toBeGreaterThan(0);
  });
});

describe('a request does not count', () => {
  const serve = useNodes();
  let node, air, failure;

  beforeAll(async () => (node = await serve()));
  afterEach(() => air.close());

  async function connected(first, hold) {
    for (const number of [first, first + 1])
      await node.api('PUT', `/v1/subscribers/${itsi(number)}`, { body: { hold } });
    let fail;
    failure = new Promise((resolve) => (fail = resolve));
    air = await Air.open({ fail, atEnd() {} }, { url: node.url, stationToken: TOKENS['site-1'] });
    const pair = TETRA.pair(air, first);
    await pair.attach();
    await pair.connect();
    return pair;
  }

  test('if it is refused', async () => {
    const pair = await connected(0, false);
    expect((await Promise.race([pair.toggle(), failure])).message).toMatch(/awaited INVOKE confirm.*not subscribed/);
  });

  test('if it is recorded, and its answer differs from the one that the radio accepted', async () => {
    const radios = await connected(4, true);
    const [pair] = await record(air, [radios], 1);
    await pair.toggle().then(() => pair.toggle());
    await node.api('PUT', `/v1/subscribers/${itsi(4)}`, { body: { hold: false } });
    expect((await Promise.race([pair.toggle(), failure])).message).toMatch(`${itsi(4)} was not owed`);
  });

  test('until the other party has been told', async () => {
    const pair = await connected(2, true);
    air.tap = ({ subscriber }) => subscriber === itsi(2);
    const counted = jest.fn();
    void pair.toggle().then(counted);
    await air.stored();
    await new Promise(setImmediate);
    expect((await node.api('GET', `/v1/subscribers/${itsi(2)}/held-calls`)).body.count).toBe(1);
    expect(counted).not.toHaveBeenCalled();
  });
});

test('a recorded request is over when each party has been told, once', async () => {
  const pair = new RecordedPair({ links: [] });
  const [ack, notice] = [
    { hex: 'a0', bits: 4 },
    { hex: 'b0', bits: 4 },
  ];
  pair.exchanges.push({ answers: [ack, notice] });
  const counted = jest.fn();
  const over = pair.toggle().then(counted);
  expect([pair.hear(0, { ...ack, bits: 5 }), pair.hear(0, ack), pair.hear(0, ack)]).toEqual([false, true, false]);
  await new Promise(setImmediate);
  expect(counted).not.toHaveBeenCalled();
  expect(pair.hear(1, notice)).toBe(true);
  await over;
});

test('a comparison is of medians, is above 1 where ours is the better, and has targets only against the release', () => {
  const rounds = (...pairs) =>
    pairs.map(([rate, time]) => [
      { measure: 'Holds and retrievals', value: rate, unit: 'a second' },
      { measure: 'Wait', value: time, unit: 'ms' },
      { measure: 'Wait', value: 10 * time, unit: 'ms' },
    ]);
  const [ours, theirs] = [rounds([120, 1], [900, 2], [110, 9]), rounds([100, 6], [100, 6], [1, 6])];
  expect(compare('holds', '58593b0', ours, theirs)).toMatchObject([
    { timesAsGood: 1.2, target: { atLeast: 1.33 }, met: false },
    { ours: 2, theirs: 6, timesAsGood: 3, met: undefined },
    { ours: 20, theirs: 60 },
  ]);
  expect(compare('holds', '0000000', ours, theirs)[0].target).toBeUndefined();
});

test('a stall counts against every request that fell due during it', async () => {
  let stall = new Promise((resolve) => setTimeout(resolve, 300));
  const times = await onSchedule(['pair'], { rate: 100, warmUp: 0, seconds: 0.1 }, async () => {
    await stall;
    stall = undefined;
  });
  expect(times).toHaveLength(10);
  expect(percentile(times, 10)).toBeGreaterThan(100);
});

test('each item is worked on once, however the work overtakes', async () => {
  const done = [];
  await each(range(20), 7, (item) =>
    new Promise((resolve) => setTimeout(resolve, item % 3)).then(() => done.push(item)),
  );
  expect(done.sort((a, b) => a - b)).toEqual(range(20));
});
