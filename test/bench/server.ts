import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import postgres from 'postgres';
import type { Settings } from '#core/engine';
import type { Database } from '#log/store';
import { freePort } from '../support/port.ts';
import { until } from '../support/until.ts';
import type { Rig } from './rig.ts';
import { type Ending, launch } from './swmi.ts';

/** Keys of a configuration. */
export interface Network {
  network: string;
  kind: Settings['kind'];
  areas?: object[];
  kafka?: object;
  peers?: object[];
}

const START_WITHIN = 120_000;

/** The database is left for the server to set up, since another commit's has other tables. */
async function emptyDatabase(rig: Rig): Promise<Pick<Database, 'url' | 'sql'>> {
  const url = await rig.databaseUrl();
  const sql = postgres(url, { max: 1, types: { bigint: { to: 20, from: [20], parse: Number, serialize: String } } });
  rig.atEnd(() => sql.end());
  return { url, sql };
}

/** In a comparison, a build runs with all that it can do to its log switched on. */
async function logKeys(rig: Rig): Promise<object> {
  if (rig.options.against === undefined || !rig.build.keepsLog) return {};
  const key = rig.file(`${randomUUID()}.key`);
  await rig.command('audit', 'keygen', '--out', key);
  return { log: { packAfter: '7d', keep: '90d' }, audit: { key } };
}

/** `swmi serve` in a process of its own, on a new database, with every limit and timer as it is by default. */
export class Server {
  readonly stationToken = randomUUID();
  readonly #operatorToken = randomUUID();
  readonly #configFile: string;
  #stop?: () => Promise<Ending>;

  static async start(rig: Rig, keys: Network): Promise<Server> {
    const listen = `127.0.0.1:${await freePort()}`;
    const server = new Server(rig, `http://${listen}`, await emptyDatabase(rig));
    const tokens = [
      { name: 'site-1', role: 'station', token: server.stationToken },
      { name: 'bench', role: 'operator', token: server.#operatorToken },
    ];
    const config = { listen, database: server.database.url, tokens, areas: [{ id: 1 }, { id: 2 }], ...keys };
    await writeFile(server.#configFile, JSON.stringify({ ...(await logKeys(rig)), ...config }));
    rig.atEnd(() => server.#stop?.());
    await server.resume();
    return server;
  }

  private constructor(
    private readonly rig: Rig,
    readonly url: string,
    readonly database: Pick<Database, 'url' | 'sql'>,
  ) {
    this.#configFile = rig.file(`${randomUUID()}.json`);
  }

  /** Changes keys of the configuration, for the next start. */
  async configure(keys: object): Promise<void> {
    const config = JSON.parse(await readFile(this.#configFile, 'utf8')) as object;
    await writeFile(this.#configFile, JSON.stringify({ ...config, ...keys }));
  }

  /** Starts the process, and resolves when it takes traffic. */
  async resume(): Promise<void> {
    const { options, build, fail, failed } = this.rig;
    const profiling = options.profile === undefined ? [] : ['--cpu-prof', `--cpu-prof-dir=${options.profile}`];
    const { child, ended } = launch(['serve', '--config', this.#configFile], build, profiling);
    ended.catch(fail);
    this.#stop = () => (child.kill(), ended);
    await Promise.race([failed, until(async () => (await fetch(`${this.url}/readyz`)).ok, START_WITHIN)]);
  }

  stop(): Promise<Ending> {
    if (!this.#stop) throw new Error('The server was never started');
    return this.#stop();
  }

  /** Runs another `swmi` command on this deployment. */
  command(...args: string[]): Promise<Ending> {
    return this.rig.command(...args, '--config', this.#configFile);
  }

  async get<Body>(path: string): Promise<Body> {
    return JSON.parse(await this.#fetch(path)) as Body;
  }

  async provision(csv: string): Promise<void> {
    await this.#fetch('/v1/subscribers/import', csv);
  }

  /** The sum of these series of `/metrics`. */
  async metric(...series: string[]): Promise<number> {
    const samples = (await this.#fetch('/metrics')).split('\n').map((line) => line.split(' '));
    return samples.reduce((sum, [name = '', value]) => (series.includes(name) ? sum + Number(value) : sum), 0);
  }

  /** How many events of these types the process has committed. */
  events(...types: string[]): Promise<number> {
    return this.metric(...types.map((type) => `swmi_events_total{type="${type}"}`));
  }

  async rows(): Promise<number> {
    const [last] = await this.database.sql<
      { position: number }[]
    >`select coalesce(max(position), 0) as position from log`;
    return last?.position ?? 0;
  }

  async #fetch(path: string, csv?: string): Promise<string> {
    const authorization = `Bearer ${this.#operatorToken}`;
    const response = await fetch(
      this.url + path,
      csv === undefined
        ? { headers: { authorization } }
        : { method: 'POST', headers: { authorization, 'content-type': 'text/csv' }, body: csv },
    );
    const body = await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${body}`);
    return body;
  }
}
