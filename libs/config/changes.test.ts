import { changesBetween, configFrom, needsRestart } from '#config';

const [OLD, NEW] = ['the-old-token-0123456789', 'the-new-token-0123456789'];
const station = (name, token) => ({ name, role: 'station', token });
const KEYS = { network: '1-1', tokens: [station('a', OLD)], areas: [{ id: 1 }, { id: 2 }] };
const changes = (keys) => changesBetween(configFrom(KEYS), configFrom({ ...KEYS, ...keys }));

test.each([
  [{ timers: { held: '60min' }, kind: 'TETRA' }, []],
  [{ tokens: [station('a', [NEW, OLD])] }, ['tokens[a].token changed']],
  [{ tokens: [station('b', OLD)] }, ['tokens[a] removed', 'tokens[b] added']],
  [{ peers: [{ network: '2-2', secret: [NEW, OLD] }] }, ['peers[2-2] added']],
  [{ areas: [{ id: 2 }, { id: 1 }] }, ['areas reordered']],
  [{ timers: { call: 'infinite' } }, ['timers.call changed']],
  [{ timers: { held: '2h' }, limits: { ping: '1s' } }, ['timers.held changed', 'limits.ping changed']],
])('%j can be reloaded, as %j', (keys, expected) => {
  expect(changes(keys).map(({ key, how }) => `${key} ${how}`)).toEqual(expected);
  expect(changes(keys).filter(needsRestart)).toEqual([]);
});

test.each([
  [{ listen: '127.0.0.1:9' }, 'listen'],
  [{ network: '1-2' }, 'network'],
  [{ kafka: { brokers: ['kafka:9092'] } }, 'kafka'],
  [{ log: { keep: '90d' } }, 'log.keep'],
])('%j needs a restart', (keys, key) => expect(changes(keys).filter(needsRestart)).toMatchObject([{ key }]));

test.each(['later', 'limits.later', 'tokensLater'])('so does %s, which is not known to be reloadable', (key) =>
  expect(needsRestart({ key, how: 'added' })).toBe(true),
);

test.each([
  [[station('a', [])], 'tokens[0].token: expected at least 1 entry'],
  [[station('a', [NEW, 'short'])], 'tokens[0].token[1]: expected at least 16 characters'],
  [[station('a', { new: NEW })], 'tokens[0].token: expected text, or a list such as [NEW, OLD]'],
  [[station('a')], 'tokens[0].token: missing'],
  [[station('a', [NEW, OLD]), station('b', OLD)], 'tokens[1].token: entry [0] has the same token'],
])('the tokens %j are refused', (tokens, why) => expect(() => changes({ tokens })).toThrow(why));
