import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commitAll, recordTraffic, tamper } from '../../libs/log/store/traffic.fixture.ts';
import { useCommand } from '../support/command.ts';
import { useDatabases } from '../support/database.ts';

const freshDatabase = useDatabases();
const swmi = useCommand();
const folder = mkdtempSync(join(tmpdir(), 'swmi-projections-'));
afterAll(() => rmSync(folder, { recursive: true }));

function projections(database, ...args) {
  const config = join(folder, 'swmi.yaml');
  writeFileSync(config, JSON.stringify({ network: '262-2', kind: 'tetra', database: database?.url }));
  return swmi(['projections', ...args, '--config', config]);
}

test('damage is reported, and a rebuild mends it unless an event cannot be read', async () => {
  const { batches, rows } = await recordTraffic();
  const database = await commitAll(await freshDatabase(), batches);
  await database.sql`delete from projections.activity`;
  expect(await projections(database, 'check')).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^activity: \d rows are missing, such as {"subscriber":"262-2-/),
    stderr: expect.stringContaining('run "swmi projections rebuild"'),
  });
  const rebuilt = `Rebuilt the projections, up to position ${rows.length}.\n`;
  expect(await projections(database, 'rebuild')).toEqual({ status: 0, stdout: rebuilt, stderr: '' });
  const { status, stdout } = await projections(database, 'check', '--json');
  expect([status, JSON.parse(stdout)]).toEqual([0, { position: rows.length, differences: [] }]);

  await tamper(database, `update log set body = 'x' where position = 7`);
  const stderr = 'swmi: The event at position 7 cannot be read: it is not JSON\n';
  expect(await projections(database, 'rebuild')).toEqual({ status: 1, stdout: '', stderr });
});

test('a data folder that no server has used is not made', async () => {
  expect(await projections(undefined, 'rebuild')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no server has run'),
  });
});
