import type { Peers, Summary } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { Badge, Panel, Usage } from '../parts/layout.tsx';
import { Loaded } from '../parts/states.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { clock } from '../parts/time.ts';
import { count } from '../parts/words.ts';
import { hrefOf } from '../shell/address.ts';
import { useMe } from '../shell/session.ts';

type Area = Summary['areas'][number];

const Share = ({ used, total, waiting = 0 }: { used: number; total: number | null; waiting?: number }) =>
  total === null ? (
    <>
      {count(used)} <span class="muted">(no limit)</span>
    </>
  ) : (
    <Usage used={used} total={total}>
      {count(used)} / {count(total)} {waiting > 0 && <Badge state="fault">{`${count(waiting)} waiting`}</Badge>}
    </Usage>
  );

export function Areas({ areas }: { areas: Area[] }) {
  const identifiers: Column<Area> = ['Identifiers', (area) => area.identifiers && <Share {...area.identifiers} />];
  return (
    <Panel title="Location areas">
      <Table
        items={areas}
        keyOf={({ area }) => area}
        empty="The configuration has no areas."
        columns={[
          ['Area', ({ area }) => <a href={hrefOf('subscribers', { area })}>Area {area}</a>, 'plain'],
          ['Registered', ({ registered }) => count(registered), 'number'],
          ['Held', ({ held }) => count(held), 'number'],
          ...(useMe().kind === 'tetra' ? [identifiers] : []),
          ['Channels', ({ channels }) => <Share {...channels} />],
        ]}
      />
    </Panel>
  );
}

export function PeerLinks() {
  const peers = useResource<Peers>('peers', { every: 2000 });
  const { frames = 0, messages = 0 } = peers.data?.parked ?? {};
  const parked = frames + messages > 0 && (
    <span>
      <Badge state="fault">{`${count(frames + messages)} parked`}</Badge> see <code>swmi parked</code>
    </span>
  );
  return (
    <Panel title="Peers" note={parked}>
      <Loaded resource={peers}>
        {({ items, transport }) => (
          <>
            {items.length > 0 && transport.problem && <p class="problem">{transport.problem}</p>}
            <Table
              items={items}
              keyOf={({ network }) => network}
              empty="This network has no peers. Name them under “peers” in the configuration."
              columns={[
                [
                  'Network',
                  ({ network, problem }) => (
                    <>
                      <span class="id">{network}</span> {problem && <span data-refused>{problem}</span>}
                    </>
                  ),
                  'wide',
                ],
                ['Backlog', ({ backlog }) => (backlog ? <Badge state="held">{count(backlog)}</Badge> : 0), 'number'],
                ['Sent', ({ sent }) => count(sent), 'number'],
                ['Received', ({ received }) => count(received), 'number'],
                ['Last heard', ({ heardAt }) => (heardAt ? clock(heardAt) : '–'), 'time'],
              ]}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
