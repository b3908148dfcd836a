import { download } from '../api/download.ts';
import { useAction } from '../api/use-action.ts';
import { Failure } from '../parts/states.tsx';
import { may, useMe } from '../shell/session.ts';

/** `of` is the route of a call or a subscriber. The pcap's button, beside it, tells a viewer which role is needed. */
export function ProofButton({ of }: { of: string }) {
  const { run, busy, error } = useAction<string>();
  if (!may(useMe(), 'auditor')) return null;
  return (
    <>
      <button
        title="These rows and no others, signed. Anyone can check it with swmi audit verify."
        aria-busy={busy}
        onClick={() => run((signal) => download(`${of}/proof`, signal))}
      >
        Download proof
      </button>
      <Failure error={error} />
    </>
  );
}
