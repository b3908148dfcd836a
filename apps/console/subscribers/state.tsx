import type { View } from '../api/shapes.ts';
import { Badge, Facts, Panel, Usage } from '../parts/layout.tsx';
import { CallLink, Party } from '../parts/links.tsx';
import { Table } from '../parts/table.tsx';
import { clock, duration } from '../parts/time.ts';
import { whereabouts } from '../parts/words.ts';

type HalfCall = View['calls'][number];

export const Whereabouts = ({ view }: { view: View }) => (
  <Panel title="Whereabouts">
    <Facts
      of={{
        Place: whereabouts(view),
        'Last heard by': view.station,
        Groups: view.groups?.map(({ network, gssi }) => `${network}-${gssi}`).join(', '),
        'In transit': view.transits.length > 0 && view.transits.map((call) => <CallLink key={call} call={call} />),
        Timers: view.timers.map(({ name, due }) => `“${name}” until ${clock(due)}`).join(', '),
      }}
    />
  </Panel>
);

const State = ({ phase, heldSince, heldByOther }: HalfCall) => (
  <>
    <Badge state={heldSince ? 'held' : phase === 'connected' ? 'active' : phase} />{' '}
    {heldByOther && <Badge state="held">held by the other</Badge>}
  </>
);

export function OpenCalls({ view: { held, calls }, now }: { view: View; now: number }) {
  const usage = (
    <Usage used={held.count} total={held.max}>
      {held.count} of {held.max} on hold, peak {held.peak}
    </Usage>
  );
  return (
    <Panel title="Calls" note={usage}>
      <Table
        items={calls}
        keyOf={({ call }) => call}
        empty="In no call."
        columns={[
          ['Call', ({ call }) => <CallLink call={call} />],
          ['Identifier', ({ callId }) => callId, 'number'],
          ['Other party', ({ otherParty }) => <Party id={otherParty} />],
          ['State', (call) => <State {...call} />],
          ['Held for', ({ heldSince }) => heldSince && duration(now - Date.parse(heldSince)), 'number'],
        ]}
      />
    </Panel>
  );
}
