import { parse } from 'csv-parse/sync';
import { CallTracker } from '#log/records';
import { G, H, startCores } from '../../gsm/network/cores.fixture.ts';
import { startFourSwmis, startSwmis, X, Y, Z } from '../../tetra/network/swmis.fixture.ts';
import { all, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';
import { callsCsv } from './records-csv.ts';
import { callRecords, longestOf } from './call-records.ts';

const logOf = (net, network) =>
  opened(linesOf(net.deployments[network].store.rows.map(({ body }) => JSON.parse(body))));
const recordsOf = async (net, network, filter = {}) => all(callRecords(await logOf(net, network), filter));
const iso = (at) => new Date(at).toISOString();

describe('in one SwMI', () => {
  let story, log;
  beforeAll(async () => (log = await opened(linesOf((story = await holdsInOneNetwork()).rows))));
  const found = async (filter) => (await all(callRecords(log, filter))).map(({ call }) => story.calls.indexOf(call));

  test('an ended, an unanswered and a running call have one line each', async () => {
    const { A, B, C, calls, second } = story;
    const lines = parse((await all(callsCsv(callRecords(log, {})).chunks)).join(''), { columns: true });
    const at = (n) => iso(second(n));
    expect(lines).toMatchObject([
      {
        call: calls[0],
        network: X,
        calling: B,
        called: A,
        priority: '0',
        set_up: at(0),
        answered: at(0),
        ended: at(27),
      },
      {
        call: calls[2],
        calling: A,
        called: `${X}-9`,
        answered: '',
        ended: at(40),
        seconds: '0',
        holds: '0',
        held_by: '',
      },
      {
        call: calls[1],
        calling: B,
        called: C,
        answered: at(30),
        ended: '',
        seconds: '',
        cause: '',
        seconds_held: '10',
      },
    ]);
    expect(lines[0]).toMatchObject({
      seconds: '27',
      cause: 'userRequested',
      holds: '2',
      seconds_held: '12',
      held_by: B,
    });
    expect(lines[1].cause).toBe('unknownIdentity');
  });

  test('a call that is saved at any row, and taken up again, has the same record', () => {
    const recordsCutAt = (cut) => {
      let tracker = new CallTracker();
      const over = story.rows.flatMap((row) => {
        const ended = row.position === cut && row.input ? tracker.close() : undefined;
        if (ended)
          tracker = new CallTracker(JSON.parse(JSON.stringify([...tracker.open.values()].map((call) => call.save()))));
        return [...(ended ?? []), ...tracker.follow(row)];
      });
      return [...over, ...tracker.open.values()].map((call) => call.record(X, story.second(40)));
    };
    for (const { position } of story.rows) expect(recordsCutAt(position)).toEqual(recordsCutAt(0));
  });

  test('a period takes the calls that overlap it, whole; a subscriber, those with a part in it', async () => {
    const { A, C, calls, second } = story;
    expect(await found({ since: second(12), until: second(12) })).toEqual([0]);
    expect(await found({ since: second(27), until: second(30) })).toEqual([0, 1]);
    expect(await found({ since: second(41) })).toEqual([1]);
    expect(await found({ subscribers: [A] })).toEqual([0, 2]);
    expect(await found({ subscribers: [C] })).toEqual([1]);
    const whole = await all(callRecords(log, {}));
    expect(await all(callRecords(log, { until: second(1) }))).toEqual([whole[0]]);
    expect(await all(callRecords(log, { call: calls[1] }))).toEqual([whole[2]]);
  });
});

test('who held emergency calls longest: time that both hold counts once', async () => {
  const net = await startSwmis();
  const [a, b] = await net.radios(X, X);
  for (const [priority, seconds] of [
    [15, 3],
    [14, 60],
    [15, 9],
    [15, 1],
  ]) {
    const [ofA, ofB] = await a.call(b, { priority });
    await b.hold(ofB);
    await net.wait(seconds);
    await a.hold(ofA);
    await net.wait(1);
    await a.hangUp(ofA);
    await net.wait(5);
  }
  const longest = await all(longestOf(callRecords(await logOf(net, X), { priority: 15 }), 'secondsHeld', 2));
  expect(longest).toMatchObject([10, 4].map((secondsHeld) => ({ secondsHeld, holds: 2, heldBy: b.subscriber })));
});

test('a held call that migrates has one record in each network, also where it only passes through', async () => {
  const { net, a, b, heldWithA } = await startFourSwmis();
  await heldWithA();
  await net.wait(4);
  await b.migrate(Z);
  await net.wait(6);
  const [callId] = b.held();
  await b.retrieve(callId);
  await net.wait(2);
  await b.hangUp(callId);
  const call = { calling: b.subscriber, called: a.subscriber, holds: 1, heldBy: b.subscriber, cause: 'userRequested' };
  expect(await recordsOf(net, X)).toMatchObject([
    { ...call, origin: 'peer', priority: 0, seconds: 12, secondsHeld: 10 },
  ]);
  expect(await recordsOf(net, Y)).toMatchObject([
    { ...call, origin: 'here', priority: 0, seconds: 12, secondsHeld: 10 },
  ]);
  expect(await recordsOf(net, Z)).toMatchObject([
    { ...call, origin: 'migrated', priority: undefined, seconds: 8, secondsHeld: 6 },
  ]);
});

describe('in GSM', () => {
  test('a call that is forwarded for lack of a reply is one call, which a third party answers', async () => {
    const { net, a, b, c } = await startCores({ [G]: { timers: { t3: 20_000 } }, [H]: {} }, [H]);
    await b.provision({ forwarding: { noReply: c.msisdn } });
    await a.dial(b);
    await b.ring();
    await net.wait(20);
    const ti = await c.ring();
    await c.send(`${ti} 07`);
    await a.send('03 0f');
    await c.send(`${ti} 18`);
    await net.wait(7);
    await a.send('03 25 02 e0 90');
    const call = { calling: a.subscriber, answeredBy: c.subscriber, heldBy: c.subscriber, callingNumber: a.msisdn };
    const times = { seconds: 7, holds: 1, secondsHeld: 7, cause: 'userRequested' };
    expect(await recordsOf(net, G)).toMatchObject([{ ...call, ...times, called: b.subscriber, forwardedTo: c.msisdn }]);
    expect(await recordsOf(net, H)).toMatchObject([{ ...call, ...times, called: `+${b.msisdn}` }]);
  });

  test('an emergency call has the highest priority, and a shuttle is a hold of each call', async () => {
    const { net, a, b, c } = await startCores({ [G]: { numbering: { emergency: '491700000003' } } });
    await a.call(b);
    await a.send('03 18');
    await net.wait(2);
    await a.send('13 0e');
    await c.send(`${await c.ring()} 07`);
    await a.send('13 0f', '13 18', '03 1c');
    await net.wait(3);
    await a.send('13 25 02 e0 90');
    expect(await recordsOf(net, G)).toMatchObject(
      [
        { called: b.subscriber, priority: 0, holds: 1, secondsHeld: 2, ended: undefined },
        { called: c.subscriber, priority: 15, holds: 1, secondsHeld: 3, seconds: 3 },
      ].toReversed(),
    );
  });
});
