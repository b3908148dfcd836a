import { spellSubscriber } from '#typed';
import type { Cleared } from '../../server/calls/clear-call.ts';
import type { Call } from '../../server/calls/get-call.ts';
import type { HeldCall } from '../../server/calls/list-held-calls.ts';
import type { Holder } from '../../server/calls/list-holders.ts';
import type { Peaks } from '../../server/calls/list-load.ts';
import type { View } from '../../server/subscribers/get-view.ts';
import { type Columns, printFacts, printSection } from '../table.ts';
import type { Options } from './options.ts';
import { Session, span } from './session.ts';

export const heldCallColumns = (session: Session): Columns<HeldCall> => ({
  Holder: (held) => held.subscriber,
  'Other party': (held) => held.otherParty,
  'Held for': (held) => span(held.since, Date.now()),
  [session.zoned('Since')]: (held) => session.time(held.since),
  Area: (held) => held.area,
  'Call id': (held) => held.callId,
  Call: (held) => held.call,
});

export const halfCallColumns = (session: Session): Columns<View['calls'][number]> => ({
  'Call id': (half) => half.callId,
  'Other party': (half) => half.otherParty,
  Phase: (half) => half.phase,
  [session.zoned('Holding since')]: (half) => session.time(half.heldSince),
  'Held by other': (half) => (half.heldByOther ? 'yes' : 'no'),
});

export async function heldCalls(options: Options): Promise<void> {
  const session = await Session.open(options);
  await session.list('/v1/held-calls', { area: options.area }, heldCallColumns(session));
}

export async function holders(party: string, options: Options): Promise<void> {
  const session = await Session.open(options);
  const columns: Columns<Holder> = {
    Holder: (hold) => hold.holder,
    Party: (hold) => hold.party,
    [session.zoned('Since')]: (hold) => session.time(hold.since),
    Call: (hold) => hold.call,
  };
  // A party of another network need not be in this log.
  const spelt = spellSubscriber(party, session.me);
  await session.list('/v1/holders', { party }, columns, spelt.startsWith(`${session.me.network}-`) && spelt);
}

const callColumns = (session: Session): Columns<Call> => ({
  Call: (call) => call.call,
  From: (call) => call.from,
  To: (call) => call.to,
  State: (call) => call.state,
  [session.zoned('Began')]: (call) => session.time(call.began),
  Lasted: (call) => span(call.began, call.ended ?? Date.now()),
  Reason: (call) => call.reason,
});

export async function calls(name: string | undefined, options: Options): Promise<void> {
  const session = await Session.open(options);
  const columns = callColumns(session);
  if (name === undefined) {
    const subscriber = options.subscriber && (await session.subscriber(options.subscriber));
    return session.list(
      '/v1/calls',
      { live: options.live, subscriber, ...session.period(options), begun: options.begun },
      columns,
    );
  }
  const call = await session.api.get<Call>(`/v1/calls/${encodeURIComponent(name)}`);
  session.show(call, () => {
    printFacts(Object.fromEntries(Object.entries(columns).map(([heading, cell]) => [heading, cell(call)])));
    printSection(call.halves, {
      Half: (half) => half.subscriber,
      Area: (half) => half.area,
      ...halfCallColumns(session),
    });
  });
}

export async function load(options: Options): Promise<void> {
  const session = await Session.open(options);
  const columns: Columns<Peaks> = {
    [session.zoned('From')]: (peaks) => session.times.show(peaks.at, 'yyyy-MM-dd HH:mm'),
    'Most held': (peaks) => peaks.peakHeld,
    'Most active': (peaks) => peaks.peakActive,
  };
  await session.list('/v1/load', { ...session.period(options), step: options.step, area: options.area }, columns);
}

export async function clear(call: string, options: Options): Promise<void> {
  const session = await Session.open(options, 'operator');
  const cleared = await session.api.send<Cleared>('POST', `/v1/calls/${encodeURIComponent(call)}/clear`);
  session.show(cleared, `Call ${cleared.call} was cleared by ${session.me.name}, at position ${cleared.position}`);
}
