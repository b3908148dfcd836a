import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { holdRecords } from './holds.ts';
import { all, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';
import { toldHolds } from './told-holds.ts';

const told = (rows) => toldHolds(rows.map((row) => ({ network: '204-1', row })));

test("the events tell the same holds as the states do, in each subscriber's rows of the release's logs", async () => {
  const logs = JSON.parse(brotliDecompressSync(readFileSync('test/release/logs-0.1.0.json.br')).toString());
  const outcomes = new Set();
  for (const { rows } of logs) {
    const records = await all(holdRecords(await opened(linesOf(rows)), {}));
    const holds = [...new Set(rows.map((row) => row.subscriber))].flatMap((id) =>
      told(rows.filter((row) => row.subscriber === id)).filter(({ holder }) => holder === id),
    );
    const time = (at) => (at === undefined ? undefined : new Date(at).toISOString());
    expect(
      holds.map((h) => [h.holder, h.held, h.call, time(h.from), time(h.to), h.outcome, h.cause].join()).sort(),
    ).toEqual(records.map((r) => [r.subscriber, r.otherParty, r.call, r.from, r.to, r.outcome, r.cause].join()).sort());
    for (const { outcome } of holds) outcomes.add(outcome);
  }
  expect(outcomes).toEqual(new Set(['retrieved', 'cleared', 'migrated', 'held']));
});

test('a hold is told once, from either side, and in part if the rows begin within it', async () => {
  const { rows, calls, A, B, second } = await holdsInOneNetwork();
  const expected = [
    { holder: B, held: A, from: second(10), to: second(15), outcome: 'retrieved' },
    { holder: B, held: A, from: second(20), to: second(27), outcome: 'cleared' },
  ];
  expect(told(rows.filter(({ event }) => event.call === calls[0]))).toMatchObject(expected);
  expect(told(rows.filter(({ subscriber }) => subscriber === A))).toMatchObject(expected);
  expect(told(rows.filter(({ at }) => at > second(12)))[0]).toMatchObject({
    ...expected[0],
    held: undefined,
    from: undefined,
  });
});
