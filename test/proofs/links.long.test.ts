import { MemoryStore } from '#core/engine';
import { Completeness } from '../../libs/log/proof/completeness.ts';
import { simulate } from '../simulation/simulate.ts';

function followed(rows, subject) {
  const completeness = new Completeness(subject);
  for (const row of rows) completeness.follow(row, 0);
  return [...completeness.streams.values()];
}

test('in simulated networks, with their crashes and migrations, no honest proof would lack a row', async () => {
  const commit = jest.spyOn(MemoryStore.prototype, 'commit');
  for (let seed = 0; seed < 6; seed++) await simulate(seed, { turns: 150 });
  const streams = { subscriber: [], call: [] };
  for (const store of new Set(commit.mock.contexts)) {
    const rows = store.rows.map(({ body }) => JSON.parse(body)).filter(({ subscriber }) => subscriber !== 'network');
    for (const subscriber of new Set(rows.map((row) => row.subscriber))) {
      streams.subscriber.push(
        ...followed(
          rows.filter((row) => row.subscriber === subscriber),
          { subscriber },
        ),
      );
    }
    for (const call of new Set(rows.flatMap(({ event }) => event.call ?? []))) {
      streams.call.push(
        ...followed(
          rows.filter(({ event }) => event.call === call),
          { call },
        ),
      );
    }
  }
  const whole = ({ before, unshown }) => before === 'nothing' && unshown.length === 0;
  expect(streams.subscriber.filter((stream) => !whole(stream))).toEqual([]);
  expect(streams.call.filter(whole).length).toBeGreaterThan(100);
});
