import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { RELEASE } from '#core/engine';
import { checkProjections } from '#log/store';
import { tetraRules } from '#tetra/network';
import { folder, heldCallMigrates, holdsInOneNetwork, linesOf, saved } from '../../libs/log/audit/logs.fixture.ts';
import { useCommand } from '../support/command.ts';
import { useDatabases } from '../support/database.ts';
import { describeWith } from '../support/prerequisites.ts';
import { dissect } from '../support/tshark.ts';

const freshDatabase = useDatabases();
const run = (command, ...args) =>
  spawnSync(command, args.map(String), { cwd: folder, encoding: 'utf8', timeout: 50_000 });
const swmi = useCommand({ cwd: folder });
const audit = (...args) => swmi(['audit', ...args]);
const read = (name) => readFileSync(join(folder, name), 'utf8');

async function deployment(network = '204-1') {
  const database = await freshDatabase();
  const tokens = [{ name: 'auditor', role: 'auditor', token: 'a'.repeat(16) }];
  const config = { network, kind: 'tetra', database: database.url, timeZone: 'Europe/Berlin', tokens };
  return { database, config: saved(JSON.stringify(config)) };
}

let day, lines, file, config, database;
beforeAll(async () => {
  day = await holdsInOneNetwork();
  file = saved((lines = linesOf(day.rows)));
  ({ config, database } = await deployment());
  expect(await audit('restore', '--file', file, '--config', config)).toMatchObject({ status: 0, stderr: '' });
});

describe('export and restore', () => {
  it('give back the same bytes, and the projections of the log', async () => {
    const { status, stdout } = await audit('export', '--config', config, '--out', 'log.jsonl', '--json');
    expect([status, JSON.parse(stdout)]).toEqual([0, { file: 'log.jsonl', rows: lines.length, filtered: false }]);
    expect(read('log.jsonl')).toBe(lines.join(''));
    expect(await checkProjections(database, tetraRules)).toMatchObject({ differences: [] });
  });

  it('filter, and verify does not take that for damage', async () => {
    await audit(
      'export',
      '--config',
      config,
      '--type',
      'CallHeld,CallRetrieved',
      '--call',
      day.calls[0],
      '--out',
      'some',
    );
    const [header, ...rows] = read('some').trimEnd().split('\n').map(JSON.parse);
    expect(header).toMatchObject({ filtered: { call: day.calls[0] }, network: '204-1' });
    expect(rows.map(({ event }) => event.type)).toEqual(['CallHeld', 'CallRetrieved', 'CallHeld']);
    expect(await audit('verify', '--file', 'some')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/filtered/),
    });
  });

  it('leave the old file alone when the work fails', async () => {
    writeFileSync(join(folder, 'kept'), 'old');
    expect(
      (await audit('export', '--file', saved(lines.toSpliced(9, 1)), '--type', 'CallHeld', '--out', 'kept')).status,
    ).toBe(1);
    expect([read('kept'), readdirSync(folder).filter((name) => name.endsWith('.partial'))]).toEqual(['old', []]);
  });

  it('restore nothing of a log that is damaged or unreadable, and never into a used database', async () => {
    const empty = await deployment();
    const unknown = day.rows.with(-1, { ...day.rows.at(-1), event: { type: 'CallTeleported' } });
    for (const bad of [lines.with(-1, lines.at(-1).replace('"version":1', '"version": 1')), linesOf(unknown)]) {
      const { status, stderr } = await audit('restore', '--file', saved(bad), '--config', empty.config);
      expect([status, stderr]).toEqual([1, expect.stringContaining(`position ${lines.length}`)]);
    }
    expect(await empty.database.log.head()).toBeUndefined();
    expect((await audit('restore', '--file', file, '--config', config)).stderr).toMatch('not empty');
    expect((await audit('restore', '--file', file, '--config', (await deployment('204-2')).config)).status).toBe(2);
  });
});

