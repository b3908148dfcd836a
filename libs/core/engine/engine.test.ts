import { createHash } from 'node:crypto';
import { setImmediate as turn } from 'node:timers/promises';
import { SNAPSHOT_EVERY } from './batch.ts';
import { decideAgain } from './decide-again.ts';
import { EngineStopped } from './engine.ts';
import { rules, settings, startToy } from './toy.fixture.ts';

let toy;
beforeEach(async () => (toy = await startToy()));

describe('the log', () => {
  test('is numbered without gaps, and each hash covers the one before and the stored text', async () => {
    await Promise.all([toy.say('a', 'count'), toy.say('a', 'refuse'), toy.say('a', 'tell b count')]);
    await toy.restart();
    await toy.say('b', 'count');
    expect(toy.store.rows.map(({ row }) => row.position)).toEqual([1, 2, 3, 4, 5]);
    let previous = '0'.repeat(64);
    for (const { body, hash } of toy.store.rows) {
      previous = createHash('sha256').update(previous).update(body).digest('hex');
      expect(hash).toBe(previous);
    }
  });

  test('records the settings when they change, and refuses those of another network', async () => {
    await toy.restart();
    await toy.restart({ settings: { ...settings, timers: { alarm: 1 } } });
    expect(toy.events()).toEqual(['network NetworkConfigured']);
    await expect(toy.restart({ settings: { ...settings, network: '9-9' } })).rejects.toThrow(
      'belongs to tetra network 1-1, not to tetra network 9-9',
    );
  });

  test('has what a decision was told, so that it can be made again', async () => {
    await toy.say('a', 'take 2');
    const [row] = toy.rows();
    expect(decideAgain(rules, settings, rules.initial, row)[0].event).toEqual({ type: 'Took', identifier: 2 });
    expect(() => decideAgain(rules, settings, rules.initial, { ...row, took: [] })).toThrow('did not then');
  });

  test('has a row even for an uplink with no effect', async () => {
    await toy.say('a', 'nothing');
    expect(toy.events()).toEqual(['a InputIgnored']);
  });
});

describe('committing', () => {
  test('the first part of a burst is committed while the rest is decided', async () => {
    await toy.say('a', 'count');
    await Promise.all(Array.from({ length: 200 }, () => toy.say('a', 'count')));
    expect(toy.delivered.length).toBeGreaterThan(2);
    expect(toy.delivered.flat()).toEqual(Array.from({ length: 201 }, (_, index) => index + 2));
  });

  test('nothing leaves before its commit, and what arrives meanwhile shares the next', async () => {
    const stalled = toy.stallCommit();
    const outcomes = [];
    const say = (command) => toy.say('a', command).then(({ status }) => outcomes.push(status));
    const first = say('count');
    const proceed = await stalled;
    const rest = ['refuse', 'count', 'tell b count'].map(say);
    for (let turns = 0; turns < 10; turns++) await turn();
    expect([toy.delivered, outcomes]).toEqual([[], []]);
    await Promise.all([proceed(), first, ...rest]);
    expect(toy.delivered).toEqual([[2], [3, 4, 5]]);
    expect(outcomes).toEqual(['stored', 'refused', 'stored', 'stored']);
  });

  describe('a large batch is sent while the one before it commits', () => {
    let commits, outcomes;
    beforeEach(async () => {
      await toy.say('a', 'count');
      toy.delivered.length = 0;
      commits = [];
      toy.store.commit = () => new Promise((resolve, reject) => commits.push({ resolve, reject }));
      outcomes = Promise.allSettled(Array.from({ length: 64 + 128 }, () => toy.say('a', 'count')));
      while (toy.engine.backlog > 0) await turn();
      expect(commits).toHaveLength(2);
      commits[1].resolve();
      await turn();
      expect(toy.delivered).toEqual([]);
    });

    test('and is delivered after it', async () => {
      commits[0].resolve();
      await outcomes;
      expect(toy.delivered.map((positions) => positions[0])).toEqual([3, 3 + 64]);
    });

    test('and is not delivered if that one fails', async () => {
      commits[0].reject(new Error('connection lost'));
      for (const { reason } of await outcomes) expect(reason).toBeInstanceOf(EngineStopped);
      expect([toy.delivered, toy.failures]).toEqual([[], ['connection lost']]);
    });
  });

  test.each([
    ['failed', false, 'stored'],
    ['was stored, but its answer was lost', true, 'repeat'],
  ])('after a commit that %s, the input sent again takes effect once', async (_, stored, status) => {
    const stalled = toy.stallCommit();
    const outcome = toy.say('a', 'count').catch((error) => error);
    await (
      await stalled
    )({ stored, error: 'connection lost' });
    expect(await outcome).toBeInstanceOf(EngineStopped);
    await expect(toy.say('a', 'count')).rejects.toThrow('connection lost');
    expect([toy.delivered, toy.failures]).toEqual([[], ['connection lost']]);
    await toy.restart();
    expect(await toy.say('a', 'count', { seq: 1 })).toMatchObject({ status });
    expect(toy.count('a')).toBe(1);
  });

  test('a deposed writer stores and delivers nothing', async () => {
    const deposed = toy.engine;
    toy.engine = undefined;
    await toy.restart();
    await toy.say('a', 'count');
    toy.engine = deposed;
    await expect(toy.say('b', 'count')).rejects.toThrow('Position 2 is taken');
    expect(toy.delivered).toEqual([[2]]);
  });
});

