import { A, B, SECRET, twoNetworks } from './network.fixture.ts';

const NEW = 'the secret that takes its place';
const give = (network, secret) => network.endpoint.setPeers([{ network: network.peer, secret }]);

test('a secret is replaced in three rounds, one side at a time, and no frame is parked', async () => {
  const { a, b, settle } = await twoNetworks();
  let posted = 0;
  for (const secret of [[SECRET, NEW], [NEW, SECRET], NEW]) {
    for (const side of [a, b]) {
      give(side, secret);
      await Promise.all([a.post('ping'), b.post('pong')]);
      await settle();
      posted++;
      expect([a.arrived.length, b.arrived.length]).toEqual([posted, posted]);
    }
  }
  expect([a.endpoint.badFrames, b.endpoint.badFrames]).toEqual([0, 0]);
});

test('the first of a list signs, and what was refused meanwhile comes once the secrets agree', async () => {
  const { a, b, settle } = await twoNetworks();
  give(a, [NEW, SECRET]);
  await a.post('one');
  await settle();
  expect(b.arrived).toEqual([]);
  give(b, NEW);
  await settle();
  expect(b.arrived).toEqual(['one']);
});

test('a peer that is taken away and added again loses nothing', async () => {
  const { a, b, settle } = await twoNetworks();
  await a.post('one');
  await settle();
  a.endpoint.setPeers([]);
  await Promise.all([a.post('two'), b.post('back')]);
  await settle();
  expect([a.arrived, b.arrived, a.endpoint.peers]).toEqual([[], ['one'], []]);
  give(a, SECRET);
  await settle();
  expect([a.arrived, b.arrived]).toEqual([['back'], ['one', 'two']]);
  expect([a.status, b.status]).toMatchObject([B, A].map((network) => ({ network, backlog: 0 })));
});
