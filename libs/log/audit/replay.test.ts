import { parse } from 'csv-parse/sync';
import { RELEASE } from '#core/engine';
import { tetraRules } from '#tetra/network';
import { decideLogAgain, explainRow, exportLog, holdRecords, holdsCsv, ladderOf, stateOf } from './index.ts';
import { all, heldCallMigrates, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';

let day, log;
beforeAll(async () => {
  day = await holdsInOneNetwork();
  log = await opened(linesOf(day.rows));
});

const openAll = (logs) => Promise.all(logs.map((rows) => opened(linesOf(rows))));
const eventsOf = ({ rungs }) => rungs.flatMap(({ events }) => events.map(({ type }) => type));

describe('state', () => {
  const heldAt = async (question) =>
    (await stateOf(log, question)).subscribers.flatMap(({ subscriber, calls }) =>
      calls.flatMap(({ heldSince, otherParty }) => (heldSince ? [[subscriber, otherParty, heldSince]] : [])),
    );

  it('says who was on hold at a time, and since when', async () => {
    const { A, B, C, second } = day;
    expect(await heldAt({ until: second(10) - 1 })).toEqual([]);
    expect(await heldAt({ until: second(10) })).toEqual([[B, A, second(10)]]);
    expect(await heldAt({ until: second(16) })).toEqual([]);
    expect(await heldAt({})).toEqual([[B, C, second(30)]]);
    const { position } = day.rows.findLast(({ event }) => event.type === 'CallHeld');
    expect(await heldAt({ toPosition: position - 1, subscribers: [B] })).toEqual([]);
    expect(await heldAt({ toPosition: position, subscribers: [B] })).toEqual([[B, C, second(30)]]);
  });

  it('is of now, if the time that is asked for is still to come', async () => {
    const before = Date.now();
    const at = Date.parse((await stateOf(log, { until: before + 86_400_000 })).at);
    expect(at).toBeGreaterThanOrEqual(before);
    expect(at).toBeLessThanOrEqual(Date.now());
  });

  it('says why a call was lost', async () => {
    const { logs, call } = await heldCallMigrates({ '232-3': { hold: { migration: false } } });
    const opens = await openAll(logs);
    expect((await stateOf(opens[0], { call })).endings).toMatchObject([{ reason: 'servedUserMigration' }]);
    expect(eventsOf(await ladderOf(opens, { call }, 100))).toContain('CallMigrationRefused');
  });

  it.each([
    [{ event: { type: 'CallTeleported' } }, 'position 9 cannot be read: CallTeleported'],
    [{ version: 2 }, 'position 9 cannot be read: its version is 2'],
  ])('stops at an event with %j, and names it', async (change, message) => {
    const unreadable = await opened(linesOf(day.rows.with(8, { ...day.rows[8], ...change })));
    await expect(stateOf(unreadable, {})).rejects.toThrow(message);
    expect(await stateOf(unreadable, { toPosition: 8 })).toMatchObject({ position: 8 });
  });

  it('is not made up from an export with a row missing', async () => {
    await expect(stateOf(await opened(linesOf(day.rows).toSpliced(8, 1)), {})).rejects.toThrow('broken at position 9');
  });
});

describe("a call's ladder", () => {
  it('leaves out the other calls of its parties', async () => {
    const { rungs } = await ladderOf([log], { call: day.calls[1] }, 100);
    expect(new Set(rungs.flatMap(({ events }) => events.map(({ call }) => call)))).toEqual(new Set([day.calls[1]]));
    expect(rungs[0].summary).toMatch(/^U-SETUP/);
  });

  it('keeps the latest rows, and says that there are more', async () => {
    const ladder = await ladderOf([log], { call: day.calls[0] }, 2);
    expect([ladder.truncated, eventsOf(ladder)]).toEqual([true, ['CallCleared', 'CallCleared']]);
  });

  it.each([
    [0, 0, 0],
    [-3600, 0, 3600],
    [3600, 0, -3600],
    [-60, 60, -120],
  ])('has no message arrive before it is sent, with clocks off by %i, %i and %i s', async (...skews) => {
    const { logs, call } = await heldCallMigrates();
    const skewed = logs.map((rows, index) => rows.map((row) => ({ ...row, at: row.at + skews[index] * 1000 })));
    const ladder = await ladderOf(await openAll(skewed), { call }, 100);
    const chain = ['CallInitiated', 'CallOffered', 'CallHeld', 'SubscriberMigratedOut', 'CallMigratedOut'];
    chain.push('CallMigratedIn', 'CallRetrieved', 'RetrievedByOtherParty');
    expect(eventsOf(ladder).filter((type) => chain.includes(type))).toEqual(chain);
  });

  it('can be drawn from an export of just that subscriber', async () => {
    const filtered = await opened(await all(exportLog(log, { subscribers: [day.C] }).chunks));
    const question = { subscribers: [day.C] };
    expect(await ladderOf([filtered], question, 100)).toEqual(await ladderOf([log], question, 100));
  });
});

test('a row comes with its PDUs, field by field', async () => {
  const { position } = day.rows.find(({ event }) => event.type === 'CallHeld');
  expect(await explainRow(log, position)).toMatchObject({
    text: 'Put the call on hold',
    pdus: [
      { direction: 'up', name: 'U-INFO', fields: expect.arrayContaining([expect.objectContaining({ offset: 0 })]) },
      { direction: 'down', name: 'D-INFO' },
    ],
  });
  expect(await explainRow(log, 9999)).toBeUndefined();
});

describe('hold records', () => {
  const brief = (records) => records.map((r) => [r.otherParty, r.origin, r.seconds, r.outcome, r.cause]);

  it('have each hold, with its outcome and cause', async () => {
    expect(brief(await all(holdRecords(log, {})))).toEqual([
      [day.A, 'invoked', 5, 'retrieved', undefined],
      [day.A, 'invoked', 7, 'cleared', 'userRequested'],
      [day.C, 'invoked', undefined, 'held', undefined],
    ]);
  });

  it('of an instant show how each hold ended later', async () => {
    const records = await all(holdRecords(log, { since: day.second(22), until: day.second(22) }));
    expect(records).toMatchObject([{ subscriber: day.B, to: new Date(day.second(27)).toISOString() }]);
  });

  it('follow a migration', async () => {
    const { logs, call } = await heldCallMigrates();
    const records = await Promise.all((await openAll(logs)).map((each) => all(holdRecords(each, { call }))));
    expect(records.map(brief)).toEqual([
      [],
      [['204-1-1001', 'invoked', 4, 'migrated', '232-3']],
      [['204-1-1001', 'migrated', 6, 'retrieved', undefined]],
    ]);
  });

  it.each([
    ['262010000000001', "'262010000000001"],
    ['+491700000001', "'+491700000001"],
    ['1-2-2003', "'1-2-2003"],
    [' =HYPERLINK("x")', '\' =HYPERLINK("x")'],
    ['a;@SUM(1)', "a;'@SUM(1)"],
    ['\t-1\r\n=2', '\\u{9}-1\\u{d}\\u{a}=2'],
    ['204-1337-1001', '204-1337-1001'],
  ])('keep %j text in a spreadsheet', async (otherParty, cell) => {
    const csv = (await all(holdsCsv([[{ otherParty, seconds: 1.5 }]]).chunks)).join('');
    expect(parse(csv, { columns: true })).toMatchObject([{ other_party: cell, seconds: '1.5' }]);
  });
});

describe('deciding again', () => {
  async function differences(of, decide) {
    const found = [];
    const counts = await decideLogAgain(of, (each) => void found.push(each), decide && { ...tetraRules, decide });
    return { decisions: counts.get(RELEASE), found };
  }
  const onHold = (change) => (state, input, context) =>
    tetraRules.decide(state, input, context).map((fact) => (fact.event.type === 'CallHeld' ? change(fact) : fact));

  it('changes nothing in our own logs', async () => {
    expect(await differences(log)).toEqual({ decisions: day.rows.filter(({ input }) => input).length, found: [] });
    for (const each of await openAll((await heldCallMigrates()).logs))
      expect((await differences(each)).found).toEqual([]);
  });

  it.each([
    ['event', (fact) => ({ ...fact, event: { ...fact.event, due: 1 } })],
    ['air', (fact) => ({ ...fact, air: { ...fact.air, bits: 1 } })],
    ['mail', (fact) => ({ ...fact, mail: undefined })],
  ])('reports each decision whose %s would differ, and no other', async (part, change) => {
    const holds = day.rows.filter(({ event }) => event.type === 'CallHeld');
    const { found } = await differences(log, onHold(change));
    expect(found).toMatchObject(holds.map(({ position }) => ({ position, differs: [part] })));
  });

  it('reports rules that now fail', async () => {
    const { found } = await differences(
      log,
      onHold(() => JSON.parse('')),
    );
    expect(found[0]).toMatchObject({ now: [], error: expect.stringContaining('JSON') });
  });

  it('takes the settings from the log, as they were at the time', async () => {
    const rows = structuredClone(day.rows);
    const { settings } = rows[0].event;
    const event = {
      type: 'NetworkConfigured',
      settings: { ...settings, hold: { ...settings.hold, supported: false } },
    };
    const last = rows.findLastIndex((row) => row.event.type === 'CallHeld');
    const changed = rows.toSpliced(
      last,
      2,
      { ...rows[0], event, position: last + 1 },
      { ...rows[last], position: last + 2 },
    );
    const { found } = await differences(await opened(linesOf(changed.slice(0, last + 2))));
    expect(found).toMatchObject([{ position: last + 2, now: [{ event: { type: 'PduRefused' } }] }]);
  });
});
