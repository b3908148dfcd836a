import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from 'postgres';
import { connect, hasCode, LOCKS } from '../connection.ts';
import { keepEnvironmentFrom } from '../libpq/parameters.ts';
import { readIfThere } from './files.ts';
import { ensureRunning, stopServer } from './postmaster.ts';
import { initialise, USER } from './programs.ts';

const ATTEMPTS = 5;
const LEAVE_WITHIN = 5000;
const SHOW_EVERY = 1000;

/** Opens within one process take turns. Otherwise each would create a cluster, and all but one would be thrown away. */
let opening: Promise<unknown> = Promise.resolve();

/**
 * The embedded PostgreSQL of a data folder. Any number of processes may use it: the first starts it, each keeps a
 * connection to it, and the one that leaves last stops it.
 */
export class Cluster {
  #watch?: NodeJS.Timeout;
  #closed = false;

  private constructor(
    private readonly folder: string,
    private readonly server: string,
    private readonly presence: Sql,
  ) {
    this.#stayPresent();
  }

  static open(dataDir: string, mustExist = false): Promise<Cluster> {
    const opened = opening.then(() => Cluster.#open(resolve(dataDir, 'postgres'), mustExist));
    opening = opened.catch(() => undefined);
    return opened;
  }

  static async #open(folder: string, mustExist: boolean): Promise<Cluster> {
    try {
      const passwordFile = join(folder, 'password');
      if ((await readIfThere(passwordFile)) === undefined) {
        if (mustExist) throw new Error('there is none, as no server has run with this dataDir');
        await initialise(folder);
      }
      return await Cluster.#attach(folder, (await readFile(passwordFile, 'utf8')).trim());
    } catch (cause) {
      throw new Error(`The embedded PostgreSQL in ${folder} cannot be used: ${(cause as Error).message}`, { cause });
    }
  }

  static async #attach(folder: string, password: string): Promise<Cluster> {
    for (let attempt = 1; ; attempt++) {
      const server = `postgres://${USER}:${encodeURIComponent(password)}@127.0.0.1:${await ensureRunning(folder)}`;
      keepEnvironmentFrom(server);
      const presence = connect(`${server}/postgres`, 'presence', {
        max: 1,
        max_lifetime: null,
        query_timeout: 60,
      });
      try {
        await presence`select pg_advisory_xact_lock_shared(${LOCKS.space}::int, ${LOCKS.leaving}::int)`;
        return new Cluster(folder, server, presence);
      } catch (error) {
        // Its last user may have been stopping it just then.
        await presence.end({ timeout: 0 });
        if (attempt === ATTEMPTS) throw error;
        await sleep(100);
      }
    }
  }

  /** The URL of a database in the cluster, which is created if need be. */
  async database(name: string): Promise<string> {
    const sql = this.presence;
    const known = await sql`select from pg_database where datname = ${name}`;
    if (known.length === 0) {
      await sql`create database ${sql.identifier(name)}`.catch((error: unknown) => {
        if (!hasCode(error, '42P04', '23505')) throw error;
      });
    }
    return `${this.server}/${encodeURIComponent(name)}`;
  }

  /** Starts the server again if it has died. */
  async revive(): Promise<void> {
    if (this.#closed) return;
    await ensureRunning(this.folder);
    await this.presence`select`;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#watch);
    try {
      if (await this.#isLast().catch(() => false)) await stopServer(this.folder);
    } finally {
      await this.presence.end({ timeout: 0 });
    }
  }

  /** The driver reconnects only for a query. So after a restart of the server, a query shows this process again. */
  #stayPresent(): void {
    if (this.#closed) return;
    const again = () => this.#stayPresent();
    this.#watch = setTimeout(() => void this.presence`select`.then(again, again), SHOW_EVERY).unref();
  }

  /**
   * Whether this process is the last user. Each marks itself as leaving before it looks for others, so of two that
   * leave together, one finds itself last. It keeps the lock, so a process that arrives too late to be seen waits for
   * the stop, and then starts the server again.
   */
  async #isLast(): Promise<boolean> {
    const sql = this.presence;
    const signal = AbortSignal.timeout(LEAVE_WITHIN);
    await sql`set application_name = 'swmi leaving'`.signal(signal);
    await sql`select pg_advisory_lock(${LOCKS.space}::int, ${LOCKS.leaving}::int)`.signal(signal);
    const others = await sql`select from pg_stat_activity where application_name = 'swmi presence'`.signal(signal);
    return others.length === 0;
  }
}
