import { route, send, withQuery } from '../api/client.ts';
import type { Call, Story } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { ProofButton } from '../audit/proof-button.tsx';
import { Earlier } from '../ladder/earlier.tsx';
import { Trace } from '../ladder/trace.tsx';
import { OrderButton, PcapButton } from '../parts/actions.tsx';
import { Badge, Facts, Heading } from '../parts/layout.tsx';
import { Party } from '../parts/links.tsx';
import { Loaded } from '../parts/states.tsx';
import { dateTime } from '../parts/time.ts';
import { spaced } from '../parts/words.ts';
import { useAddress } from '../shell/address.ts';
import { useMe } from '../shell/session.ts';
import { lengthOf } from './calls-view.tsx';

/** In the lab it is drawn from every network's log, and so may go on after it has left this one. */
function CallTrace({ call: { call, state } }: { call: Call }) {
  const { lab } = useMe();
  const { upTo } = useAddress().query;
  const live = state !== 'ended';
  const path = lab
    ? withQuery('lab/ladder', { call, limit: 500 })
    : withQuery(route`calls/${call}/ladder`, { toPosition: upTo });
  const story = useResource<Story>(path, { every: live || lab ? 1000 : undefined });
  return (
    <Trace
      story={story}
      title={lab ? 'Ladder across the networks' : 'Ladder'}
      follow={live}
      empty="The log has no message of this call."
      tools={!lab && <Earlier story={story.data} />}
    />
  );
}

function factsOf(call: Call) {
  const { from, to, began, reason, halves, subscribers } = call;
  const party = (id: string | null) => <Party id={id} known={id !== null && subscribers.includes(id)} />;
  const holders = halves.filter(({ heldSince }) => heldSince).map(({ subscriber }) => subscriber);
  return {
    From: party(from),
    To: party(to),
    Began: dateTime(began),
    Length: lengthOf(call),
    'Held by': holders.join(' and '),
    Ended: reason && spaced(reason),
  };
}

export function CallView({ name }: { name: string }) {
  const path = route`calls/${name}`;
  const resource = useResource<Call>(path, { every: 1500 });
  const { data, reload } = resource;
  const clear = () => send('POST', `${path}/clear`).then(reload);
  return (
    <>
      <Heading title={`Call ${name}`} note={data && <Badge state={data.state} />}>
        {data && <PcapButton path={`${path}/pcap`} />}
        {data && <ProofButton of={path} />}
        {data?.halves.some(({ phase }) => phase !== 'clearing') && (
          <OrderButton label="Clear call" question="End it for both parties?" order={clear} />
        )}
      </Heading>
      <Loaded resource={resource} advice={<a href="#/calls?show=all">See all calls.</a>}>
        {(call) => (
          <>
            <Facts inline of={factsOf(call)} />
            <CallTrace call={call} />
          </>
        )}
      </Loaded>
    </>
  );
}
