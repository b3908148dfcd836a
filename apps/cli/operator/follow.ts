import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { EventItem } from '../../server/events/event-item.ts';
import { Table } from '../table.ts';
import { linesOf, problemIn, Unreachable } from './api-client.ts';
import { eventColumns, eventQuery } from './events.ts';
import type { Options } from './options.ts';
import { Session } from './session.ts';

const RETRY_MS = 500;

/** Runs until it is interrupted. With `--json`, an event a line. */
export async function follow(options: Options): Promise<void> {
  const session = await Session.open(options);
  const query = await eventQuery(session, options);
  const unknown = query.subscriber && (await session.unknown(query.subscriber));
  if (unknown) console.error(`Warning: ${unknown.message}, so far`);
  const table = new Table(eventColumns(session));
  let { after } = options;
  let state: 'starting' | 'following' | 'lost' = 'starting';

  async function read(): Promise<void> {
    let frame: Record<string, string> = {};
    for await (const lines of linesOf(
      await session.api.open('GET', '/v1/events/stream', { query: { ...query, after } }),
    )) {
      const events: string[] = [];
      for (const line of lines) {
        const [, field, value = ''] = /^(id|data): (.*)$/s.exec(line) ?? [];
        if (field) frame[field] = value;
        if (line !== '') continue;
        // The position to resume from moves only once a whole frame has been read.
        after = Number(frame.id);
        if (frame.data) events.push(frame.data);
        else if (state !== 'following') console.error(`Following ${session.me.network} after position ${after}`);
        [frame, state] = [{}, 'following'];
      }
      if (!options.json) table.print(events.map((data) => JSON.parse(data) as EventItem));
      else if (events.length > 0) console.log(events.join('\n'));
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
  }

  for (;;) {
    await read().catch((error: unknown) => {
      const passing = error instanceof Unreachable || problemIn(error)?.status === 503;
      if (!passing || state === 'starting') throw error;
    });
    if (state !== 'lost') console.error(`Lost ${session.api.url}; trying again`);
    state = 'lost';
    await sleep(RETRY_MS);
  }
}
