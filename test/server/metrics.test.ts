import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { newKeys } from '#log/audit';
import { saved } from '../../libs/log/audit/logs.fixture.ts';
import { until, useNodes } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';

const RULES = join(__dirname, '../../monitoring/alerts.yaml');
const rules = parse(readFileSync(RULES, 'utf8')).groups.flatMap((group) => group.rules);

const serve = useNodes();
let node;
beforeAll(async () => (node = await serve({ audit: { key: saved(newKeys().privateKey) } })));

const scrape = async () => (await node.api('GET', '/metrics', { as: 'viewer' })).body;
const SERIES = [
  'swmi_held_calls',
  'swmi_active_calls',
  'swmi_events_total{type="CallHeld"}',
  'swmi_refusals_total{reason="notSubscribed"}',
];
async function values() {
  const samples = new Map((await scrape()).split('\n').map((line) => line.split(' ')));
  return SERIES.map((name) => Number(samples.get(name)));
}

test('the series start at zero and follow the calls, and a new writer knows the calls that stand', async () => {
  expect(await values()).toEqual([0, 0, 0, 0]);
  const air = await onTheAir(node);
  const [a, b, c] = await Promise.all([1, 2, 3].map((n) => air.radio(`204-1337-100${n}`)));
  await a.calls(b);
  await a.holds();
  await a.calls(c);
  await node.api('PUT', '/v1/subscribers/204-1337-1001', { body: { hold: false } });
  await a.holds().catch(() => undefined);
  await until(async () => (await values()).join() === '1,1,1,1');
  air.close();
  await node.stop();
  node = await serve(node.config);
  expect(await values()).toEqual([1, 1, 0, 0]);
  const { items } = (await node.api('GET', '/v1/load?step=day', { as: 'viewer' })).body;
  expect(items.at(-1)).toEqual({ at: expect.stringMatching(/T00:00:00.000Z$/), peakHeld: 1, peakActive: 1 });
});

test('every metric that an alert names is one that a node has', async () => {
  const text = await scrape();
  const named = rules.flatMap(({ expr }) => expr.match(/swmi_\w+(\{.*?\})?/g));
  expect(named.filter((name) => !text.includes(`\n${name}`) && !text.includes(`# TYPE ${name} `))).toEqual([]);
});

describeWith('promtool', 'prometheus')('promtool', () => {
  test('finds nothing wrong with the metrics', async () => {
    const result = spawnSync('promtool', ['check', 'metrics'], { input: await scrape(), encoding: 'utf8' });
    expect(result).toMatchObject({ status: 0, stderr: '' });
  });
});
