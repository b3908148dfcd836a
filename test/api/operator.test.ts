import { useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';

const serve = useNodes();
const id = (ssi) => `204-1337-${ssi}`;
let node, air, radios, calls, times;

async function get(path) {
  const { status, body } = await node.api('GET', `/v1${path}`, { as: 'viewer' });
  expect({ status, detail: body.detail }).toEqual({ status: 200 });
  return body;
}
const listed = async (path, key) => (await get(path)).items.map((item) => item[key]);

/** 1001 holds 1002 and 1003, at its limit, and talks to 1004. 1005 holds 1006, and did so in between. */
beforeAll(async () => {
  node = await serve({ areas: [{ id: 1 }, { id: 2, callIds: '100-199', channels: 8 }] });
  air = await onTheAir(node);
  radios = { 1001: await air.radio(id(1001), { subscription: { hold: true, maxHeld: 2 } }) };
  for (const ssi of [1002, 1003, 1004, 1005, 1006])
    radios[ssi] = await air.radio(id(ssi), { area: ssi > 1004 ? 2 : 1 });
  await node.api('PUT', `/v1/subscribers/${id(10010)}`, { body: { hold: false } });

  const ended = await radios[1002].calls(radios[1003]);
  await radios[1002].does({ type: 'hang-up', call: ended }, 'released');
  for (const [holder, other] of [
    [1001, 1002],
    [1005, 1006],
    [1001, 1003],
  ]) {
    await radios[holder].calls(radios[other]);
    await radios[holder].holds();
  }
  await radios[1001].calls(radios[1004]);
  await radios[1001].holds();
  const begun = (await get('/events?type=CallInitiated')).items.map(({ call }) => call);
  calls = { ended: begun[0], first: begun[1], second: begun[2], third: begun[3], active: begun[4] };
  times = (await get('/events?type=CallHeld')).items;
});
afterAll(() => air.close());

test('says whose token it is', async () => {
  expect(await get('/me')).toMatchObject({
    name: 'viewer',
    role: 'viewer',
    network: '204-1337',
    kind: 'tetra',
    node: 'writer',
  });
});

test.each([
  ['search=204-1337-1001', [1001, 10010]],
  ['search=1001', [1001, 10010]],
  ['search=%200204%2F01337%2F00001003', [1003]],
  ['search=262-1001-1001', []],
  ["search=%25'", []],
  ['area=2', [1005, 1006]],
  ['holding=true', [1001, 1005]],
  ['holding=true&area=2', [1005]],
  ['atLimit=true', [1001]],
  ['atLimit=false&search=1001', [10010]],
  ['whereabouts=detached', [10010]],
])('finds subscribers by %s', async (query, expected) => {
  expect(await listed(`/subscribers?${query}`, 'subscriber')).toEqual(expected.map(id));
});

test('lists held calls longest first', async () => {
  expect((await get('/held-calls')).items).toMatchObject([
    { subscriber: id(1001), otherParty: id(1002), call: calls.first, since: times[0].at, area: 1 },
    { subscriber: id(1005), otherParty: id(1006), call: calls.second, since: times[1].at, callId: 100 },
    { subscriber: id(1001), otherParty: id(1003), call: calls.third, since: times[2].at },
  ]);
  expect(await listed('/held-calls?area=2', 'call')).toEqual([calls.second]);
});

test('says who holds a party, and not whom they hold', async () => {
  expect((await get('/holders?party=1003')).items).toEqual([
    { holder: id(1001), party: id(1003), call: calls.third, since: times[2].at },
  ]);
  expect((await get(`/holders?party=${id(1001)}`)).items).toEqual([]);
  expect((await get('/holders?party=(.*)')).items).toEqual([]);
});

test('lists calls, live and ended, newest first', async () => {
  const { ended, first, second, third, active } = calls;
  expect((await get('/calls')).items).toMatchObject([
    { call: active, state: 'active', from: id(1001), to: id(1004), ended: null },
    { call: third, state: 'held' },
    { call: second, state: 'held' },
    { call: first, state: 'held' },
    { call: ended, state: 'ended', from: id(1002), to: id(1003), reason: 'userRequested', halves: [] },
  ]);
  expect(await listed('/calls?live=true', 'call')).toEqual([active, third, second, first]);
  expect(await listed('/calls?live=false', 'call')).toEqual([ended]);
  expect(await listed(`/calls?subscriber=${id(1003)}`, 'call')).toEqual([third, ended]);
  expect((await get(`/calls/${second}`)).halves).toMatchObject([
    { subscriber: id(1005), heldSince: times[1].at, heldByOther: false, channel: false },
    { subscriber: id(1006), heldSince: null, heldByOther: true },
  ]);
});

test('says who had an identifier, then and now', async () => {
  const [began, cleared] = (await get(`/events?subscriber=${id(1002)}&type=CallInitiated,CallCleared`)).items;
  const path = `/identifiers/${began.event.callId}`;
  expect((await get(`${path}?at=${began.at}`)).items).toEqual([
    {
      area: 1,
      identifier: began.event.callId,
      subscriber: id(1002),
      call: calls.ended,
      since: began.at,
      until: cleared.at,
    },
  ]);
  expect((await get(`${path}?at=${new Date(Date.parse(began.at) - 1).toISOString()}`)).items).toEqual([]);
  expect((await get(path)).items).toEqual([]);
  expect((await get('/identifiers/100?area=2')).items).toMatchObject([{ subscriber: id(1005), until: null }]);
  expect(await listed('/identifiers?area=2', 'identifier')).toEqual([100, 101]);
});

test('sums up the network and its areas', async () => {
  const summary = await get('/summary');
  expect(summary).toMatchObject({
    subscribers: { total: 7, registered: 6, away: 0 },
    calls: { setup: 0, active: 1, held: 3 },
    longestHeld: (await get('/held-calls')).items,
    areas: (await get('/areas')).items,
    refusals: [{ type: 'HoldRefused', count: 1 }],
  });
  expect(summary.areas).toEqual([
    {
      area: 1,
      registered: 4,
      held: 2,
      identifiers: { used: 6, total: 16383, waiting: 0 },
      channels: { used: 4, total: null },
    },
    {
      area: 2,
      registered: 2,
      held: 1,
      identifiers: { used: 2, total: 100, waiting: 0 },
      channels: { used: 1, total: 8 },
    },
  ]);
});

test('lists timers, the next to expire first', async () => {
  const dues = await listed('/timers', 'due');
  const names = await listed('/timers', 'name');
  expect(names).toEqual([...Array(3).fill('reminder'), ...Array(2).fill('call'), ...Array(6).fill('held')]);
  expect(dues).toEqual(dues.toSorted());
  const hourAfter = ({ at }) => new Date(Date.parse(at) + 3_600_000).toISOString();
  expect(await listed(`/timers?name=held&subscriber=${id(1001)}`, 'due')).toEqual([times[0], times[2]].map(hourAfter));
});

test('counts events by type and reason', async () => {
  const [refusal] = (await get('/events?type=HoldRefused')).items;
  const { reason } = refusal.event;
  expect((await get('/counts?step=total&type=CallHeld,HoldRefused')).items).toMatchObject([
    { type: 'CallHeld', reason: null, count: 3 },
    { type: 'HoldRefused', reason, count: 1 },
  ]);
  expect((await get('/counts?refusals=true')).items).toMatchObject([{ at: `${refusal.at.slice(0, 16)}:00.000Z` }]);
  expect((await get('/counts?until=2020-01-01T00:00:00Z')).items).toEqual([]);
  expect((await get(`/events?reason=${reason}`)).items).toEqual([refusal]);
});

test("shows a subscriber's whole view at any position or time", async () => {
  const path = `/subscribers/${id(1001)}/view`;
  const [held] = times;
  expect(await get(`${path}?position=${held.position - 1}`)).toMatchObject({
    held: { count: 0, max: 2, peak: 0 },
    calls: [{ call: calls.first, phase: 'connected', heldSince: null }],
    timers: [{ name: 'call' }],
    events: { next: { position: held.position, at: held.at } },
  });
  expect(await get(`${path}?at=${held.at}`)).toMatchObject({ held: { count: 1 }, timers: [{ name: 'held' }] });
  expect(await get(`${path}?position=0`)).toMatchObject({ subscription: null, area: null, events: { previous: null } });
  expect(await get(path)).toMatchObject({ subscription: { maxHeld: 2 }, held: { count: 2 }, events: { next: null } });
});

test('filters events, in either order', async () => {
  const all = (await get('/events?limit=1000')).items;
  const cases = {
    '': () => true,
    'subscriber=network': ({ subscriber }) => subscriber === 'network',
    [`subscriber=${id(1003)}`]: ({ subscriber }) => subscriber === id(1003),
    [`call=${calls.ended}`]: ({ call }) => call === calls.ended,
    'type=CallHeld&type=CallCleared': ({ type }) => ['CallHeld', 'CallCleared'].includes(type),
    'reason=userRequested': ({ event }) => event.reason === 'userRequested',
    [`since=${times[0].at}&until=${times[1].at}`]: ({ at }) => at >= times[0].at && at <= times[1].at,
  };
  for (const [query, wanted] of Object.entries(cases)) {
    expect(all.filter(wanted)).not.toEqual([]);
    expect((await get(`/events?limit=1000&${query}`)).items).toEqual(all.filter(wanted));
    expect((await get(`/events?limit=1000&order=newest&${query}`)).items).toEqual(all.filter(wanted).reverse());
  }
});

test.each([
  'subscribers?',
  'subscribers?search=100',
  'subscribers?holding=true',
  'held-calls?',
  'calls?',
  'calls?live=true',
  `calls?subscriber=${id(1001)}`,
  'identifiers?',
  'timers?',
  'timers?name=held',
  'counts?',
  'counts?step=total',
  'events?',
  'events?order=newest&type=CallConnected',
])('pages through /%s without gaps or repeats', async (path) => {
  const items = [];
  for (let after = ''; after !== undefined;) {
    const page = await get(`/${path}&limit=1${after}`);
    expect(page.items).toHaveLength(1);
    items.push(...page.items);
    after = page.next === null ? undefined : `&after=${page.next}`;
  }
  expect(items.length).toBeGreaterThan(1);
  expect(items).toEqual((await get(`/${path}&limit=1000`)).items);
});

test.each([
  ['events?type=CalHeld', 400, 'did you mean CallHeld'],
  ['events?call=%00', 400, 'control characters'],
  ['events?subscriber=nobody', 400, 'not a subscriber'],
  ['held-calls?after=e30', 400, 'earlier page'],
  ['held-calls?aera=1', 400, 'did you mean "area"'],
  ['timers?name=hold', 400, 'did you mean "held"'],
  ['subscribers?area=9999999999', 400, 'at most'],
  ['subscribers?holding=constructor', 400, 'true or false'],
  ['holders', 400, 'party: missing'],
  [`subscribers/${id(1001)}/view?at=2026-01-01T00:00:00Z&position=1`, 400, 'not both'],
  [`subscribers/${id(7)}/view`, 404, 'no subscriber'],
  ['calls/7', 404, 'no call 7'],
])('refuses /%s', async (path, status, words) => {
  expect(await node.api('GET', `/v1/${path}`)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(words) },
  });
});

