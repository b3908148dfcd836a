import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/until.ts';

/** A program of the rig, which can be started again. What it prints is kept in `NAME.log`. */
export class Program {
  /** Since its last start. */
  output = '';
  exited: Promise<unknown> = Promise.resolve();
  #child?: ChildProcessWithoutNullStreams;

  constructor(
    private readonly folder: string,
    private readonly name: string,
    private readonly command: string[],
    private readonly env: Record<string, string> = {},
  ) {}

  get isRunning(): boolean {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  start(): this {
    const [file = '', ...args] = this.command;
    const child = (this.#child = spawn(file, args, { cwd: this.folder, env: { PATH: process.env.PATH, ...this.env } }));
    this.output = '';
    this.exited = once(child, 'exit').then(([status]) => status);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data: Buffer) => {
        this.output += data.toString();
        appendFileSync(join(this.folder, `${this.name}.log`), data);
      });
    }
    return this;
  }

  async printed(text: string): Promise<void> {
    await until(() => this.output.includes(text), 60_000).catch(() => {
      throw new Error(`${this.name} has not printed "${text}":\n${this.output.slice(-2000)}`);
    });
  }

  type(line: string): void {
    this.#child?.stdin.write(`${line}\n`);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    this.#child?.kill(signal);
    await this.exited;
  }
}
