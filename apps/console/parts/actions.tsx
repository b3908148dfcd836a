import { useState } from 'preact/hooks';
import { download } from '../api/download.ts';
import { useAction } from '../api/use-action.ts';
import { may, type Privilege, useMe } from '../shell/session.ts';
import { Failure } from './states.tsx';

/** Shown in place of an action that the token's role does not allow. */
export const Needs = ({ role, children }: { role: Privilege; children: string }) => (
  <span class="needs">
    {children} needs the {role === 'auditor' ? 'auditor or operator' : role} role
  </span>
);

/** `what` begins the sentence that a viewer gets instead. */
export function DownloadButton({ path, what, children }: { path: string; what: string; children: string }) {
  const { run, busy, error } = useAction<string>();
  if (!may(useMe(), 'auditor')) return <Needs role="auditor">{what}</Needs>;
  return (
    <>
      <button type="button" aria-busy={busy} onClick={() => run((signal) => download(path, signal))}>
        {children}
      </button>
      <Failure error={error} />
    </>
  );
}

export const PcapButton = ({ path }: { path: string }) => (
  <DownloadButton path={path} what="A pcap">
    Download pcap
  </DownloadButton>
);

interface OrderProps {
  label: string;
  question: string;
  order: () => Promise<void>;
}

/** An order that ends calls, and so asks for confirmation. The same button asks and confirms, so it keeps the focus. */
export function OrderButton({ label, question, order }: OrderProps) {
  const [asking, setAsking] = useState(false);
  const { run, busy, error } = useAction();
  if (!may(useMe(), 'operator')) return <Needs role="operator">{`“${label}”`}</Needs>;
  const press = ({ detail: clicks }: MouseEvent) => {
    if (clicks > 1) return;
    if (asking) run(order);
    setAsking(!asking);
  };
  return (
    <>
      <span role="status">{asking && question}</span>
      <button class={asking ? 'danger' : ''} aria-busy={busy} onClick={press}>
        {asking ? `Yes, ${label.toLowerCase()}` : label}
      </button>
      {asking && <button onClick={() => setAsking(false)}>Cancel</button>}
      <Failure error={error} />
    </>
  );
}