describe('orders', () => {
  const inputAt = async (position) => (await get(`/events?after=${position - 1}&limit=1`)).items[0];

  test("clears a call towards both parties, under the token's name", async () => {
    const { status, body } = await node.api('POST', `/v1/calls/${calls.second}/clear`);
    expect(status).toBe(200);
    expect(await inputAt(body.position)).toMatchObject({ type: 'CallCleared', by: 'operator' });
    expect(await get(`/calls/${calls.second}`)).toMatchObject({ state: 'ended', reason: 'operator' });
    expect(await listed('/identifiers?area=2', 'identifier')).toEqual([]);
    expect((await node.api('POST', `/v1/calls/${calls.second}/clear`)).status).toBe(409);
  });

  test('withdraws a subscriber: their calls end, and their past stays', async () => {
    const { body } = await node.api('DELETE', `/v1/subscribers/${id(1001)}`);
    expect(await inputAt(body.position)).toMatchObject({ subscriber: id(1001), by: 'operator' });
    expect(await listed('/calls?live=true', 'call')).toEqual([]);
    expect(await listed('/subscribers?search=1001', 'subscriber')).toEqual([id(10010)]);
    expect((await get(`/subscribers/${id(1001)}/view?position=${body.position - 1}`)).held.count).toBe(2);
    expect((await node.api('DELETE', `/v1/subscribers/${id(1001)}`)).status).toBe(404);
  });
});
