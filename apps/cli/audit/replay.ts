import { type HoldRecord, ladderOf, type NetworkState, stateOf, type Story } from '#log/audit';
import type { CallView } from '#core/engine';
import { renderMermaid, renderText } from '#log/ladder';
import { printable } from '#plain-text';
import type { Times } from '../times.ts';
import { UsageError } from '../usage-error.ts';
import type { FilterOptions, SourceOptions } from './options.ts';
import { Sources } from './sources.ts';

type Options = SourceOptions & FilterOptions & { limit?: number; mermaid?: boolean };

const PHASES = { setup: 'being set up', waiting: 'waiting', connected: 'connected', clearing: 'being cleared' };

function callLine({ call, callId, otherParty, phase, heldSince, heldByOther }: CallView, now: number, times: Times) {
  const standing = [
    ...(heldSince === undefined ? [] : [`holding since ${times.show(heldSince)}, for ${(now - heldSince) / 1000} s`]),
    ...(heldByOther ? ['held by the other party'] : []),
  ];
  return `    call ${call} (#${callId}) with ${otherParty}: ${standing.join('; ') || PHASES[phase]}`;
}

function holdLine({ subscriber, otherParty, from, seconds, outcome, cause }: HoldRecord, times: Times): string {
  const end = seconds === undefined ? ', and still does' : ` for ${seconds} s: ${outcome}${cause ? ` (${cause})` : ''}`;
  return `  ${times.show(from)}  ${subscriber} held ${otherParty}${end}`;
}

function stateLines({ network, position, at, subscribers, holds = [], endings = [] }: NetworkState, times: Times) {
  if (position === 0) return [`${network} has no such rows.`];
  return [
    `${network} at ${times.show(at)}, after position ${position}:`,
    ...(subscribers.length === 0 ? ['  There is no call.'] : []),
    ...subscribers.flatMap(({ subscriber, area, visiting, calls }) => {
      const away = visiting === undefined ? 'not registered here' : `visiting ${visiting}`;
      return [
        `  ${subscriber}, ${area === undefined ? away : `in area ${area}`}`,
        ...calls.map((call) => callLine(call, Date.parse(at), times)),
      ];
    }),
    ...holds.map((hold) => holdLine(hold, times)),
    ...endings.map((ending) => `  ${times.show(ending.at)}  ${ending.subscriber}: ${ending.text}`),
  ];
}

function inWords(ladder: Story, states: NetworkState[], times: Times): string {
  const [first] = ladder.rungs;
  const start = first ? ` The ladder begins on ${times.show(first.at, 'yyyy-MM-dd')}.` : '';
  const more = ladder.truncated ? ' There are earlier rows: raise --limit to see them.' : '';
  return [
    `Times are in ${times.zone}.${start}${more}`,
    ...(first ? [renderText(ladder, { time: (at) => times.show(at, 'HH:mm:ss.SSS') }).trimEnd()] : []),
    ...states.map((state) => stateLines(state, times).map(printable).join('\n')),
  ].join('\n\n');
}

export async function replay(options: Options): Promise<void> {
  const sources = await Sources.read(options);
  const { ladder, states, filtered } = await sources.onLogs('Replaying', async (logs, filter) => {
    if (logs.length > 1 && options.position) throw new UsageError('--position is a place in one log: use --at');
    const whole = logs.filter((log) => !log.filtered);
    const states: NetworkState[] = [];
    for (const log of whole) states.push(await stateOf(log, filter));
    const rows = options.limit ?? (filter.subscribers || filter.call ? 200 : 20);
    return { ladder: await ladderOf(logs, filter, rows), states, filtered: whole.length < logs.length };
  });
  if (filtered) console.error('A filtered export gives a ladder, but no state.');
  if (options.mermaid) process.stdout.write(renderMermaid(ladder));
  else console.log(options.json ? JSON.stringify({ states, ladder }) : inWords(ladder, states, sources.times));
}
