import { chain, GENESIS_HASH, type StoredRow } from '#core/engine';
import { type Database, openDatabase, restoreLog } from '#log/store';
import { agree, attached } from '../crowd.ts';
import { milliseconds, percentile } from '../figure.ts';
import { each, range } from '../load.ts';
import { TETRA } from '../pairs.ts';
import type { Part } from '../rig.ts';
import { AREAS, wholeCall } from './calls.ts';

const DAY = 86_400_000;
const YEAR = 365 * DAY;
const REPEATS = 20;

/** The same rows, spread evenly over the year up to `end`. */
async function* overAYear({ log }: Database, rows: number, end: number): AsyncGenerator<StoredRow[]> {
  let [hash, at] = [GENESIS_HASH, 0];
  for await (const page of log.rows()) {
    yield page.map(({ row }) => {
      const caused = row.decision !== undefined || (row.input?.kind === 'mail' && row.input.cause !== undefined);
      if (!caused) at = Math.round(end - (YEAR * (rows - row.position)) / (rows - 1));
      const stored = chain(hash, { ...row, at });
      hash = stored.hash;
      return stored;
    });
  }
}

/** Questions about a year of calls. */
export const history: Part = async function* (rig) {
  const { server, air, pairs } = await attached(rig, { ...TETRA, config: { ...TETRA.config, areas: AREAS } });
  const rounds = Math.ceil(rig.sizes.calls / pairs.length);
  const atOnce = Math.min(rig.sizes.inFlight, Math.ceil(pairs.length / 4));
  await each(
    range(rounds).flatMap(() => pairs),
    atOnce,
    wholeCall,
  );
  await air.stored();
  air.close();
  await server.stop();
  const [rows, end, year] = [await server.rows(), Date.now(), await rig.database()];
  const source = await openDatabase({ database: server.database.url, dataDir: rig.options.dir });
  await restoreLog(year, overAYear(source, rows, end)).finally(() => source.close());
  await server.configure({ database: year.url });
  await server.resume();

  const period = (from: number, to = 0) =>
    `since=${new Date(end - from * DAY).toISOString()}&until=${new Date(end - to * DAY).toISOString()}`;
  for (const [measure, path, items, target] of [
    ['The load of a year, by the day', `load?step=day&${period(365)}`, 366, { under: 100 }],
    ['The load of a year, by the hour', `load?step=hour&${period(365)}`, 365 * 24 + 1],
    ["An area's load of a week, by the minute", `load?step=minute&area=1&${period(7)}`, 7 * 1440 + 1],
    ['A page of the calls of a day, half a year ago', `calls?${period(183, 182)}`],
  ] as const) {
    const times: number[] = [];
    const ask = async () => {
      const { length } = (await server.get<{ items: unknown[] }>(`/v1/${path}`)).items;
      if (items) agree('steps', items, length);
    };
    for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await milliseconds(ask));
    yield { measure: `${measure}: median`, value: percentile(times, 50), unit: 'ms', target };
  }
  const { stdout, seconds } = await server.command('audit', 'calls', '--out', rig.file('calls.csv'), '--json');
  agree('call records', rounds * pairs.length, (JSON.parse(stdout) as { calls: number }).calls);
  yield { measure: 'Call records', value: rows / seconds, unit: 'rows/s' };
};
