import { Injectable } from '@nestjs/common';
import { type Change, changesBetween, type Config, FileError, loadConfig, needsRestart, settingsOf } from '#config';
import { Deployment } from '../deployment.ts';
import { Problem } from '../http/problem.ts';
import { Writer } from '../writer/writer.ts';
import { areasLostInUse } from './areas-in-use.ts';

export const RELOAD = 'reload';

export interface Reloaded {
  file: string;
  node: 'writer' | 'standby';
  changes: Change[];
  position: number | null;
}

const refusal = (status: number, why: string, members?: object) =>
  new Problem(status, `${why}\nNothing was changed`, members);

/** Takes the node's file again, whole or not at all. */
@Injectable()
export class Reloader {
  /** Those of the last reload that had any. */
  lastChanges: Change[] = [];
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {}

  /** One at a time. A refusal is thrown as a `Problem`. */
  reload(by: string): Promise<Reloaded> {
    const reloaded = this.#turn.then(() => this.#reload(by));
    this.#turn = reloaded.catch((error: Error) =>
      this.deployment.logger.warn({ by }, `The configuration was not reloaded: ${error.message}`),
    );
    return reloaded;
  }

  async #reload(by: string): Promise<Reloaded> {
    const { deployment, writer } = this;
    const file = deployment.origin?.file;
    if (file === undefined) throw new Problem(409, 'This node was not started from a file');
    const next = await this.#read(file);
    const changes = changesBetween(deployment.config, next);
    const keys = changes.filter(needsRestart).map(({ key }) => key);
    if (keys.length > 0) throw refusal(422, `${file}: a change of ${keys.join(', ')} needs a restart`, { keys });

    let position = null;
    if (changes.length > 0) {
      position = await this.#record(next, by, changes);
      deployment.adopt(next);
      this.lastChanges = changes;
      deployment.logger.info({ by, changes }, 'The configuration was reloaded');
    }
    return { file, node: writer.active ? 'writer' : 'standby', changes, position };
  }

  async #read(file: string): Promise<Config> {
    const { config, port } = this.deployment;
    const next = await loadConfig(file).catch((error: unknown) => {
      throw error instanceof FileError ? refusal(422, error.message) : error;
    });
    // To name the port that the system chose is no change.
    return next.listen.port === port ? { ...next, listen: { ...next.listen, port: config.listen.port } } : next;
  }

  /** The position of the event, on the writer. A standby's settings are recorded when it takes over. */
  async #record(next: Config, by: string, changes: Change[]): Promise<number | null> {
    const { deployment, writer } = this;
    const settings = settingsOf(next);
    const vet = async () => {
      const taken = deployment.settings.areas.filter(({ id }) => !settings.areas.some((area) => area.id === id));
      if (taken.length === 0) return;
      const inUse = await areasLostInUse(deployment, settings);
      const lines = taken.flatMap(({ id }) => inUse.get(id) ?? []);
      if (lines.length > 0) throw refusal(409, lines.join('\n'));
    };
    if (!writer.active) {
      await vet();
      if (writer.inTerm) throw refusal(503, 'This node is becoming the writer, or ceasing to be: try again');
      return null;
    }
    const { cachedSubscribers: cacheSize, flood } = next.limits;
    const event = { type: 'OperatorActed', by, action: RELOAD, detail: { changes } } as const;
    return writer.engine.reconfigure({ settings, cacheSize, flood }, event, vet);
  }
}
