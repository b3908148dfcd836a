import {
  type Assurance,
  expiryNotice,
  type Filter,
  type Log,
  type NetworkState,
  requireKnown,
  stateOf,
  storyOf,
} from '#log/audit';
import { renderMermaid, renderText } from '#log/ladder';
import { printable } from '#plain-text';
import type { Times } from '../times.ts';
import { UsageError } from '../usage-error.ts';
import type { FilterOptions, PageOptions } from './options.ts';
import { inJson, warningOf } from './output.ts';
import { subjectOf, titleOf, writePage } from './page/write.ts';
import { Sources } from './sources.ts';
import { stateLines, toldHoldLine } from './state-words.ts';

type Options = PageOptions & FilterOptions & { limit?: number; mermaid?: boolean };

/** How many rows are drawn, unless `--limit` says. */
export const rowsToDraw = (logs: Log[], filter: Filter, onPage: boolean): number =>
  subjectOf(logs, filter) ? (onPage ? 5000 : 200) : 20;

async function replayed(logs: Log[], filter: Filter, { limit, html }: Options) {
  const whole = logs.filter((log) => !log.filtered);
  const states: NetworkState[] = [];
  for (const log of whole) states.push(await stateOf(log, filter));
  // Only now, when a file has given these rows already.
  await requireKnown(logs, filter.subscribers);
  const isPartial = whole.length < logs.length;
  const most = rowsToDraw(logs, filter, html !== undefined);
  const expired = logs.flatMap(({ base }) => (base ? expiryNotice(base) : []));
  return {
    states,
    ...(await storyOf(logs, filter, limit ?? most)),
    isPartial,
    expired,
    title: await titleOf(logs, filter),
  };
}
type Replayed = Awaited<ReturnType<typeof replayed>>;

function inWords({ ladder, states, holds, isPartial }: Replayed, { notice }: Assurance, times: Times): string {
  const [first] = ladder.rungs;
  const start = first ? ` The ladder begins on ${times.show(first.at, 'yyyy-MM-dd')}.` : '';
  const more = ladder.truncated ? ' There are earlier rows: raise --limit to see them.' : '';
  const lines = (texts: string[]) => texts.map(printable).join('\n');
  const told = isPartial ? holds.map((hold) => toldHoldLine(hold, times)) : [];
  return [
    lines([`Times are in ${times.zone}.${start}${more}`, ...notice]),
    ...(first ? [renderText(ladder, { time: (at) => times.show(at, 'HH:mm:ss.SSS') }).trimEnd()] : []),
    ...states.map((state) => lines(stateLines(state, times))),
    ...(told.length > 0 ? [lines(['Holds in these rows:', ...told])] : []),
  ].join('\n\n');
}

export async function replay(options: Options): Promise<void> {
  const sources = await Sources.read(options);
  const result = await sources.onLogs('Replaying', (logs, filter) => {
    if (logs.length > 1 && options.position) throw new UsageError('--position is a place in one log: use --at');
    return replayed(logs, filter, options);
  });
  const { title, ladder, states, holds, isPartial, expired } = result;
  const { assurance, times } = sources;
  if (options.html !== undefined) {
    const state = states.flatMap((state) => stateLines({ ...state, holds: [] }, times));
    const notice = [...assurance.notice, ...expired];
    return writePage(options, { title, ...assurance, notice, shown: { ladder, holds, state } }, times);
  }
  if (isPartial) console.error('A proof or a filtered export gives a ladder, but no state.');
  if (options.mermaid) process.stdout.write(renderMermaid(ladder, { notice: warningOf(assurance) }));
  else if (options.json)
    console.log(JSON.stringify({ states, ladder, holds: isPartial ? holds : undefined, ...inJson(assurance) }));
  else console.log(inWords(result, assurance, times));
}
