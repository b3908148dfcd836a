import { type Query, serverNow, withQuery } from '../api/client.ts';
import type { Call, HeldCall, Page } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { DownloadButton } from '../parts/actions.tsx';
import { Field, Form, Tabs, Tick } from '../parts/form.tsx';
import { Badge } from '../parts/layout.tsx';
import { CallLink, Party } from '../parts/links.tsx';
import { type Column, List, PAGE_SIZE, Table } from '../parts/table.tsx';
import { dateTime, duration } from '../parts/time.ts';
import { spaced } from '../parts/words.ts';
import { RangeHeading } from '../range/range-heading.tsx';
import { isChosen, usePeriod } from '../range/range.ts';
import { go, useAddress } from '../shell/address.ts';
import { HeldCalls } from './held-calls.tsx';

export const lengthOf = ({ began, ended }: Call): string =>
  duration((ended ? Date.parse(ended) : serverNow()) - Date.parse(began));

const COLUMNS: Column<Call>[] = [
  ['Call', ({ call }) => <CallLink call={call} />],
  ['State', ({ state }) => <Badge state={state} />],
  ['From', ({ from }) => <Party id={from} />],
  ['To', ({ to }) => <Party id={to} />],
  ['Began', ({ began }) => dateTime(began), 'time'],
  ['Length', lengthOf, 'number'],
  ['Why it ended', ({ reason }) => reason && spaced(reason), 'wide'],
];

export function Calls({ filter, empty = 'There has been no call yet.' }: { filter: Query; empty?: string }) {
  const path = withQuery('calls', { ...filter, after: useAddress().query.after, limit: PAGE_SIZE });
  return (
    <List resource={useResource<Page<Call>>(path, { every: 2000 })}>
      {(items) => <Table items={items} keyOf={({ call }) => call} columns={COLUMNS} empty={empty} />}
    </List>
  );
}

function Held({ area }: { area?: string }) {
  const path = withQuery('held-calls', { area, after: useAddress().query.after, limit: PAGE_SIZE });
  return (
    <List resource={useResource<Page<HeldCall>>(path, { every: 2000 })}>
      {(items) => <HeldCalls items={items} now={serverNow()} />}
    </List>
  );
}

export function CallsView() {
  const { range, query: period } = usePeriod();
  const ranged = isChosen(range);
  const { show = ranged ? 'all' : 'live', subscriber, area, begun } = useAddress().query;
  const choices = { live: 'Live', held: 'Held', all: 'All' };
  const tabs = (
    <Tabs label="Which calls" name="show" current={show} choices={choices} keep={{ ...range, subscriber }} />
  );
  const past = { ...period, subscriber, begun: ranged ? begun : undefined };
  return (
    <>
      <RangeHeading title="Calls" note={tabs} along={{ show: 'all' }} />
      <Form
        class="filters"
        onSubmit={({ text, ticked }) =>
          go('calls', {
            show,
            ...range,
            subscriber: text('subscriber'),
            area: text('area'),
            begun: ticked('begun') || null,
          })
        }
      >
        {show === 'held' ? (
          <Field label="Area">
            <input key={`area ${area}`} name="area" defaultValue={area} inputMode="numeric" />
          </Field>
        ) : (
          <Field label="Subscriber">
            <input key={subscriber} name="subscriber" defaultValue={subscriber} />
          </Field>
        )}
        {show === 'all' && ranged && <Tick key={begun} label="Begun in the range" name="begun" on={begun === 'true'} />}
        <button>Filter</button>
        <div class="tools">
          {show === 'all' ? (
            <DownloadButton what="Downloading call records" path={withQuery('audit/calls', { ...period, subscriber })}>
              Download call records
            </DownloadButton>
          ) : (
            ranged && <span class="muted">These are the calls of this moment. “All” has those of the time range.</span>
          )}
        </div>
      </Form>
      {show === 'held' ? (
        <Held area={area} />
      ) : show === 'all' ? (
        <Calls
          filter={past}
          empty={ranged || subscriber ? 'No call matches. Take a longer range, or a filter away.' : undefined}
        />
      ) : (
        <Calls filter={{ live: true, subscriber }} empty="No call is under way. “All” has those that have ended." />
      )}
    </>
  );
}
