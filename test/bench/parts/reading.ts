import { rm } from 'node:fs/promises';
import { agree } from '../crowd.ts';
import { type Figure, milliseconds, percentile } from '../figure.ts';
import { range } from '../load.ts';
import { itsi } from '../pairs.ts';
import type { Rig } from '../rig.ts';
import type { Server } from '../server.ts';
import { MB } from '../swmi.ts';

const MOST_QUERIES = 300;

/** Asks for the held calls of subscribers from all over the log: now, and at the time of their first hold. */
export async function* queries(server: Server, subscribers: number, packed = false): AsyncGenerator<Figure> {
  const times = { now: [] as number[], 'at a past time': [] as number[] };
  const timed = (path: string, held: number) =>
    milliseconds(async () => agree('held calls', held, (await server.get<{ count: number }>(path)).count));
  const count = Math.min(MOST_QUERIES, subscribers / 2);
  for (const query of range(count)) {
    const path = `/v1/subscribers/${itsi(2 * Math.floor((query * subscribers) / count / 2))}`;
    times.now.push(await timed(`${path}/held-calls`, 0));
    const { items } = await server.get<{ items: { type: string; at: string }[] }>(`${path}/events`);
    const { at } = items.find(({ type }) => type === 'CallHeld') ?? {};
    // A call can be held and retrieved within one millisecond.
    const last = items.findLast(
      (item) => item.at === at && ['CallHeld', 'CallRetrieved', 'CallCleared'].includes(item.type),
    );
    times['at a past time'].push(await timed(`${path}/held-calls?at=${at}`, last?.type === 'CallHeld' ? 1 : 0));
  }
  for (const [when, samples] of Object.entries(times)) {
    const measure = `A subscriber query, ${packed ? 'packed, ' : ''}${when}: 99th percentile`;
    yield { measure, value: percentile(samples, 99), unit: 'ms', target: { under: packed ? 50 : 20 } };
  }
}

/** The commands that read the whole log, each timed from its start to its exit. */
export async function* timedAudits(rig: Rig, server: Server): AsyncGenerator<Figure> {
  const rows = await server.rows();
  const [file, holds] = [rig.file('log.jsonl'), rig.file('holds.csv')];
  const [subscriber = '', call = ''] = await lastHolder(server);
  const onFile = (...args: string[]) => rig.command('audit', ...args, '--file', file, '--json');
  const onDatabase = (...args: string[]) => server.command(...args, '--json');
  // Those that say how many rows they have read are held to it.
  const commands = [
    { name: 'Verify', atLeast: 100_000, counts: true, run: () => onDatabase('audit', 'verify') },
    { name: 'Export', atLeast: 100_000, counts: true, run: () => onDatabase('audit', 'export', '--out', file) },
    { name: 'Verify a file', counts: true, run: () => onFile('verify') },
    { name: 'Replay a subscriber from a file', run: () => onFile('replay', '--subscriber', subscriber) },
    { name: 'Replay a call from a file', run: () => onFile('replay', '--call', call) },
    { name: 'Decide again', run: () => onDatabase('audit', 'decide-again') },
    { name: 'Hold records', run: () => onDatabase('audit', 'holds', '--out', holds) },
    { name: 'Rebuild', atLeast: 50_000, counts: true, run: () => onDatabase('projections', 'rebuild') },
  ];
  for (const { name, atLeast, counts, run } of commands) {
    const { stdout, seconds, peak } = await run();
    const report = counts && (JSON.parse(stdout) as { position?: number; rows?: number });
    if (report) agree('rows', rows, report.position ?? report.rows ?? 0);
    yield { measure: name, value: rows / seconds, unit: 'rows/s', target: atLeast ? { atLeast } : undefined };
    yield { measure: `${name}: peak memory`, value: peak / MB, unit: 'MB', target: { under: 300 } };
  }
  await Promise.all([rm(file), rm(holds)]);
}

/** The subscriber and the call of the last hold, so that a replay cannot stop early. */
async function lastHolder(server: Server) {
  const path = '/v1/events?type=CallHeld&order=newest&limit=1';
  const [held] = (await server.get<{ items: { subscriber: string; call: string }[] }>(path)).items;
  return [held?.subscriber, held?.call];
}
