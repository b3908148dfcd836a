import { setTimeout as sleep } from 'node:timers/promises';
import { startRelay } from '../../libs/log/store/relay.fixture.ts';
import { useDatabases } from '../support/database.ts';
import { useNodes } from '../support/node.ts';
import { bareStation } from '../support/station.ts';
import { invoke, newCall } from '../support/tetra-pdus.ts';
import { logOf } from './log.ts';

const serve = useNodes();
const freshDatabase = useDatabases();

/** Both leave the writer sure that it still is one. It learns better only after `end`. */
const FAULTS = {
  frozen: (node) => ({ begin: () => node.child.kill('SIGSTOP'), end: () => node.child.kill('SIGCONT') }),
  'cut off from its database': (_, relay) => ({
    begin: () => relay.silence(),
    end: relay.close,
  }),
};

test.each(Object.keys(FAULTS))('a writer that was replaced while %s writes and answers nothing', async (name) => {
  const database = await freshDatabase();
  const relay = await startRelay(database);
  const old = await serve({ database: relay.database.url });
  const successor = await serve({ database: database.url }, { ready: false });
  const station = await bareStation(old);
  const [a, b] = await newCall(old, station);
  const provision = (node, hold) => node.api('PUT', `/v1/subscribers/${b.id}`, { body: { hold } });

  const fault = FAULTS[name](old, relay);
  fault.begin();
  await successor.printed(/This node is the writer/);
  await provision(successor, false);
  const [log, heard] = [await logOf({ database: database.url }), station.frames.length];

  // By the old writer's memory this changes nothing, so it would need no commit to say "done".
  const order = provision(old, true);
  // Its hello would name too early an end of the log, and the station would take later downlinks a second time.
  const link = bareStation(old, { as: 'site-2' }).catch((refusal) => refusal);
  // Last, since those two would wait behind its commit. The pauses only give a wrong answer its chance.
  await sleep(250);
  station.send({ seq: ++station.seq, subscriber: a.id, area: 1, ...invoke(a.callId) });
  await sleep(250);
  fault.end();

  expect([(await order).status, (await link).status]).toEqual([503, 503]);
  await station.closed;
  expect(station.frames.slice(heard)).toEqual([]);
  expect(await logOf({ database: database.url })).toEqual(log);
  relay.close();
});
