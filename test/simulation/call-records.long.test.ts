import { callMarks } from '../../libs/core/engine/call-marks.ts';
import { Aggregates } from '../../libs/log/audit/aggregates.ts';
import { all, linesOf, opened } from '../../libs/log/audit/logs.fixture.ts';
import { networkKinds } from '#core/networks';
import { callRecords, holdRecords } from '#log/audit';
import { simulate } from './simulate.ts';

/** Call records go by the events, and the call marks and hold records by the states. Through any fault they must agree. */
test.each([0, 1, 2, 3, 4, 18])('the call records of seed %i agree with the states', async (seed) => {
  const { run } = await simulate(seed, { turns: 150 });
  for (const { settings, store } of run.scene.world.nodes.values()) {
    const rows = store.rows.map(({ body }) => JSON.parse(body));
    const aggregates = await Aggregates.from(networkKinds[settings.kind].rules);
    const steps = rows.flatMap((row) => aggregates.follow(row) ?? []);
    const began = steps
      .flatMap(({ row, before, after }) => callMarks(row, before.view, after.view))
      .filter(({ mark }) => mark === 'began');
    const log = await opened(linesOf(rows));
    const records = await all(callRecords(log, {}));
    const byName = new Map(records.map((record) => [record.call, record]));
    expect(byName.size).toBe(records.length);
    expect(began.map(({ call }) => call).filter((call) => !byName.has(call))).toEqual([]);
    // A run ends with every call cleared.
    expect(records.filter(({ ended, cause, calling, called }) => !ended || !cause || !calling || !called)).toEqual([]);
    // An answer that comes after the caller has hung up is none.
    const connections = steps.flatMap(({ row, after }) =>
      after.view.calls.filter(
        ({ call, phase }) => phase === 'connected' && row.position <= byName.get(call).toPosition,
      ),
    );
    expect(connections.filter(({ call }) => !byName.get(call).answered)).toEqual([]);
    for (const hold of await all(holdRecords(log, {}))) {
      const record = byName.get(hold.call);
      if (hold.toPosition <= record.toPosition) expect(record.secondsHeld).toBeGreaterThanOrEqual(hold.seconds);
    }
    // A half may outlive the clearing of the other, whose RELEASE is on its way, but not the end of a mere transit.
    const outlived = steps.filter(({ row }) => {
      const end = row.event.type === 'CallHeld' && rows[byName.get(row.event.call).toPosition - 1];
      return end && end.position < row.position && end.event.type !== 'CallCleared';
    });
    expect(outlived.map(({ row }) => row)).toEqual([]);
  }
});
