import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { BadFleet, type Entry, planImport, readFleet } from '#fleet';
import { subscriptionsOf } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { flag } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { Writer } from '../writer/writer.ts';

/** Orders go in shares of this many. Inputs are decided in turn, so a call waits behind two shares at most. */
const SHARE = 400;

const cell = z.string().nullable().describe('As in a fleet; null is an empty cell');
const change = z
  .object({
    line: z.int(),
    subscriber: z.string(),
    new: z.boolean(),
    columns: z.array(z.object({ column: z.string(), from: cell, to: cell })),
  })
  .meta({ id: 'FleetChange' });

export const importOptions = z.strictObject({
  dryRun: flag.default(false).describe('Check, and say who would change and how, but store nothing'),
  merge: flag.default(false).describe('Leave alone the columns that the file lacks'),
  sheet: z.string().min(1).max(100).optional().describe('Needed only if several sheets of a workbook hold a fleet'),
});
export type ImportOptions = z.infer<typeof importOptions>;

export const importReport = z
  .object({
    dryRun: z.boolean(),
    new: z.int(),
    changed: z.int(),
    unchanged: z.int(),
    repeated: z.int().describe('Rows that say the same as an earlier one'),
    ignoredColumns: z.array(z.string()),
    sheet: z.string().optional().describe("Which of a workbook's sheets was read"),
    changes: z.array(change).optional().describe('In a dry run: the first 1000, the changed before the new'),
    changedColumns: z
      .record(z.string(), z.int())
      .optional()
      .describe('In a dry run: how many of the changed change in each column'),
  })
  .meta({ id: 'ImportReport' });
export type ImportReport = z.infer<typeof importReport>;

export class ImportFleet extends Command<ImportReport> {
  constructor(
    /** Called when it is this import's turn. */
    readonly file: () => Promise<Buffer>,
    readonly by: string,
    readonly options: ImportOptions,
    readonly progress: (done: number, total: number) => void,
  ) {
    super();
  }
}

@CommandHandler(ImportFleet)
export class ImportFleetHandler implements ICommandHandler<ImportFleet> {
  /** One at a time: a second would take as much memory again, and undo what the first has checked. */
  #importer?: string;

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {}

  async execute(command: ImportFleet): Promise<ImportReport> {
    if (this.#importer !== undefined) throw new Problem(409, `An import by ${this.#importer} is under way`);
    this.#importer = command.by;
    try {
      return await this.#import(command);
    } catch (error) {
      if (!(error instanceof BadFleet)) throw error;
      throw new Problem(422, error.message, { problems: error.problems, count: error.count });
    } finally {
      this.#importer = undefined;
    }
  }

  async #import(command: ImportFleet): Promise<ImportReport> {
    const { settings, database } = this.deployment;
    const { dryRun } = command.options;
    const file = await command.file();
    // Throws on a standby, even for a fleet that would change nothing.
    if (!dryRun) void this.writer.engine;
    const fleet = await readFleet(file, settings, command.options);
    const { orders, changes, ...counts } = await planImport(fleet, settings, (subscribers, numbers) =>
      subscriptionsOf(database.sql, subscribers, numbers),
    );
    const { repeated, ignoredColumns, sheet } = fleet;
    const report = { dryRun, ...counts, repeated, ignoredColumns, sheet };
    if (dryRun) return { ...report, changes: changes.listed, changedColumns: changes.byColumn };
    await this.#provision(orders, command);
    return report;
  }

  async #provision(orders: Entry[], { by, progress }: ImportFleet): Promise<void> {
    const provision = ({ line, subscriber, subscription }: Entry) =>
      this.writer.order(subscriber, by, { action: 'provision', subscription }).catch((error: Error) => {
        const detail = `The import stopped at line ${line}, and part of it may be stored: run it again. ${error.message}`;
        throw new Problem(error instanceof Problem && error.status < 500 ? 409 : 503, detail);
      });
    // Each share is submitted before the one before it has committed, so deciding and committing overlap.
    let previous: Promise<unknown> = Promise.resolve();
    for (let start = 0; start < orders.length; start += SHARE) {
      progress(start, orders.length);
      const share = Promise.all(orders.slice(start, start + SHARE).map(provision));
      // If the previous share fails, this one is never awaited, and its rejection must not go unhandled.
      share.catch(() => undefined);
      await previous;
      previous = share;
    }
    await previous;
  }
}
