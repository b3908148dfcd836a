import './subscriber.css';
import { isToCome, route, serverNow, withQuery } from '../api/client.ts';
import type { Story, View } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { ProofButton } from '../audit/proof-button.tsx';
import { Calls } from '../calls/calls-view.tsx';
import { EventList } from '../events/event-list.tsx';
import { Earlier } from '../ladder/earlier.tsx';
import { Trace } from '../ladder/trace.tsx';
import { PcapButton } from '../parts/actions.tsx';
import { Tabs } from '../parts/form.tsx';
import { Heading } from '../parts/layout.tsx';
import { Loaded } from '../parts/states.tsx';
import { fineDateTime } from '../parts/time.ts';
import { useAddress } from '../shell/address.ts';
import { OpenCalls, Whereabouts } from './state.tsx';
import { SubscriptionPanel } from './subscription.tsx';
import { TimeTravel, toPosition } from './time-travel.tsx';

/** The position of the view's latest event. The history is fetched up to it, and so again only when it changes. */
const latestOf = ({ events }: View) => events.previous?.position ?? 0;

function SubscriberTrace({ view }: { view: View }) {
  const toPosition = useAddress().query.upTo ?? Math.max(latestOf(view), 1);
  const path = withQuery(route`subscribers/${view.subscriber}/ladder`, { toPosition, limit: 100 });
  const story = useResource<Story>(path, { keep: true });
  return <Trace story={story} follow empty="Nothing had happened yet." tools={<Earlier story={story.data} />} />;
}

function History({ view }: { view: View }) {
  const { show, after = latestOf(view) + 1, at, position } = useAddress().query;
  const { subscriber } = view;
  const events = (
    <EventList
      filter={{ subscriber, after }}
      live={false}
      empty="Nothing had happened yet. Move the slider on."
      columns={[
        [
          'Time',
          (event) => (
            <button class="link" title="Go back to this event" onClick={() => toPosition(event.position)}>
              {fineDateTime(event.at)}
            </button>
          ),
          'time',
        ],
      ]}
    />
  );
  return (
    <>
      <Tabs
        label="History"
        name="show"
        choices={{ '': 'Events', ladder: 'Ladder', calls: 'Every call' }}
        keep={{ at, position }}
      />
      {show === 'ladder' ? (
        <SubscriberTrace view={view} />
      ) : show === 'calls' ? (
        <Calls filter={{ subscriber }} />
      ) : (
        events
      )}
    </>
  );
}

function momentOf({ events }: View, at?: string, position?: string): string | undefined {
  if (at !== undefined) return Number.isNaN(Date.parse(at)) ? undefined : at;
  return position === undefined ? undefined : (events.previous ?? events.first)?.at;
}

export function SubscriberView({ id }: { id: string }) {
  const { at: asked, position } = useAddress().query;
  const future = isToCome(Date.parse(asked ?? ''));
  const at = future ? undefined : asked;
  const past = at !== undefined || position !== undefined;
  const path = withQuery(route`subscribers/${id}/view`, { at, position });
  const resource = useResource<View>(path, { every: past ? 10_000 : 1000, keep: true });
  const { data, error, reload } = resource;
  const subscriber = data?.subscriber ?? id;
  return (
    <>
      <Heading title={`Subscriber ${subscriber}`}>
        {data && <PcapButton path={route`subscribers/${subscriber}/pcap`} />}
        {data && <ProofButton of={route`subscribers/${subscriber}`} />}
      </Heading>
      {future && <p class="caution">The time in the address is still to come. This is the present.</p>}
      <Loaded resource={resource} advice={<a href="#/subscribers">Search the subscribers.</a>}>
        {(view) => {
          const moment = momentOf(view, at, position);
          return (
            <>
              <TimeTravel view={view} moment={moment} />
              <div class="profile">
                <SubscriptionPanel {...{ subscriber, past }} subscription={view.subscription} onChange={reload} />
                <Whereabouts view={view} />
                <OpenCalls view={view} now={moment ? Date.parse(moment) : serverNow()} />
              </div>
              <History view={view} />
            </>
          );
        }}
      </Loaded>
      {error?.status === 404 && (
        <div class="profile">
          <SubscriptionPanel subscriber={id} subscription={null} onChange={reload} />
        </div>
      )}
    </>
  );
}
