import { startToy } from './toy.fixture.ts';

const flood = { messages: { burst: 10, perSecond: 2 }, fruitless: { burst: 3, perSecond: 1 } };

let toy;
beforeEach(async () => {
  toy = await startToy({ flood });
  for (const subscriber of 'ab') await toy.say(subscriber, 'count');
  await toy.wait(1000);
});

async function storedOf(count, say) {
  const outcomes = await Promise.all(Array.from({ length: count }, (_, index) => say(index)));
  return outcomes.filter(({ status }) => status === 'stored').length;
}

test('a terminal gets its burst and then its rate, and others are not affected', async () => {
  expect(await storedOf(50, () => toy.say('a', 'count'))).toBe(10);
  expect(await toy.say('a', 'count')).toMatchObject({ code: 'overLimit', reason: expect.stringMatching('from a') });
  expect(await storedOf(1, () => toy.say('b', 'count'))).toBe(1);
  await toy.wait(2000);
  expect(await storedOf(50, () => toy.say('a', 'count'))).toBe(4);
});

test('messages that change nothing have a lower limit, which leaves the useful ones alone', async () => {
  expect(await storedOf(50, () => toy.say('a', 'ask'))).toBe(3);
  expect(await storedOf(1, () => toy.say('a', 'count'))).toBe(1);
});

test("unknown identities share their station's limit", async () => {
  expect(await storedOf(50, (index) => toy.say(`stranger ${index}`, 'ask'))).toBe(3);
  expect(await storedOf(1, () => toy.say('stranger', 'ask', { station: 'other' }))).toBe(1);
});
