import type { Filter, Log } from '#log/audit';
import type { PageOptions } from '../options.ts';
import { writeOut } from '../output.ts';
import type { Times } from '../../times.ts';
import { type Page, renderPage } from './page.ts';

/** Who was asked for, else whom a proof or a filtered export is of. */
export const subjectOf = (logs: Log[], asked: Filter): Filter | undefined =>
  [asked, ...logs.map(({ filtered = {} }): Filter => filtered)].find((filter) => filter.subscribers ?? filter.call);

export async function titleOf(logs: Log[], asked: Filter): Promise<string> {
  const { subscribers, call } = subjectOf(logs, asked) ?? {};
  const networks = await Promise.all(logs.map(async (log) => (await log.identity()).network));
  const subject = call === undefined ? subscribers && `Subscriber ${String(subscribers)}` : `Call ${call}`;
  return `${subject ? `${subject} in the` : 'The'} log of ${networks.join(' and ')}`;
}

/** `--html` without a file writes to standard output. */
export async function writePage(options: PageOptions, page: Page, times: Times) {
  const out = typeof options.html === 'string' ? options.html : '-';
  await writeOut({ ...options, out, flag: '--html' }, [renderPage(page, times)]);
  if (out !== '-') console.error(`Wrote the page to ${out}.`);
}
