import { get, serverNow } from '../api/client.ts';
import type { EventItem, Page } from '../api/shapes.ts';
import { useAction } from '../api/use-action.ts';
import { Field, Form } from '../parts/form.tsx';
import { Party } from '../parts/links.tsx';
import { Failure } from '../parts/states.tsx';
import { fineDateTime } from '../parts/time.ts';
import { RangeHeading } from '../range/range-heading.tsx';
import { usePeriod } from '../range/range.ts';
import { amend, go, useAddress } from '../shell/address.ts';
import { EventList } from './event-list.tsx';

const FILTERS = { subscriber: 'Subscriber', call: 'Call', type: 'Types', reason: 'Reason' };

/** Freezes the list, by asking from now on only for events up to the log's present end. */
async function pause(signal: AbortSignal): Promise<void> {
  const { items } = await get<Page<EventItem>>('events?order=newest&limit=1', signal);
  amend({ after: (items[0]?.position ?? 0) + 1 });
}

export function EventsView() {
  const { query } = useAddress();
  const { after } = query;
  const { range, query: period, to = Infinity } = usePeriod();
  const over = to < serverNow();
  const { run, error } = useAction();
  const filterOf = (read: (name: string) => string | undefined) =>
    Object.fromEntries(Object.keys(FILTERS).map((name) => [name, read(name)]));
  const filter = filterOf((name) => query[name]);
  return (
    <>
      <RangeHeading
        title="Events"
        note={<span class="muted">newest first{!over && (after ? ', paused' : ', live')}</span>}
      >
        <Failure error={error} />
        {!over && (
          <button onClick={() => (after ? amend({ after: null }) : run(pause))}>{after ? 'Go live' : 'Pause'}</button>
        )}
      </RangeHeading>
      <Form class="filters" onSubmit={({ text }) => go('events', { ...filterOf(text), ...range })}>
        {Object.entries(FILTERS).map(([name, label]) => (
          <Field key={name} label={label}>
            <input
              key={query[name]}
              name={name}
              defaultValue={query[name]}
              placeholder={name === 'type' ? 'such as CallHeld' : ''}
            />
          </Field>
        ))}
        <button>Filter</button>
      </Form>
      <EventList
        filter={{ ...filter, ...period, after }}
        live={!after && !over}
        empty="No event matches. Take a filter away, or a longer range."
        columns={[
          ['Time', ({ at }) => fineDateTime(at), 'time'],
          ['Subscriber', ({ subscriber }) => <Party id={subscriber} known />],
        ]}
      />
    </>
  );
}
