import { chainHash, GENESIS_HASH, type Row } from '#core/engine';
import { Expired } from '#log/entries';
import { Voucher } from './expired.ts';
import { BrokenLog, diagnose } from './fault.ts';
import { claimedPosition } from './format.ts';
import { type Entry, type Head, type Log, type Pages, requireWhole } from './log.ts';

export type Verdict =
  | ({ whole: true; expired?: { position: number; before: string } } & Head)
  | { whole: false; position: number; line?: number; problem: BrokenLog['problem']; message: string };

const BEGINNING: Head = { position: 0, hash: GENESIS_HASH };

async function* remainder(page: Entry[], pages: AsyncIterator<Entry[]>): Pages<Entry> {
  yield page;
  try {
    for (let next = await pages.next(); !next.done; next = await pages.next()) yield next.value;
  } catch (error) {
    // A later fault must not hide the first.
    if (!(error instanceof BrokenLog)) throw error;
  }
}

/** Passes entries on for as long as each follows from the one before, and then throws `BrokenLog`. */
export async function* chained(entries: Pages<Entry>, start: Head = BEGINNING): Pages<Entry> {
  const pages = entries[Symbol.asyncIterator]();
  let { position, hash: previous } = start;
  for await (const page of { [Symbol.asyncIterator]: () => pages }) {
    for (const [index, entry] of page.entries()) {
      position++;
      if (claimedPosition(entry.body) !== position || chainHash(previous, entry.body) !== entry.hash) {
        yield page.slice(0, index);
        throw await diagnose(position, previous, entry, remainder(page.slice(index + 1), pages));
      }
      previous = entry.hash;
    }
    yield page;
  }
  if (position === 0) throw new BrokenLog('empty', 1, 'it is empty');
}

/** The hash covers only a row's text. Queries use the other columns, so those must agree with the text. */
function wrongColumn(entry: Entry): string | undefined {
  if (entry.position === undefined) return undefined;
  let row: Partial<Row> = {};
  try {
    row = JSON.parse(entry.body) as Row;
  } catch {
    // Then no column agrees with it.
  }
  return (['position', 'at', 'subscriber'] as const).find((column) => entry[column] !== row[column]);
}

function requireSealed({ position, hash }: Head, sealed?: Head): void {
  if (position !== sealed?.position || hash === sealed.hash) return;
  throw new BrokenLog('rewritten', position, 'it differs from the seal: this row or an earlier one was rewritten');
}

/** `sealed` is a head that the log is known to have had. Throws `Expired` if that is before the log's base. */
export async function* intact(log: Log, sealed?: Head): Pages<Entry> {
  const { base } = log;
  const voucher = base && (await Voucher.for(base));
  if (base) requireSealed(base, sealed);
  let position = base?.position ?? 0;
  for await (const page of chained(log.entries(), base)) {
    voucher?.follow(page);
    for (const entry of page) {
      position++;
      const column = wrongColumn(entry);
      if (column) throw new BrokenLog('altered', position, `the column "${column}" was altered`);
      requireSealed({ position, hash: entry.hash }, sealed);
    }
    yield page;
  }
  if (sealed && position < sealed.position) {
    throw new BrokenLog('cut', position + 1, `its tail is cut off: the seal reaches to position ${sealed.position}`);
  }
  voucher?.require();
  if (base && sealed && sealed.position < base.position) {
    const what = `The seal is of position ${sealed.position}, which has expired, so it vouches for no row that is left`;
    throw new Expired(base, what);
  }
}

/** `follow` is given each page that is intact, and may throw `BrokenLog`. */
export async function verify(log: Log, sealed?: Head, follow?: (page: Entry[]) => void): Promise<Verdict> {
  requireWhole(log, 'be verified');
  const skimmed = follow || log.base ? undefined : await log.skim?.(sealed);
  if (skimmed) return { whole: true, ...skimmed };
  const { position, hash } = log.base ?? BEGINNING;
  const head = { position, hash };
  const expired = log.base && { position, before: new Date(log.base.since).toISOString() };
  try {
    for await (const page of intact(log, sealed)) {
      follow?.(page);
      head.position += page.length;
      head.hash = page.at(-1)?.hash ?? head.hash;
    }
    return { whole: true, ...head, ...(expired && { expired }) };
  } catch (error) {
    if (!(error instanceof BrokenLog)) throw error;
    const { position, line, problem, message } = error;
    return { whole: false, position, line, problem, message };
  }
}
