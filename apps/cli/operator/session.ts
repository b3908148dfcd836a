import { printable } from '#plain-text';
import { spellSubscriber } from '#typed';
import type { Me } from '../../server/network/who-am-i.ts';
import type { ListedSubscriber } from '../../server/subscribers/list-subscribers.ts';
import { type Columns, Table } from '../table.ts';
import type { PeriodOptions } from '../time-options.ts';
import { Times } from '../times.ts';
import { ApiClient, problemIn, type QueryValues } from './api-client.ts';
import { endpointOf, type Need } from './endpoint.ts';
import type { ApiOptions, ListOptions } from './options.ts';

const LARGEST_PAGE = 1000;

interface Page<Item> {
  items: Item[];
  next?: string | number | null;
  expiredBefore?: string;
}

/** One command's dealings with a deployment, and how it shows the answers. */
export class Session {
  static async open(options: ApiOptions & ListOptions, need: Need = 'viewer'): Promise<Session> {
    const endpoint = await endpointOf(options, need);
    const api = new ApiClient(endpoint);
    const me = await api.get<Me>('/v1/me');
    if (me.network !== (endpoint.network ?? me.network)) {
      throw new Error(
        `${api.url} is network ${printable(me.network)}, but the configuration is of ${endpoint.network}`,
      );
    }
    return new Session(api, me, new Times(options.zone ?? me.timeZone ?? undefined), options);
  }

  private constructor(
    readonly api: ApiClient,
    readonly me: Me,
    readonly times: Times,
    readonly options: ApiOptions & ListOptions,
  ) {}

  /** A typed time, as the API takes it. */
  instant(flag: string, typed?: string): string | undefined {
    return typed === undefined ? undefined : new Date(this.times.read(flag, typed)).toISOString();
  }

  /** The options of `withPeriod`, likewise. */
  period(options: PeriodOptions): { since?: string; until?: string } {
    const { since, until } = this.times.period(options);
    const written = (at?: number) => (at === undefined ? undefined : new Date(at).toISOString());
    return { since: written(since), until: written(until) };
  }

  time(at: string | null): string | null {
    return at && this.times.show(at);
  }

  /** The heading of a column of times. */
  zoned(heading: string): string {
    return `${heading} (${this.times.zone})`;
  }

  /** An identity, a bare SSI, or a telephone number with its +. */
  async subscriber(typed: string): Promise<string> {
    const text = spellSubscriber(typed, this.me);
    if (this.me.kind === 'tetra' || !text.startsWith('+')) return text;
    const [owner] = (await this.api.get<Page<ListedSubscriber>>('/v1/subscribers', { search: text })).items;
    if (!owner) throw new Error(`No subscriber of ${this.me.network} has the number ${printable(text)}`);
    return owner.subscriber;
  }

  async subscriberPath(typed: string): Promise<string> {
    return `/v1/subscribers/${encodeURIComponent(await this.subscriber(typed))}`;
  }

  /** The error to give if the log has nothing of this subscriber. */
  async unknown(subscriber: string): Promise<Error | undefined> {
    return this.api.get(`/v1/subscribers/${encodeURIComponent(subscriber)}/view`).then(
      () => undefined,
      (error: Error) => (problemIn(error)?.status === 404 ? error : undefined),
    );
  }

  /** The answer as it is for `--json`, else for people. */
  show(answer: object, forPeople: string | (() => void)): void {
    if (this.options.json) console.log(JSON.stringify(answer));
    else if (typeof forPeople === 'string') console.log(printable(forPeople));
    else forPeople();
  }

  /** Prints a list page by page, so that one of any length takes little memory. One `about` nobody is an error. */
  async list<Item>(path: string, query: QueryValues, columns: Columns<Item>, about = query.subscriber): Promise<void> {
    const { json, all, limit } = this.options;
    const table = new Table(columns);
    let count = 0;
    let next: Page<Item>['next'];
    const left = () => (all ? Infinity : (limit ?? 0) - count);
    do {
      const paging = limit === undefined ? {} : { after: next ?? undefined, limit: Math.min(left(), LARGEST_PAGE) };
      const page = await this.api.get<Page<Item>>(path, { ...query, ...paging });
      const unknown = count + page.items.length === 0 && about && (await this.unknown(String(about)));
      if (unknown) throw unknown;
      if (page.expiredBefore && count === 0) console.error(`Rows from before ${page.expiredBefore} have expired.`);
      const items = page.items.map((item) => JSON.stringify(item)).join();
      if (json) process.stdout.write(count === 0 ? `{"items":[${items}` : items && `,${items}`);
      else table.print(page.items);
      count += page.items.length;
      next = page.next ?? null;
    } while (next !== null && left() > 0);
    if (json) console.log(`],"next":${JSON.stringify(next)}}`);
    else if (count === 0) console.error('None.');
    else if (next !== null) console.error(`These are the first ${count}: add --all or --limit for more.`);
  }
}

/** A span as a clock shows it, such as `1:02:03`. */
export function span(from: string | number, to: string | number): string {
  const seconds = Math.max(0, Math.round((new Date(to).getTime() - new Date(from).getTime()) / 1000));
  return `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;
}