describe('verify', () => {
  it('exits with 0 or 1, and names the position', async () => {
    expect(await audit('verify', '--config', config)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/whole/),
    });
    expect(await audit('verify', '--file', saved(lines.toSpliced(6, 1)))).toMatchObject({
      status: 1,
      stdout: 'The log is broken at position 7: the row was removed.\n',
    });
  });

  it('finds a cut-off tail with a seal', async () => {
    expect((await audit('keygen', '--out', 'key')).status).toBe(0);
    expect(statSync(join(folder, 'key')).mode & 0o077).toBe(0);
    expect((await audit('keygen', '--out', 'key')).status).toBe(2);
    expect((await audit('seal', '--file', saved(lines.slice(1)), '--key', 'key', '--out', 'seal')).status).toBe(1);
    expect(existsSync(join(folder, 'seal'))).toBe(false);
    expect((await audit('seal', '--config', config, '--key', 'key', '--out', 'seal')).status).toBe(0);
    const sealed = (log) => audit('verify', '--file', log, '--seal', 'seal', '--public-key', 'key.pub', '--json');
    expect((await sealed(file)).status).toBe(0);
    expect(JSON.parse((await sealed(saved(lines.slice(0, 20)))).stdout)).toMatchObject({
      problem: 'cut',
      position: 21,
    });
  });

  it('replaces a seal only with a later one of the same log, and a key with nothing', async () => {
    const seal = (log, out = 'daily') => audit('seal', '--file', saved(log), '--key', 'key', '--out', out);
    for (const log of [lines.slice(0, 20), lines, lines]) expect((await seal(log)).status).toBe(0);
    const before = ['daily', 'key', 'key.pub'].map(read);
    expect(JSON.parse(before[0]).position).toBe(lines.length);
    for (const log of [lines.slice(0, 20), linesOf(day.rows.with(3, { ...day.rows[3], took: [] }))]) {
      expect(await seal(log)).toMatchObject({ status: 1, stderr: expect.stringContaining('seal in daily was kept') });
    }
    expect((await seal(lines, 'key.pub')).status).toBe(2);
    for (const out of ['daily', 'key']) expect((await audit('holds', '--file', file, '--out', out)).status).toBe(2);
    expect((await swmi(['run', join(__dirname, '../../examples/hold.yaml'), '--junit', 'key'])).status).toBe(2);
    expect((await swmi(['conformance', '15.6.1', '--pcap', 'key'])).status).toBe(2);
    expect(['daily', 'key', 'key.pub'].map(read)).toEqual(before);
  });
});

describeWith('python3')("the manual's recipe", () => {
  it('checks an export in ten lines', () => {
    const [, recipe] = /```python\n(.*?)\n```/s.exec(readFileSync('docs/audit.md', 'utf8'));
    expect(recipe.split('\n').length).toBeLessThanOrEqual(10);
    const check = (log) => run('python3', '-c', recipe, log);
    expect(check(file).stdout).toBe(`whole: ${lines.length} ${JSON.parse(lines.at(-1)).hash}\n`);
    const altered = saved(lines.with(3, lines[3].replace('"hold":true', '"hold":false')));
    expect(check(altered)).toMatchObject({ status: 1, stderr: 'broken at position 4\n' });
    expect(check(saved(`\ufeff${lines.join('\n').replaceAll('\n', '\r\n')}`)).stdout).toBe(check(file).stdout);
    for (const empty of ['', '\n']) {
      expect(check(saved(empty))).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(/^broken.*empty\n$/),
      });
    }
  });
});

