/* The API's answers, from the schemas that describe them. Only types cross from the server to the page. */

export type { ExplainedRow, Story } from '#log/audit';
export type { LogVerdict } from '../../server/audit/verify-log.ts';
export type { Problem as FleetProblem } from '#fleet';
export type { GsmSubscription } from '#core/half-call';
export type { LadderEvent, Lane, Rung } from '#log/ladder';
export type { Peers } from '../../server/isi/list-peers.ts';
export type { BenchState, BenchTerminal, Move, TerminalCall } from '../../server/lab/bench.ts';
export type { Call } from '../../server/calls/get-call.ts';
export type { Peaks } from '../../server/calls/list-load.ts';
export type { ImportReport } from '../../server/subscribers/import-fleet.ts';
export type { Summary } from '../../server/network/get-summary.ts';
export type { View } from '../../server/subscribers/get-view.ts';
export type { Count } from '../../server/events/list-counts.ts';
export type { HeldCall } from '../../server/calls/list-held-calls.ts';
export type { ListedSubscriber } from '../../server/subscribers/list-subscribers.ts';
export type { Me } from '../../server/network/who-am-i.ts';
export type { EventItem } from '../../server/events/event-item.ts';

export interface Page<Item> {
  items: Item[];
  next: string | number | null;
  expiredBefore?: string;
}
