import { MemoryStore } from '#core/engine';
import { listCalls } from '#log/projections';
import { useDatabases } from '../../../test/support/database.ts';
import { startSwmis, X } from '../../tetra/network/swmis.fixture.ts';
import { packLog } from './packing/pack.ts';
import { commitAll } from './traffic.fixture.ts';

const MINUTE = 60_000;
const freshDatabase = useDatabases();

test('a period has the calls that overlap it, however long before it they began, packed or not', async () => {
  const commit = jest.spyOn(MemoryStore.prototype, 'commit');
  const net = await startSwmis({ [X]: { timers: { call: 900 * MINUTE } } });
  const [a, b, c, d] = await net.radios(X, X, X, X);
  const start = net.clock.now();
  const at = (minute) => start + minute * MINUTE;
  const until = (minute) => net.wait((at(minute) - net.clock.now()) / 1000);
  // A and B talk from minute 0 to 200. C and D do from 10 to 20, from 125 to 140, and from 150 on.
  const [long] = await a.call(b);
  for (const [from, to] of [[10, 20], [125, 140], [150]]) {
    await until(from);
    const [callId] = await c.call(d);
    if (to) await until(to).then(() => c.hangUp(callId));
  }
  await until(200).then(() => a.hangUp(long));
  const batches = commit.mock.calls.map(([batch]) => batch);
  commit.mockRestore();
  const database = await commitAll(await freshDatabase(), batches);

  /** The minutes in which they began, over pages of two. */
  async function began(since, until, filter = {}) {
    const period = { since: at(since), until: until === undefined ? undefined : at(until) };
    const { items, next } = await listCalls(database.sql, { ...period, ...filter, limit: 2 });
    const minutes = items.map((call) => (Date.parse(call.began) - start) / MINUTE);
    return next === null ? minutes : [...minutes, ...(await began(since, until, { ...filter, after: next }))];
  }
  for (const packed of [0, 35]) {
    await packLog(database, packed);
    expect(await began(20, 20)).toEqual([10, 0]);
    expect(await began(21, 124)).toEqual([0]);
    expect(await began(130, 150)).toEqual([150, 125, 0]);
    expect(await began(130, 150, { begun: true })).toEqual([150]);
    expect(await began(130, 150, { subscriber: d.subscriber })).toEqual([150, 125]);
    expect(await began(130, 160, { live: false })).toEqual([125, 0]);
    expect(await began(160, 170, { live: true })).toEqual([150]);
    expect(await began(500)).toEqual([150]);
    expect(await began(-10, -5)).toEqual([]);
  }
});
