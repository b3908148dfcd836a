import { DEFAULT_FLOOD_LIMITS } from './flood-guard.ts';
import { settings, startToy } from './toy.fixture.ts';

let toy;
beforeEach(async () => (toy = await startToy()));

const WHY = { type: 'OperatorActed', by: 'ann', action: 'reload' };
const area = (id, first, last) => ({ id, callIds: { first, last } });
const identifiersOf = (subscriber) => toy.store.views.get(subscriber).calls.map(({ identifier }) => identifier);

const reconfigure = ({ areas = settings.areas, cacheSize = 100, flood = DEFAULT_FLOOD_LIMITS }, vet = async () => {}) =>
  toy.engine.reconfigure({ settings: { ...settings, areas }, cacheSize, flood }, WHY, vet);

test('more identifiers go to those who wait, after the settings are recorded', async () => {
  for (const subscriber of 'aaab') await toy.say(subscriber, 'take');
  const position = await reconfigure({ areas: [area(1, 1, 4)] });
  await toy.engine.idle();
  expect(toy.events().slice(position - 2)).toEqual(['network OperatorActed', 'network NetworkConfigured', 'b Took']);
  expect(identifiersOf('b')).toEqual([4]);
});

test('an identifier outside the new range is kept while it is in use, and is not given out again', async () => {
  for (const command of ['take', 'take', 'give']) await toy.say('a', command);
  await reconfigure({ areas: [area(1, 3, 3)] });
  expect(identifiersOf('a')).toEqual([2]);
  await toy.say('a', 'give');
  for (const command of ['take', 'take']) await toy.say('b', command);
  expect(identifiersOf('b')).toEqual([3]);
});

test('an area that is added is served, and one that is taken away is not', async () => {
  await reconfigure({ areas: [area(2, 1, 3)] });
  const outcomes = await Promise.all([toy.say('a', 'count', { area: 2 }), toy.say('a', 'count')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['stored', 'refused']);
});

test('nothing is decided while the settings are vetted, and a refusal leaves them as they were', async () => {
  let waiting;
  const vet = async () => {
    waiting = toy.say('a', 'count');
    await toy.engine.idle();
    throw new Error(`in use after ${toy.events().length} events`);
  };
  await expect(reconfigure({ areas: [area(2, 1, 3)] }, vet)).rejects.toThrow('in use after 0 events');
  expect(await waiting).toMatchObject({ status: 'stored' });
  expect(toy.events()).toEqual(['a Counted']);
});

test('new limits hold at once, and record no settings', async () => {
  for (const subscriber of 'abc') await toy.say(subscriber, 'count');
  await reconfigure({ cacheSize: 1, flood: { ...DEFAULT_FLOOD_LIMITS, messages: { burst: 1, perSecond: 1 } } });
  const load = jest.spyOn(toy.store, 'load');
  await toy.say('c', 'count');
  expect(await toy.say('c', 'count')).toMatchObject({ status: 'refused', code: 'overLimit' });
  expect(load).not.toHaveBeenCalled();
  await toy.say('a', 'count');
  expect([load.mock.calls.length, toy.count('a')]).toEqual([1, 2]);
  expect(toy.events()).not.toContain('network NetworkConfigured');
});
