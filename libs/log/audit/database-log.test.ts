import { rebuildProjections } from '#log/store';
import { tetraRules } from '#tetra/network';
import { useDatabases } from '../../../test/support/database.ts';
import {
  DatabaseLog,
  decideLogAgain,
  exportLog,
  holdRecords,
  ladderOf,
  restoreInto,
  stateOf,
  verify,
} from './index.ts';
import { all, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';

const freshDatabase = useDatabases();
let day, file, database;

async function filled(lines) {
  const made = await freshDatabase();
  await restoreInto(made, await opened(lines));
  await rebuildProjections(made, tetraRules);
  await made.sql`alter table log disable trigger append_only`;
  return made;
}

beforeAll(async () => {
  day = await holdsInOneNetwork();
  file = await opened(linesOf(day.rows));
  database = await filled(linesOf(day.rows));
});

test('a database answers as its export does, even when it is read in parts', async () => {
  const log = await DatabaseLog.open(database, { partSize: 1 });
  expect(await log.parts({})).toHaveLength(3);
  const { A, B, calls, second } = day;
  const subjects = [{}, { subscribers: [B] }, { subscribers: [A, B] }, { call: calls[0] }, { call: 'none' }];
  const bounds = [{}, { until: second(20) }, { since: second(15), toPosition: 20 }, { until: 0 }];
  const answers = async (of, filter) => [
    await stateOf(of, filter),
    await ladderOf([of], filter, 5),
    await all(holdRecords(of, filter)),
    (await all(exportLog(of, { ...filter, types: ['CallHeld', 'CallCleared'] }).chunks)).join(''),
  ];
  for (const filter of subjects.flatMap((subject) => bounds.map((bound) => ({ ...subject, ...bound })))) {
    expect(await answers(log, filter)).toEqual(await answers(file, filter));
  }
  const report = jest.fn();
  expect(await decideLogAgain(log, report)).toEqual(await decideLogAgain(file, report));
  expect(report).not.toHaveBeenCalled();
});

test('an export has the rows that were there when it began, over many pages', async () => {
  const rows = Array.from({ length: 2500 }, (_, index) => ({ ...day.rows[0], position: index + 1 }));
  const growing = await filled(linesOf(rows));
  let text = '';
  for await (const chunk of exportLog(await DatabaseLog.open(growing)).chunks) {
    text += chunk;
    await growing.sql`insert into log select max(position) + 1, 0, 'network', '', '{}' from log`;
  }
  expect(text).toBe(linesOf(rows).join(''));
});

test.each([
  [`update log set body = replace(body, '"version":1', '"version": 1') where position = 9`, 'altered', 9],
  [`update log set hash = upper(hash) where position = 9`, 'altered', 9],
  [`update log set at = at + 1 where position = 9`, 'altered', 9],
  [`update log set subscriber = '204-1-7' where position = 9`, 'altered', 9],
  [`update log set position = position + 1000 where position > 8`, 'altered', 9],
  [`delete from log where position = 9`, 'removed', 9],
  [`update log set position = 1000 where position = 9`, 'reordered', 9],
  [`insert into log select -1, at, subscriber, hash, body from log where position = 9`, 'inserted', 1],
  [`delete from log`, 'empty', 1],
])('%s: %s at %i', async (statement, problem, position) => {
  await database.sql`create table if not exists original as table log`;
  await database.sql.unsafe(`delete from log; insert into log table original; ${statement}`);
  expect(await verify(await DatabaseLog.open(database))).toMatchObject({ whole: false, problem, position });
});
