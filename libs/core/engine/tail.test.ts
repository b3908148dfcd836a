import { Decision } from './decision.ts';
import { rules, startToy } from './toy.fixture.ts';

/** An uplink is an event's type and the call that it names. `Took` gives the call c1, c2 and so on. */
const withCalls = {
  ...rules,
  decide(state, { hex }, context) {
    const [type, call] = hex.split(' ');
    const d = new Decision(state, context, rules.evolve);
    d.record({ type, call, identifier: Number(call?.slice(1)) });
    return d.facts;
  },
};

const links = (toy) => toy.rows().map(({ position, previous, previousOfCall }) => [position, previous, previousOfCall]);

test.each([
  ['in one term', () => undefined],
  ['across restarts', (toy) => toy.restart()],
])('a row names the one before it in its stream, and in its call, %s', async (_, between) => {
  const toy = await startToy({ rules: withCalls });
  const said = ['a Took c1', 'b Counted', 'a Asked c1', 'a Took c2', 'a Counted', 'a GaveBack c1', 'a Asked c1'];
  for (const words of said) await toy.say(words[0], words.slice(2)).then(() => between(toy));
  expect(links(toy)).toEqual([
    [2, 0, undefined],
    [3, 0, undefined],
    [4, 2, undefined],
    [5, 4, 0],
    [6, 5, undefined],
    [7, 6, 4],
    [8, 7, 0],
  ]);
});

test.each([
  ['has the tail', (snapshot) => snapshot, [52, 51, 2], [53, 52, 3]],
  ['lacks it', (snapshot) => ({ ...snapshot, tail: undefined }), [52, undefined, undefined], [53, 52, null]],
])('after a snapshot that %s, a row names only what is known', async (_, stored, ...expected) => {
  const toy = await startToy({ rules: withCalls });
  for (const words of ['Took c1', 'Took c2', ...Array(48).fill('Counted')]) await toy.say('a', words);
  const history = (await toy.store.load(['a'])).get('a');
  expect(history.rows).toEqual([]);
  toy.store.load = async () => new Map([['a', { ...history, snapshot: stored(history.snapshot) }]]);
  await toy.restart();
  for (const words of ['Asked c1', 'Asked c2']) await toy.say('a', words);
  expect(links(toy).slice(-2)).toEqual(expected);
});
