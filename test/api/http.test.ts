import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { networkKinds } from '#core/networks';
import { eventTypesOf } from '#log/audit';
import { TOKENS, useNodes } from '../support/node.ts';

const serve = useNodes();
const KNOWN = '/v1/subscribers/204-1337-1';
let node;

beforeAll(async () => {
  node = await serve({ limits: { bodyBytes: 4096 }, logLevel: 'debug' });
  await node.api('PUT', KNOWN, { body: { hold: true } });
});

test.each([
  ['GET', '/v1/nothing', undefined, 404, /no route \/v1\/nothing/],
  ['POST', KNOWN, undefined, 405, /takes GET, HEAD, PUT/],
  ['PUT', KNOWN, undefined, 400, /needs a JSON body/],
  ['PUT', KNOWN, '{"hold":', 400, /not JSON/],
  ['PUT', KNOWN, 'null', 400, /expected keys and values/],
  ['PUT', KNOWN, { hold: 'yes' }, 400, /^hold: expected true or false/],
  ['PUT', KNOWN, { hold: true, maxheld: 2 }, 400, /^maxheld: unknown key: did you mean "maxHeld"/],
  ['PUT', KNOWN, { hold: true, maxHeld: 8 }, 400, /^maxHeld: expected at most 7/],
  ['PUT', KNOWN, ' '.repeat(4097), 413, /at most 4096 bytes/],
  ['PUT', '/v1/subscribers/262-1-1', { hold: true }, 400, /home network 262-1/],
  ['GET', '/v1/subscribers/1337-1001', undefined, 400, /expected MCC-MNC-SSI/],
  ['GET', '/v1/subscribers/a%2Fb%00', undefined, 400, /expected MCC-MNC-SSI/],
  ['GET', '/v1/subscribers/%E0%A4%A', undefined, 400, /not a valid url/],
  ['GET', '/v1/subscribers/204-1337-2', undefined, 404, /no subscriber 204-1337-2/],
  ['GET', '/v1/subscribers/204-1337-2/held-calls', undefined, 404, /no subscriber/],
  ['GET', '/v1/subscribers/204-1337-2/events', undefined, 404, /no subscriber/],
  ['GET', `${KNOWN}/held-calls?at=2026-02-30T00:00:00Z`, undefined, 400, /^at: expected an RFC 3339 time/],
  ['GET', `${KNOWN}/held-calls?at=2026-02-03T00:00:00`, undefined, 400, /^at: expected an RFC 3339 time/],
  ['GET', `${KNOWN}/events?limit=1001`, undefined, 400, /^limit: expected at most 1000/],
  ['GET', `${KNOWN}/events?afetr=1`, undefined, 400, /did you mean "after"/],
])('%s %s is a problem (%#)', async (method, path, body, status, detail) => {
  const response = await node.api(method, path, { body });
  expect(response.body).toMatchObject({
    type: 'about:blank',
    title: expect.any(String),
    status,
    detail: expect.stringMatching(detail),
  });
  expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
});

test('what is not HTTP is a problem too', async () => {
  const socket = connect(new URL(node.url).port, '127.0.0.1');
  socket.write('hello\r\n\r\n');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 400 .*application\/problem\+json.*not valid HTTP/s);
});

test('any spelling of an identity, any content type, and an offer of HTTP/2 are taken', async () => {
  const headers = {
    authorization: `bearer ${TOKENS.operator}`,
    'content-type': 'application/json',
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
  };
  const put = request(`${node.url}/v1/subscribers/0204%2D1337-007`, { method: 'PUT', headers }).end(
    '\uFEFF{"hold":false}',
  );
  const [response] = await once(put, 'response');
  expect(JSON.parse(await text(response))).toEqual({ subscriber: '204-1337-7', hold: false });
});

test.each([
  ['GET', KNOWN, [401, 401, 403, 200, 200, 200]],
  ['GET', `${KNOWN}/held-calls`, [401, 401, 403, 200, 200, 200]],
  ['GET', `${KNOWN}/events`, [401, 401, 403, 200, 200, 200]],
  ['PUT', KNOWN, [401, 401, 403, 403, 403, 200]],
  ['GET', '/metrics', [401, 401, 403, 200, 200, 200]],
  ['GET', '/v1/air', [401, 401, 426, 403, 403, 403]],
  ['GET', '/healthz', Array(6).fill(200)],
  ['GET', '/readyz', Array(6).fill(200)],
  ['GET', '/openapi.json', Array(6).fill(200)],
])('%s %s is open to its roles', async (method, path, expected) => {
  const body = method === 'PUT' ? { hold: true } : undefined;
  const callers = [null, 'an-unknown-token-0123456789', 'site-1', 'viewer', 'auditor', 'operator'];
  const responses = await Promise.all(callers.map((as) => node.api(method, path, { as, body })));
  expect(responses.map(({ status }) => status)).toEqual(expected);
});

