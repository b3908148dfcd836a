import { FileLog } from './file-log.ts';
import type { Log } from './log.ts';

/** What the rows were held against, from the least to the most. */
const CHECKS = ['nothing', 'chain', 'signature'] as const;

/** How far the rows behind a result were checked. It goes with whatever is shown of them. */
export interface Assurance {
  checked: (typeof CHECKS)[number];
  /** Sentences, of which the first says the most. */
  notice: string[];
}

export const notVerified = (reason: string): Assurance => ({
  checked: 'nothing',
  notice: [`Not verified: ${reason}.`],
});

export const CHAIN_ONLY = 'Only a seal or a checkpoint can show that it was not cut short or computed anew.';

/** What merely reading a log shows of it. */
export function assuranceOf(log: Log): Assurance {
  if (log.filtered) return notVerified('anyone can change, add or leave out a row of a filtered export');
  if (log instanceof FileLog) return { checked: 'chain', notice: [`The rows' hash chain holds. ${CHAIN_ONLY}`] };
  return notVerified('these rows are as the database has them. To check them, run swmi audit verify');
}

/** Several logs are as sure as the least sure of them. */
export function weakest(assurances: Assurance[]): Assurance {
  const sorted = assurances.toSorted((a, b) => CHECKS.indexOf(a.checked) - CHECKS.indexOf(b.checked));
  return { checked: sorted[0]?.checked ?? 'nothing', notice: [...new Set(sorted.flatMap(({ notice }) => notice))] };
}
