import type { EventItem } from '../../server/events/event-item.ts';
import type { Count } from '../../server/events/list-counts.ts';
import type { Migration } from '../../server/events/list-migrations.ts';
import type { Columns } from '../table.ts';
import type { Options } from './options.ts';
import { Session } from './session.ts';

const place = (session: Session): Columns<EventItem> => ({
  Position: (event) => event.position,
  [session.zoned('Time')]: (event) => session.times.show(event.at, 'yyyy-MM-dd HH:mm:ss.SSS'),
  Subscriber: (event) => event.subscriber,
});

export const eventColumns = (session: Session): Columns<EventItem> => ({
  ...place(session),
  Type: (event) => event.type,
  Call: (event) => event.call,
  What: (event) => event.text,
});

/** What the options say of which events are wanted. */
export async function eventQuery(session: Session, options: Options) {
  const { subscriber, call, type, reason } = options;
  return {
    subscriber: subscriber === undefined ? undefined : await session.subscriber(subscriber),
    call,
    type: type?.join(),
    reason,
    ...session.period(options),
  };
}

const orderOf = ({ oldest }: Options) => ({ order: oldest ? 'oldest' : 'newest' });

export async function events(options: Options): Promise<void> {
  const session = await Session.open(options);
  const query = { ...(await eventQuery(session, options)), ...orderOf(options) };
  await session.list('/v1/events', query, eventColumns(session));
}

export const subscriberEvents = (subscriber: string, options: Options): Promise<void> =>
  events({ ...options, subscriber });

export async function migrations(options: Options): Promise<void> {
  const session = await Session.open(options);
  const columns: Columns<Migration> = {
    ...place(session),
    Movement: (migration) => migration.movement,
    Peer: (migration) => migration.peer,
    What: (migration) => migration.text,
  };
  await session.list('/v1/migrations', { ...(await eventQuery(session, options)), ...orderOf(options) }, columns);
}

export async function counts(options: Options): Promise<void> {
  const session = await Session.open(options);
  const { step, refusals } = options;
  const columns: Columns<Count> = {
    [session.zoned('From')]: (count) => session.times.show(count.at, 'yyyy-MM-dd HH:mm'),
    Type: (count) => count.type,
    Reason: (count) => count.reason,
    Count: (count) => count.count,
  };
  await session.list('/v1/counts', { ...(await eventQuery(session, options)), step, refusals }, columns);
}