describe('a decision that fails', () => {
  test.each([
    ['in the other aggregate', 'tell b explode'],
    ['by never ending', 'echo'],
  ])('%s leaves nothing, and fails that input alone', async (_, command) => {
    const outcomes = await Promise.all([toy.say('a', command), toy.say('a', 'count')]);
    expect(outcomes).toMatchObject([{ status: 'refused', code: 'fault' }, { position: 2 }]);
    expect([toy.count('a'), toy.faults.length]).toEqual([1, 1]);
  });

  test('an unreadable stream stops its own subscriber alone, and is named', async () => {
    await toy.say('a', 'count');
    toy.store.rows[1].body = toy.store.rows[1].body.replace('Counted', 'Vanished');
    await toy.restart();
    const [own, other] = await Promise.all([toy.say('a', 'count'), toy.say('b', 'count')]);
    expect(own.reason).toBe('The event at position 2 cannot be read: Vanished: no such event');
    expect(other.status).toBe('stored');
  });

  test('an area that the network lacks is refused', async () => {
    expect((await toy.say('a', 'count', { area: 9 })).reason).toBe('area: this network has no location area 9');
  });
});

describe('loading', () => {
  test('a cache of one aggregate gives the same log as a large one', async () => {
    const small = await startToy({ cacheSize: 1 });
    for (const { say } of [toy, small]) {
      for (let round = 0; round < 5; round++) {
        await Promise.all([...'abcabc'].map((name) => say(name, 'tell b tell c tell d count')));
      }
    }
    expect(small.count('d')).toBe(30);
    expect(small.store.rows.at(-1).hash).toBe(toy.store.rows.at(-1).hash);
  });

  test('a long stream is read from its snapshot, which knows the station', async () => {
    await Promise.all(Array.from({ length: 2 * SNAPSHOT_EVERY }, () => toy.say('a', 'count', { station: 'north' })));
    expect((await toy.store.load(['a'])).get('a').rows).toEqual([]);
    await toy.restart();
    await toy.say('b', 'tell a count');
    expect(toy.rows().at(-1).air).toEqual({ station: 'north', hex: String(2 * SNAPSHOT_EVERY + 1) });
  });
});

describe('timers', () => {
  const ringsAfter = () => toy.rows().flatMap(({ event, at }) => (event.type === 'Rang' ? at - toy.rows()[0].at : []));

  test.each([
    ['later', 5000],
    ['earlier', 200],
  ])('one that is moved %s rings once, at its new time', async (_, delay) => {
    await toy.say('a', 'alarm 1000');
    await toy.say('a', `alarm ${delay}`);
    await toy.wait(60_000);
    expect(ringsAfter()).toEqual([delay]);
  });

  test('one that fell due while no writer ran rings at the start', async () => {
    await toy.say('a', 'alarm 1000');
    toy.engine.stop();
    await toy.wait(3000);
    await toy.restart();
    await toy.wait(0);
    expect(ringsAfter()).toEqual([3000]);
  });

  test('one whose expiry changes nothing is a fault, and rests instead of spinning', async () => {
    await toy.say('a', 'alarm 1000');
    await toy.restart({ rules: { ...rules, decide: () => [] } });
    await toy.wait(7000);
    expect(toy.faults).toEqual(Array(2).fill('Timer alarm expired and changed nothing'));
  });
});
