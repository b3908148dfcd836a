import { amend, BadCell, cellsOf } from '#fleet';
import type { View } from '../../server/subscribers/get-view.ts';
import type { ListedSubscriber } from '../../server/subscribers/list-subscribers.ts';
import type { Withdrawn } from '../../server/subscribers/withdraw.ts';
import { type Columns, printFacts, printSection } from '../table.ts';
import { UsageError } from '../usage-error.ts';
import { problemIn } from './api-client.ts';
import { halfCallColumns } from './calls.ts';
import type { Options } from './options.ts';
import { Session } from './session.ts';

const whereabouts = ({ area, visiting }: Pick<View, 'area' | 'visiting'>) =>
  area !== null ? `area ${area}` : visiting ? `in ${visiting}` : 'detached';

const flagOf = (column: string) => `--${column.replaceAll('_', '-')}`;

export async function listSubscribers(search: string | undefined, options: Options): Promise<void> {
  const session = await Session.open(options);
  const { area, holding, atLimit } = options;
  const term = (column: string) => (listed: ListedSubscriber) => cellsOf(session.me.kind, listed.subscription)[column];
  const columns: Columns<ListedSubscriber> = {
    Subscriber: (listed) => listed.subscriber,
    ...(session.me.kind === 'gsm' && { MSISDN: term('msisdn'), 'Call waiting': term('call_waiting') }),
    Hold: term('hold'),
    Whereabouts: whereabouts,
    'On hold': ({ held }) => `${held.count} of ${held.max}`,
    Peak: ({ held }) => held.peak,
  };
  await session.list('/v1/subscribers', { search, area, whereabouts: options.whereabouts, holding, atLimit }, columns);
}

export async function showSubscriber(id: string, options: Options): Promise<void> {
  const session = await Session.open(options);
  const when = { at: session.instant('--at', options.at), position: options.position };
  const view = await session.api.get<View>(`${await session.subscriberPath(id)}/view`, when);
  const { subscription, held } = view;
  session.show(view, () => {
    printFacts({
      Subscriber: view.subscriber,
      Subscription: subscription ? terms(session, subscription) : 'none',
      Whereabouts: whereabouts(view),
      Station: view.station,
      'On hold': `${held.count} of ${held.max}; at most ${held.peak} so far`,
      'Passing through': view.transits.join(', ') || undefined,
      'As of position': view.position,
    });
    printSection(view.calls, { Call: (half) => half.call, ...halfCallColumns(session) });
    printSection(view.groups ?? [], {
      Group: ({ network, gssi }) => `${network}-${gssi}`,
      'Class of usage': (group) => group.classOfUsage,
    });
    printSection(view.timers, {
      Timer: (timer) => timer.name,
      [session.zoned('Due')]: (timer) => session.time(timer.due),
      Call: (timer) => timer.call,
    });
  });
}

const terms = ({ me }: Session, subscription: object) =>
  Object.entries(cellsOf(me.kind, subscription))
    .map(([column, text]) => `${column.replaceAll('_', ' ')}: ${text}`)
    .join(', ');

export async function setSubscriber(id: string, options: Options): Promise<void> {
  const { config, url, as, zone, json, ...typed } = options;
  const cells = Object.entries(typed).map(([option, text]): [string, string] => [
    option.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
    String(text),
  ]);
  if (cells.length === 0) throw new UsageError('say what to set, such as --hold yes');
  const session = await Session.open(options, 'operator');
  const path = await session.subscriberPath(id);
  const before = await session.api.get<View>(`${path}/view`).catch((error: unknown) => {
    if (problemIn(error)?.status !== 404) throw error;
  });
  let subscription: object = before?.subscription ?? {};
  for (const [column, text] of cells) {
    try {
      subscription = amend(session.me.kind, subscription, column, text);
    } catch (error) {
      throw error instanceof BadCell ? new UsageError(`${flagOf(column)}: ${error.message}`) : error;
    }
  }
  const stored = await session.api.send<{ subscriber: string }>('PUT', path, { body: JSON.stringify(subscription) });
  session.show(stored, `${stored.subscriber} now has ${terms(session, stored)}`);
}

export async function withdrawSubscriber(id: string, options: Options): Promise<void> {
  const session = await Session.open(options, 'operator');
  const withdrawn = await session.api.send<Withdrawn>('DELETE', await session.subscriberPath(id));
  session.show(
    withdrawn,
    `${withdrawn.subscriber} was withdrawn by ${session.me.name}, at position ${withdrawn.position}`,
  );
}
