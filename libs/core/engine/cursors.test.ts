import { startToy } from './toy.fixture.ts';

let toy;
beforeEach(async () => (toy = await startToy()));

const statuses = async (...outcomes) => (await Promise.all(outcomes)).map(({ status }) => status);

test("a station's numbers may skip, and one not above its last is a repeat, also after a restart", async () => {
  const say = (seq, station = 'site') => toy.say('a', 'count', { seq, station });
  expect(await statuses(say(5), say(5), say(4), say(1, 'other'))).toEqual(['stored', 'repeat', 'repeat', 'stored']);
  await toy.restart();
  expect(await statuses(say(5), say(9))).toEqual(['repeat', 'stored']);
  expect(toy.count('a')).toBe(3);
});

test("a peer's numbers may not skip", async () => {
  const mail = (seq) => toy.mail({ incarnation: 1, seq });
  expect(await statuses(mail(1), mail(1))).toEqual(['stored', 'repeat']);
  await toy.restart();
  expect(await mail(3)).toEqual({ status: 'gap', expected: 2 });
  expect(await statuses(mail(2), mail(3))).toEqual(['stored', 'stored']);
});

test('a recreated peer starts again, and its predecessor is heard no more', async () => {
  const links = [
    { incarnation: 1, seq: 7, first: 7 },
    { incarnation: 2, seq: 1 },
    { incarnation: 1, seq: 8 },
  ];
  expect(await statuses(...links.map((link) => toy.mail(link)))).toEqual(['stored', 'stored', 'repeat']);
});

test("a peer's message that the rules refuse is parked, and the next goes on", async () => {
  const outcomes = [toy.mail({ incarnation: 1, seq: 1 }, 'refuse'), toy.mail({ incarnation: 1, seq: 2 })];
  expect(await statuses(...outcomes)).toEqual(['parked', 'stored']);
  expect(toy.rows()[0].event).toEqual({ type: 'MessageParked', subscriber: 'a', reason: 'not today' });
});

test('messages are numbered for each peer, across restarts', async () => {
  for (const command of ['send 2-2', 'send 3-3', 'tell b nothing']) await toy.say('a', command);
  await toy.restart();
  await toy.say('b', 'send 2-2');
  const numbers = toy.rows().flatMap(({ mail = [] }) => mail.map(({ to, seq }) => [to.network, seq]));
  expect(numbers).toEqual([
    ['2-2', 1],
    ['3-3', 1],
    ['1-1', undefined],
    ['2-2', 2],
  ]);
});
