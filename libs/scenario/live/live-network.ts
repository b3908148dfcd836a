import { AirLinkClient, type AirLinkOptions } from '#links/air';
import { type Event, type Order, ROW_VERSION, type Row, type Settings } from '#core/engine';
import type { Standing } from '../play/stage.ts';

/** How to reach one running deployment. */
export interface LiveDeployment {
  settings: Settings;
  station: AirLinkOptions;
  /** The answer of the HTTP API, or undefined for 404. Throws `Unmet` if the request fails. */
  api(method: 'GET' | 'PUT' | 'POST' | 'DELETE', path: string, body?: object): Promise<unknown>;
}

interface EventPage {
  items: { position: number; at: string; event: Event }[];
  next: number | null;
}

interface View {
  calls: (Omit<Standing['calls'][number], 'heldSince'> & { heldSince: string | null })[];
  transits: string[];
  timers: { name: string; call: string | null }[];
}

const OPEN_WITHIN = 5000;

/** A deployment as one story sees it: through a station of its own, and through the API. */
export class LiveNetwork {
  readonly link: AirLinkClient;
  /** By subscriber: the last event that the story has seen. */
  readonly #seen = new Map<string, number>();
  #start = 0;

  constructor(private readonly deployment: LiveDeployment) {
    this.link = new AirLinkClient(deployment.station);
  }

  async open(): Promise<void> {
    await this.link.open(OPEN_WITHIN);
    this.#start = this.link.after ?? 0;
  }

  /** Undefined if the deployment does not know the subscriber or the call. */
  order(subscriber: string, order: Order): Promise<unknown> {
    const { deployment } = this;
    if (order.action === 'clearCall')
      return deployment.api('POST', `/v1/calls/${encodeURIComponent(order.call)}/clear`);
    const path = `/v1/subscribers/${subscriber}`;
    return order.action === 'provision'
      ? deployment.api('PUT', path, order.subscription as object)
      : deployment.api('DELETE', path);
  }

  async standing(subscriber: string): Promise<Standing | undefined> {
    const view = (await this.deployment.api('GET', `/v1/subscribers/${subscriber}/view`)) as View | undefined;
    return (
      view && {
        calls: view.calls.map((call) => ({
          ...call,
          heldSince: call.heldSince ? Date.parse(call.heldSince) : undefined,
        })),
        transits: view.transits,
        timers: view.timers.map(({ name, call }) => ({ name, call: call ?? undefined })),
      }
    );
  }

  /** The subscriber's events since the last call, or since the story began. */
  async news(subscriber: string): Promise<Row[]> {
    const rows: Row[] = [];
    for (let more = true; more;) {
      const path = `/v1/subscribers/${subscriber}/events?after=${this.#seen.get(subscriber) ?? this.#start}`;
      const page = (await this.deployment.api('GET', path)) as EventPage | undefined;
      for (const { position, at, event } of page?.items ?? []) {
        rows.push({ position, at: Date.parse(at), version: ROW_VERSION, subscriber, event });
        this.#seen.set(subscriber, position);
      }
      more = typeof page?.next === 'number';
    }
    return rows;
  }
}
