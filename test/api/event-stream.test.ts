import { fleetOf, importInto, positionOf } from '../support/fleet.ts';
import { launch, until, useNodes } from '../support/node.ts';
import { admitted, listen, positions, range, request } from './event-readers.ts';

const serve = useNodes();
const limits = { streams: 3, ping: '500ms' };
let writer, standby;
let nextSsi = 1;

beforeAll(async () => {
  writer = await serve({ limits });
  standby = await serve({ limits, database: writer.config.database }, { ready: false });
});

async function provision(count) {
  const file = fleetOf(count, (nextSsi += count) - count);
  expect((await importInto(writer, file)).body).toMatchObject({ new: count });
}

test('starts with the next event, and says at once where that is', async () => {
  const head = await positionOf(writer);
  const reader = await listen(writer);
  expect(reader.response.headers['content-type']).toMatch(/^text\/event-stream/);
  await until(() => reader.lastId === head);
  await provision(1);
  await until(() => reader.events.length > 0);
  expect(reader.events).toEqual((await writer.api('GET', `/v1/events?after=${head}`)).body.items);
});

test('resumes without gaps or repeats while the log grows, on the writer and the standby in turn', async () => {
  const last = (await positionOf(writer)) + 3000;
  const writing = provision(3000);
  const seen = [];
  for (let turn = 0, lastId = 0; lastId < last; turn++) {
    const reader = await listen([writer, standby][turn % 2], '?after=0', { 'last-event-id': String(lastId) });
    await until(() => reader.events.length > 0);
    reader.response.destroy();
    seen.push(...reader.events);
    lastId = reader.lastId;
  }
  await writing;
  expect(positions(seen)).toEqual(range(0, last));
});

test('filters, and moves the place to resume from past what it leaves out', async () => {
  const subscriber = `204-1337-${nextSsi + 5}`;
  const reader = await listen(standby, `?after=0&subscriber=${subscriber}&type=SubscriberProvisioned`);
  await provision(10);
  const head = await positionOf(writer);
  await until(() => reader.lastId === head);
  expect(reader.events).toMatchObject([{ subscriber, by: 'operator' }]);
});

test('refuses a position that the log has not reached, or that is none', async () => {
  expect((await request(writer, '?after=999999999')).statusCode).toBe(409);
  expect((await request(writer, '', { 'last-event-id': 'x' })).statusCode).toBe(400);
});

test('has a bound on readers', async () => {
  const [first] = await Promise.all([1, 2, 3].map(() => admitted(standby)));
  expect((await request(standby)).statusCode).toBe(503);
  first.destroy();
  await admitted(standby);
});

test('swmi follow goes on through a restart of its node', async () => {
  const after = await positionOf(writer);
  const follow = launch(['follow', '--json', '--after', String(after), '--config', standby.configFile]);
  try {
    await provision(2);
    await follow.printed(new RegExp(`"position":${after + 2}`));
    expect(await standby.stop()).toBe(0);
    await provision(2);
    standby = await serve(standby.config, { ready: false });
    await follow.printed(new RegExp(`"position":${after + 4}.*\n`));
    expect(positions(follow.output.match(/^\{.*/gm).map((line) => JSON.parse(line)))).toEqual(range(after, after + 4));
  } finally {
    await follow.stop();
  }
});