test('OpenAPI describes the routes from their schemas, and each /v1 route that is not public names its role', async () => {
  const { paths, components } = (await node.api('GET', '/openapi.json')).body;
  expect(paths['/v1/subscribers/{id}'].put.requestBody.content['application/json'].schema).toEqual({
    $ref: '#/components/schemas/Subscription',
  });
  expect(components.schemas.Subscription).toMatchObject({
    required: ['hold'],
    properties: { maxHeld: { maximum: 7 } },
  });
  const { parameters, responses } = paths['/v1/subscribers/{id}/held-calls'].get;
  expect(parameters).toMatchObject([
    { name: 'id', in: 'path' },
    { name: 'at', in: 'query', required: false },
  ]);
  expect(responses[200].content['application/json'].schema).toEqual({ $ref: '#/components/schemas/Holding' });
  expect(components.schemas.Holding.required).toEqual(['count', 'max', 'peak', 'calls']);
  const roleless = Object.entries(paths).filter(([, item]) =>
    Object.values(item).some((operation) => !operation['x-role']),
  );
  expect(roleless.map(([path]) => path).filter((path) => path.startsWith('/v1'))).toEqual([
    '/v1/audit/checkpoint',
    '/v1/audit/key',
  ]);
});

test('in OpenAPI every answer has content, every object a name, and every event its members', async () => {
  const {
    body,
    body: {
      paths,
      components: { schemas },
    },
  } = await node.api('GET', '/openapi.json');
  const answers = Object.values(paths)
    .flatMap(Object.values)
    .flatMap(({ responses }) => responses[200] ?? []);
  expect(answers.filter(({ content }) => !content)).toEqual([]);
  const bodies = answers.flatMap(({ content }) => Object.values(content));
  expect(bodies.filter(({ schema }) => !schema.$ref && schema.type !== 'string')).toEqual([]);
  expect(Object.keys(paths['/metrics'].get.responses[200].content)).toEqual([expect.stringMatching(/^text\/plain/)]);
  const named = [...JSON.stringify(body).matchAll(/"#\/components\/schemas\/(\w+)"/g)].map(([, name]) => name);
  expect(named.filter((name) => !schemas[name])).toEqual([]);
  expect(named).toEqual(expect.arrayContaining(['Call', 'CallPage', 'EventItem', 'Event']));

  expect(Object.keys(schemas.Event.discriminator.mapping).sort()).toEqual(eventTypesOf(networkKinds.tetra).sort());
  expect(schemas.HoldRefusedEvent).toMatchObject({
    required: ['type', 'callId', 'reason', 'cause'],
    properties: { call: { type: 'string' }, reason: { enum: expect.arrayContaining(['maximumReached']) } },
  });
  const { items } = (await node.api('GET', '/v1/events')).body;
  expect(items.length).toBeGreaterThan(1);
  for (const { event } of items)
    z.fromJSONSchema(schemas[`${event.type}Event`], { defaultTarget: 'openapi-3.0' }).parse(event);
});

test('the page to try the API takes every file from the node', async () => {
  const { body } = await node.api('GET', '/docs', { as: null });
  const files = [...body.matchAll(/(?:src|href)=["']([^"']+)/g)].map(([, path]) => new URL(path, `${node.url}/docs`));
  expect(files.length).toBeGreaterThan(2);
  for (const { origin, pathname } of files)
    expect([origin, (await node.api('GET', pathname)).status]).toEqual([node.url, 200]);
});

test('a body that comes without a known token is refused before it is read', async () => {
  const socket = connect(new URL(node.url).port, '127.0.0.1');
  socket.write(`PUT ${KNOWN} HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 4000\r\n\r\n{`);
  const [answer] = await once(socket, 'data');
  socket.destroy();
  expect(String(answer)).toMatch(/^HTTP\/1.1 401/);
});

test('no token reaches the log, even from a query', async () => {
  await node.api('GET', `/v1/${TOKENS.viewer}?token=${TOKENS.viewer}`);
  await node.stop();
  expect(node.output).toContain('A request was answered');
  expect(node.output).not.toContain('token-0123456789');
});