describe('replay', () => {
  it("says who was on hold at a time in the configuration's zone, and for how long", async () => {
    const { stdout, stderr } = await audit('replay', '--config', config, '--at', '2026-01-01 01:00:24');
    expect(stderr).toBe('--at is 2026-01-01 01:00:24 +01:00 (Europe/Berlin)\n');
    expect(stdout).toMatch(`with ${day.A}: holding since 2026-01-01 01:00:20, for 4 s`);
    expect(stdout).toMatch(`with ${day.B}: held by the other party`);
    expect(stdout).toMatch(/01:00:20\.000 .* U-INFO.*INVOKE/);
  });

  it('says in every form that an edited extract, or a database, was not verified', async () => {
    const extract = await audit('export', '--file', file, '--subscriber', day.B, '--out', '-');
    const edited = saved(extract.stdout.replace('CallRetrieved', 'CallHeld'));
    for (const source of [
      ['--file', edited],
      ['--config', config],
    ]) {
      for (const form of [[], ['--mermaid'], ['--html']]) {
        expect((await audit('replay', ...source, ...form)).stdout).toContain('Not verified: ');
      }
      expect(JSON.parse((await audit('replay', ...source, '--json')).stdout).verified).toBe(false);
      const { stdout, stderr } = await audit('pcap', ...source, '--subscriber', day.B, '--out', 'air', '--json');
      expect([JSON.parse(stdout).verified, stderr]).toEqual([false, expect.stringMatching(/^Not verified: /)]);
    }
    const senseless = saved(extract.stdout.replace('CallRetrieved', 'HoldRefused'));
    expect((await audit('replay', '--file', senseless)).stderr).toMatch(
      /position \d+ cannot be read: it is not a Hold/,
    );
    expect((await audit('holds', '--config', config)).stderr).toMatch(/^Not verified: /);
    expect((await audit('decide-again', '--config', config)).stdout).toMatch(/^Not verified: /);
    expect(JSON.parse((await audit('replay', '--file', file, '--json')).stdout)).toMatchObject({ checked: 'chain' });
    expect((await audit('holds', '--file', file)).stderr).toBe('');
  });

  it('tells from three exports why a call was lost', async () => {
    const { logs, call } = await heldCallMigrates({ '232-3': { hold: { migration: false } } });
    const { stdout } = await audit(
      'replay',
      '--call',
      call,
      ...logs.flatMap((rows) => ['--file', saved(linesOf(rows))]),
    );
    expect(stdout).toMatch(/Put the call on hold.*Migrated to 232-3.*was refused.*served user migration/s);
  });

  it('lists the calls, from a database as from its export, and the one that was held longest', async () => {
    const { stdout } = await audit('calls', '--config', config);
    expect(parse(stdout, { columns: true })).toHaveLength(3);
    expect((await audit('calls', '--file', file)).stdout).toBe(stdout);
    const longest = await audit('calls', '--file', file, '--priority', '0', '--limit', '1', '--json');
    expect(JSON.parse(longest.stdout)).toMatchObject({ call: day.calls[0], held_by: day.B, seconds_held: 12 });
    const unknown = await audit('calls', '--file', file, '--call', '204-1.9999');
    expect(unknown).toMatchObject({ status: 1, stderr: expect.stringContaining('Unknown call') });
  });

  it('lists the holds, and finds no decision that would differ', async () => {
    const records = parse((await audit('holds', '--config', config, '--subscriber', day.B)).stdout, { columns: true });
    expect(records.map(({ seconds, outcome }) => `${outcome} ${seconds}`)).toEqual([
      'retrieved 5',
      'cleared 7',
      'held ',
    ]);
    expect(await audit('decide-again', '--config', config)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching('none'),
    });
  });

  it('exits with 1 for a decision that the rules would not make', async () => {
    const index = day.rows.findIndex(({ event }) => event.type === 'CallHeld');
    const forged = day.rows.with(index, { ...day.rows[index], air: undefined });
    const { status, stdout } = await audit('decide-again', '--file', saved(linesOf(forged)));
    expect([status, stdout]).toEqual([1, expect.stringMatching(`^Position ${index + 1}, .*\n  air then: \\[\\]`)]);
    expect(stdout).toContain(`Release ${RELEASE} itself made 1 of those that differ`);
  });

  it("groups the differences from an earlier release's rules, and tells a damaged log from them", async () => {
    // As if release 0.1.0 had let every hold last a second longer.
    const earlier = ({ release, ...event }) =>
      event.type === 'CallHeld' ? { ...event, due: event.due + 1000 } : event;
    const lines = linesOf(day.rows.map((row) => ({ ...row, event: earlier(row.event) })));
    const positions = day.rows.flatMap(({ event, position }) => (event.type === 'CallHeld' ? position : []));
    const decisions = day.rows.filter(({ input }) => input).length;

    const { status, stdout } = await audit('decide-again', '--json', '--file', saved(lines));
    const printed = stdout.trim().split('\n').map(JSON.parse);
    expect([status, printed]).toMatchObject([
      1,
      [
        ...positions.map((position) => ({ position, release: '0.1.0', differs: ['event'] })),
        {
          decisions,
          differences: 3,
          release: RELEASE,
          decidedBy: { '0.1.0': decisions },
          groups: [{ count: 3, positions, input: 'U-INFO #N + INVOKE', members: ['CallHeld.due'] }],
          chain: { whole: true },
        },
      ],
    ]);

    const { database, config } = await deployment();
    expect((await audit('restore', '--config', config, '--file', saved(lines))).status).toBe(0);
    await database.sql.unsafe(`alter table log disable trigger user;
      update log set body = replace(body, 'CallHeld', 'HeldByOtherParty') where position = ${positions[1]}`);
    const words = (await audit('decide-again', '--config', config)).stdout;
    expect(words).toContain(`2 decisions of release 0.1.0 on U-INFO #N + INVOKE, at ${positions[0]}, ${positions[2]}`);
    expect(words).toContain(`1 decision of release 0.1.0 on U-INFO #N + INVOKE, at ${positions[1]}\n`);
    expect(words).toMatch(`The log is damaged. `);
  });
});

