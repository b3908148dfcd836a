import { join } from 'node:path';
import { type Database, openDatabase } from '#log/store';
import type { Build } from './build.ts';
import type { Figure } from './figure.ts';
import type { Sizes } from './sizes.ts';
import { type Ending, launch } from './swmi.ts';

/** One part of the benchmark. It yields each figure as soon as it has it. */
export type Part = (rig: Rig) => AsyncGenerator<Figure, void>;

export interface Options {
  sizes: Sizes;
  emmett: boolean;
  audits: boolean;
  dir: string;
  /** Where each server writes a CPU profile. */
  profile?: string;
  /** The commit that is measured in turns with this tree. */
  against?: string;
}

let databases = 0;

/** What one part runs on. All that the part starts ends with it, whether or not it succeeds. */
export class Rig {
  /** Rejects at the first wrong answer, or when a server dies. */
  readonly failed: Promise<never>;
  fail: (reason: Error) => void = () => undefined;
  readonly #cleanUps: (() => unknown)[] = [];

  constructor(
    readonly options: Options,
    readonly build: Build,
    private readonly cluster: Database,
    private readonly folder: string,
  ) {
    this.failed = new Promise((_, reject) => (this.fail = reject));
    this.failed.catch(() => undefined);
  }

  get sizes(): Sizes {
    return this.options.sizes;
  }

  file(name: string): string {
    return join(this.folder, name);
  }

  /** The URL of an empty database, whose commits are known to wait for the disk. */
  async databaseUrl(): Promise<string> {
    const { sql, url } = this.cluster;
    const name = `bench_${++databases}`;
    await sql.unsafe(`create database ${name}`);
    this.atEnd(() => sql.unsafe(`drop database ${name} with (force)`));
    const lax = await sql<{ name: string }[]>`
      select name from pg_settings where name in ('fsync', 'synchronous_commit', 'full_page_writes') and setting <> 'on'`;
    if (lax[0]) throw new Error(`PostgreSQL has ${lax[0].name} off`);
    return Object.assign(new URL(url), { pathname: name }).href;
  }

  async database(): Promise<Database> {
    const database = await openDatabase({ database: await this.databaseUrl(), dataDir: this.folder });
    this.atEnd(() => database.close());
    return database;
  }

  /** Runs a `swmi` command of the build that is being measured. */
  command(...args: string[]): Promise<Ending> {
    const { child, ended } = launch(args, this.build);
    this.atEnd(() => child.kill());
    return ended;
  }

  atEnd(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  async end(): Promise<void> {
    for (let cleanUp; (cleanUp = this.#cleanUps.pop());) {
      await Promise.resolve()
        .then(cleanUp)
        .catch((error: Error) => console.error(`While cleaning up: ${error.message}`));
    }
  }
}
