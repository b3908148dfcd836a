import { NETWORK_STREAM, networkEvent, type Row } from '#core/engine';
import { BaseHash, type BaseSource, DamagedBase, requireWholeCall } from '#log/base';
import { type Cut, reachOf, requireKept } from '#log/entries';
import { BrokenLog } from './fault.ts';
import type { Entry, Filter, Log, Pages } from './log.ts';

/** Throws `Expired` if a bound lies among expired rows. */
export const requireBounds = (cut: Omit<Cut, 'hash'> | undefined, filter: Filter): void =>
  requireKept(cut, { times: [filter.since, filter.until], rows: [filter.fromPosition, filter.toPosition] });

/** Throws `Expired` unless the log has every row that a question is about. Ask before any of the answer goes out. */
export async function requireAnswerable(log: Log, filter: Filter): Promise<void> {
  const { base } = log;
  const { call, since, fromPosition } = filter;
  requireBounds(log.cut, filter);
  if (!base || call === undefined || (since ?? fromPosition) !== undefined) return;
  await requireWholeCall(base, call, async () => (await log.latest({ call }, 1)).length > 0);
}

/** For an answer to a question with no start, which is of whatever the log has. */
export const expiryNotice = (base: BaseSource): string =>
  `The log of ${base.settings.network} ${reachOf(base)}. Older rows have expired.`;

async function hashOf(base: BaseSource): Promise<string> {
  const hash = new BaseHash();
  try {
    for await (const lines of base.lines()) hash.add(lines);
  } catch (error) {
    throw error instanceof DamagedBase
      ? new BrokenLog('altered', base.position, `in its base, ${error.detail}`)
      : error;
  }
  return hash.hex();
}

function expiryIn({ body }: Entry) {
  if (!body.includes(`"subscriber":"${NETWORK_STREAM}","event":{"type":"LogExpired"`)) return undefined;
  try {
    const event = networkEvent(JSON.parse(body) as Row);
    return event?.type === 'LogExpired' ? event : undefined;
  } catch {
    return undefined;
  }
}

/** Finds the event in a chain that vouches for its base. Without one, anyone could cut a log and make up its past. */
export class Voucher {
  found = false;
  #announced = false;

  static async for(base: BaseSource): Promise<Voucher> {
    return new Voucher(base, await hashOf(base));
  }

  private constructor(
    private readonly base: BaseSource,
    private readonly hash: string,
  ) {}

  follow(page: Entry[]): void {
    if (this.found) return;
    for (const event of page.flatMap((entry) => expiryIn(entry) ?? [])) {
      this.#announced ||= event.upTo === this.base.position;
      this.found ||= event.upTo === this.base.position && event.base === this.hash;
    }
  }

  /** At the log's end. Throws `BrokenLog`. */
  require(): void {
    const { position } = this.base;
    if (this.found) return;
    throw this.#announced
      ? new BrokenLog('altered', position, 'its base is not the one that the LogExpired event names')
      : new BrokenLog('removed', position, `the rows up to here were removed, and no LogExpired event says so`);
  }
}

/** Reads a chain only as far as the event that vouches for its base. Throws `BrokenLog` if there is none. */
export async function requireVouched(base: BaseSource, chain: Pages<Entry>): Promise<void> {
  const voucher = await Voucher.for(base);
  for await (const page of chain) {
    voucher.follow(page);
    if (voucher.found) return;
  }
  voucher.require();
}
