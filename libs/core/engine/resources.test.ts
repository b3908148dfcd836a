import { startToy } from './toy.fixture.ts';

let toy;
beforeEach(async () => (toy = await startToy()));

const identifiersOf = (subscriber) => toy.store.views.get(subscriber).calls.map(({ identifier }) => identifier);

test('the identifier that has been free longest is given out, also after a restart', async () => {
  for (const command of ['take 2', 'take 1', 'give', 'give']) await toy.say('a', command);
  await toy.restart();
  for (const command of ['take', 'take', 'take']) await toy.say('b', command);
  expect(identifiersOf('b')).toEqual([3, 2, 1]);
});

test.each(['1', '4'])('identifier %s, which is taken or out of range, is not given to one who wants it', async (id) => {
  await toy.say('a', 'take');
  await toy.say('b', `take ${id}`);
  expect(identifiersOf('b')).toEqual([2]);
});

test('a freed identifier goes to the one who has waited longest, before any later input', async () => {
  for (const subscriber of 'aaabc') await toy.say(subscriber, 'take');
  await Promise.all([toy.say('a', 'give'), toy.say('d', 'take')]);
  expect([...'bcd'].map(identifiersOf)).toEqual([[1], [], []]);
});

test('channels in use are counted again after a restart', async () => {
  for (const command of ['take', 'ask', 'take']) await toy.say('a', command);
  await toy.restart();
  for (const command of ['ask', 'give', 'ask']) await toy.say('a', command);
  expect(toy.rows().flatMap(({ event }) => event.channel ?? [])).toEqual([true, false, true]);
});
