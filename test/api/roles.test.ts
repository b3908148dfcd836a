import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOKENS, useNodes } from '../support/node.ts';

const serve = useNodes();

/** The manual is the specification: each route has one row, which gives its least role. */
const documented = [
  ...readFileSync(join(__dirname, '../../docs/api.md'), 'utf8').matchAll(/^\| `([A-Z]+ \/[^`]*)` \| (\w+) \|/gm),
].map(([, route, role]) => [route, role]);

const MAY = {
  anyone: ['none', 'unknown', 'site-1', 'viewer', 'auditor', 'operator'],
  station: ['site-1'],
  viewer: ['viewer', 'auditor', 'operator'],
  auditor: ['auditor', 'operator'],
  operator: ['operator'],
};

let node, operations;
beforeAll(async () => {
  node = await serve();
  const { paths } = (await node.api('GET', '/openapi.json', { as: null })).body;
  operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, route: `${method.toUpperCase()} ${path}` })),
  );
});

test('docs/api.md has every route of /openapi.json, with its role, and no other', () => {
  const served = operations.map((operation) => [operation.route, operation['x-role'] ?? 'anyone']);
  expect(documented.toSorted()).toEqual(served.toSorted());
});

test('every route says what it answers with', () => {
  const silent = operations.filter(({ route, responses }) => / \/v1\/(?!air)/.test(route) && !responses[200]?.content);
  expect(silent.map(({ route }) => route)).toEqual([]);
});

test.each(documented)('%s is open to %s', async (route, role) => {
  const [method, path] = route.split(' ');
  const url = node.url + path.replace('subscribers/{id}', 'subscribers/204-1337-1').replace(/\{\w+\}/g, '1');
  const verdicts = {};
  for (const name of MAY.anyone) {
    const headers = name === 'none' ? {} : { authorization: `Bearer ${TOKENS[name] ?? 'not-a-token-of-this-node'}` };
    const { status, body } = await fetch(url, { method, headers });
    await body?.cancel();
    verdicts[name] = [401, 403].includes(status) || status >= 500 ? status : 'let in';
  }
  const expected = MAY.anyone.map((name) => [name, MAY[role].includes(name) ? 'let in' : name in TOKENS ? 403 : 401]);
  expect(verdicts).toEqual(Object.fromEntries(expected));
});
