import type { Stream } from './completeness.ts';
import type { ProofVerdict, ValidProof } from './verify-proof.ts';

const UNSHOWN: Record<Stream['unshown'][number]['reason'], string> = {
  unlinked: 'These rows name none before them, as those of release 0.1.0 do not',
  ended: 'The subscriber no longer had the call',
};

function beforeFirst({ call, expired }: ValidProof, { before, first }: Stream): { shown?: string; not?: string } {
  const not = (reason: string) => ({ not: `what precedes position ${first}. ${reason}` });
  if (before === 'expired') return not(`That row names an earlier one, which the signer says has expired`);
  if (before === 'earlier') return not('That row names an earlier one, which the signer says is before the period');
  if (before === 'unknown') return not('That row names none before it, as those of release 0.1.0 do not');
  if (call !== undefined) return { shown: 'before which the subscriber did not have the call' };
  return { shown: `which is the subscriber's first${expired ? ' since the rows that have expired' : ''}` };
}

function ofStream(verdict: ValidProof, stream: Stream): { complete: string[]; unshown: string[] } {
  const { subscriber, first, last, unshown } = stream;
  const { shown, not } = beforeFirst(verdict, stream);
  const bounds = [first, ...unshown.flatMap(({ from, to }) => [from, to]), last];
  const complete: string[] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    const [from, to] = [bounds[at], bounds[at + 1]];
    const note = at === 0 && shown ? `, ${shown},` : '';
    if (from !== to || note) complete.push(`Complete: ${subscriber} from position ${from}${note} to position ${to}.`);
  }
  const gaps = unshown.map(({ from, to, reason }) => `between positions ${from} and ${to}. ${UNSHOWN[reason]}`);
  const open = [...(not ? [not] : []), ...gaps, `what follows position ${last}. Only a later row could name it`];
  return { complete, unshown: open.map((what) => `Not shown to be complete: ${subscriber}, ${what}.`) };
}

/** The verdict in sentences, one for each line or paragraph. */
export function describeProof(verdict: ProofVerdict): string[] {
  if (!verdict.valid) return [`${verdict.message}.`];
  const { rows, subscriber, call, since, until, network, size, signed, expired } = verdict;
  const period = `${since ? ` from ${since}` : ''}${until ? ` up to ${until}` : ''}`;
  const what = `${rows === 1 ? '1 row' : `${rows} rows`} of ${subscriber ?? `call ${call}`}${period}`;
  const streams = verdict.streams.map((stream) => ofStream(verdict, stream));
  return [
    signed
      ? `The proof holds: the log of ${network}, signed at ${size} rows with this key, has these ${what}.`
      : `The proof of ${what} agrees with itself. No key was given, so anyone may have made it.`,
    ...verdict.extends.map((earlier) => `That log extends the checkpoint of ${earlier} rows.`),
    ...(expired ? [`The signer says that the rows up to position ${expired} have expired.`] : []),
    ...streams.flatMap(({ complete }) => complete),
    ...streams.flatMap(({ unshown }) => unshown),
    ...(call === undefined ? [] : ['Not shown: whether other subscribers, or other networks, have rows of the call.']),
    ...(signed ? ["For what is not shown, you have only the signer's word that the proof has every row."] : []),
  ];
}
