import { BrokenLog, type Entry, type Head, type Log, UnfitInput, type Verdict, verify } from '#log/audit';
import { baseExtends, Frontier, keptIn, NO_BASE } from '#log/tree';
import type { Checkpoint } from './checkpoint.ts';
import { originOf } from './keys.ts';

const REWRITTEN = 'it differs from the checkpoint: this row or an earlier one was rewritten';

const broken = ({ position, problem, message }: BrokenLog): Verdict => ({ whole: false, position, problem, message });

/** Verifies a log, and holds it against checkpoints. The tree is worked out from the rows: a stored one is not trusted. */
export async function verifyAgainst(log: Log, checkpoints: Checkpoint[], sealed?: Head): Promise<Verdict> {
  if (checkpoints.length === 0) return verify(log, sealed);
  // A log whose first row is damaged has no identity, and gets its verdict below.
  const identity = await log.identity().catch(() => undefined);
  const foreign = identity && checkpoints.find(({ origin }) => origin !== originOf(identity.network));
  if (foreign) throw new UnfitInput(`The checkpoint is of ${foreign.origin}, and the log of ${identity.network}`);

  const base = log.base?.tree ?? NO_BASE;
  const frontier = new Frontier(base, keptIn(base).peaks([0, base.size]));
  const waiting = checkpoints.filter(({ size }) => size > base.size).sort((a, b) => b.size - a.size);
  const follow = (page: Entry[]) => {
    for (const { body } of page) {
      if (waiting.length === 0) return;
      frontier.add(body);
      while (waiting.at(-1)?.size === frontier.size) {
        if (waiting.pop()?.root === frontier.root) continue;
        throw new BrokenLog('rewritten', frontier.size, REWRITTEN);
      }
    }
  };
  const verdict = await verify(log, sealed, follow);
  if (!verdict.whole) return verdict;
  const contradicted = checkpoints.find((earlier) => earlier.size <= base.size && !baseExtends(base, earlier));
  if (contradicted) return broken(new BrokenLog('rewritten', contradicted.size, REWRITTEN));
  const [unreached] = waiting;
  if (!unreached) return verdict;
  const detail = `its tail is cut off: the checkpoint reaches to position ${unreached.size}`;
  return broken(new BrokenLog('cut', verdict.position + 1, detail));
}
