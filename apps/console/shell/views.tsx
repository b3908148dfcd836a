import { useEffect, useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { AuditView } from '../audit/audit-view.tsx';
import { RowView } from '../events/row-view.tsx';
import { CallView } from '../calls/call-view.tsx';
import { CallsView } from '../calls/calls-view.tsx';
import { EventsView } from '../events/events-view.tsx';
import { LabView } from '../lab/lab-view.tsx';
import { NowView } from '../now/now-view.tsx';
import { Heading } from '../parts/layout.tsx';
import { Empty } from '../parts/states.tsx';
import { ProvisioningView } from '../subscribers/provisioning.tsx';
import { SubscriberView } from '../subscribers/subscriber-view.tsx';
import { SubscribersView } from '../subscribers/subscribers-view.tsx';
import { replace, useAddress } from './address.ts';
import { useMe } from './session.ts';

const Dead = ({ title, children }: { title: string; children: string }) => (
  <>
    <Heading title={title} />
    <Empty>
      {children} <a href="#/now">See the network now</a>.
    </Empty>
  </>
);

function Chosen({ section, item }: { section: string; item?: string }) {
  const { lab } = useMe();
  const [failure] = useErrorBoundary() as [unknown, unknown];
  if (failure instanceof Error) return <Dead title="This view failed">{`${failure.message}.`}</Dead>;
  switch (section) {
    case 'now':
      return <NowView />;
    case 'subscribers':
      if (item === 'add' || item === 'import') return <ProvisioningView way={item} />;
      return item ? <SubscriberView id={item} /> : <SubscribersView />;
    case 'calls':
      return item ? <CallView name={item} /> : <CallsView />;
    case 'events':
      return item ? <RowView position={item} /> : <EventsView />;
    case 'audit':
      return <AuditView />;
    case 'lab':
      return lab ? (
        <LabView />
      ) : (
        <Dead title="No lab here">This node was started with swmi serve, which has no simulated terminals.</Dead>
      );
    default:
      return <Dead title="No such view">Check the address.</Dead>;
  }
}

export function CurrentView() {
  const { path, segments } = useAddress();
  const [section, item] = segments;
  const { lab } = useMe();
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!section) replace(lab ? 'lab' : 'now');
  }, [section]);
  // As after loading a page: the keyboard goes on from the top of the new view.
  useLayoutEffect(() => main.current?.focus(), [path]);
  return (
    <main key={path} ref={main} tabIndex={-1}>
      {section && <Chosen section={section} item={item} />}
    </main>
  );
}