describeWith('tshark')('pcap', () => {
  const packets = async (...subject) => {
    expect((await audit('pcap', '--config', config, ...subject, '--out', 'air.pcap')).status).toBe(0);
    const fields = ['tetra.ssi', 'tetra.cmce', '_ws.expert'];
    return dissect(readFileSync(join(folder, 'air.pcap')), fields).map((packet) =>
      Object.values(packet).join(' ').replace(/,\S*/, '').trim(),
    );
  };

  // PDU types of EN 300 392-2 14.8.28: 7 is SETUP, 1 CALL PROCEEDING, 2 CONNECT, 3 CONNECT ACKNOWLEDGE and 5 INFO.
  it('is not written for an unknown subscriber', async () => {
    const asked = await swmi(['audit', 'pcap', '--file', file, '--subscriber', '204 1 99', '--out', '-']);
    expect(asked).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('nothing of 204-1-99') });
  });

  it("has a subscriber's messages, and a call's", async () => {
    expect(await packets('--subscriber', '1003')).toEqual(await packets('--subscriber', day.C));
    expect(await packets('--subscriber', day.C)).toEqual(['1003', '1003', '1003 7', '1003 2', '1003 3', '1003 5']);
    expect((await packets('--call', day.calls[1])).slice(0, 3)).toEqual(['1002 7', '1002 1', '1003 7']);
  });
});

test.each([
  [() => ['verify', '--file', 'absent'], 'absent does not exist'],
  [() => ['verify', '--file', file, '--config', config], 'either --config or one --file'],
  [() => ['verify', '--file', file, '--seal', 'seal'], 'go together'],
  [() => ['verify', '--file', file, '--seal', 'a', '--seal', 'b', '--public-key', 'c'], 'more than once'],
  [() => ['export', '--file', file, '--out', file], 'would overwrite'],
  [() => ['export', '--file', file, '--out', 'absent/log'], 'there is no folder absent'],
  [() => ['export', '--file', file, '--out', 'x', '--from-position', 5, '--to-position', 4], 'ends before'],
  [() => ['export', '--file', file, '--out', 'x', '--type', 'CallHold'], 'did you mean CallHeld?'],
  [() => ['pcap', '--file', file, '--subscriber', 'bob', '--out', 'x'], '--subscriber'],
  [() => ['replay', '--file', file, '--call', 7], "a call's name"],
  [() => ['replay', '--file', file, '--file', file], 'Two of the logs'],
])('wrong usage %# exits with 2', async (args, message) => {
  expect(await audit(...args())).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
