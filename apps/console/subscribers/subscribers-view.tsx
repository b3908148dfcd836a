import { useEffect } from 'preact/hooks';
import { spellSubscriber } from '#typed';
import { type Query, route, withQuery } from '../api/client.ts';
import type { ListedSubscriber, Page } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { Field, Form, Tabs } from '../parts/form.tsx';
import { Heading, Usage } from '../parts/layout.tsx';
import { Party } from '../parts/links.tsx';
import { type Column, List, PAGE_SIZE, Table } from '../parts/table.tsx';
import { whereabouts } from '../parts/words.ts';
import { go, hrefOf, replace, useAddress } from '../shell/address.ts';
import { may, useMe } from '../shell/session.ts';
import { ProvisioningLinks } from './provisioning.tsx';

const SHOWN = { '': 'All', registered: 'Registered', away: 'Away', holding: 'Holding', limit: 'At their limit' };
const FILTERS: Partial<Record<string, Query>> = {
  registered: { whereabouts: 'registered' },
  away: { whereabouts: 'away' },
  holding: { holding: true },
  limit: { atLimit: true },
};

const NUMBER: Column<ListedSubscriber> = [
  'Number',
  ({ subscription: { msisdn } }) => typeof msisdn === 'string' && <span class="id">+{msisdn}</span>,
];
const COLUMNS: Column<ListedSubscriber>[] = [
  ['Whereabouts', whereabouts, 'plain'],
  ['Call hold', ({ subscription }) => (subscription.hold ? 'Subscribed' : 'Not subscribed')],
  [
    'On hold',
    ({ held }) => (
      <Usage used={held.count} total={held.max}>
        {held.count} / {held.max}
      </Usage>
    ),
  ],
  ['Peak', ({ held }) => held.peak, 'wide'],
];

function NoOne({ search, filtered }: { search?: string; filtered: boolean }) {
  const me = useMe();
  if (!search && !filtered) {
    return (
      <>
        There are no subscribers yet. An operator can add one or import a fleet, here or with{' '}
        <code>swmi subscribers import</code>.
      </>
    );
  }
  const identity = spellSubscriber(search ?? '', me);
  const whole = (me.kind === 'tetra' ? /^\d+-\d+-\d+$/ : /^\d{6,15}$/).test(identity);
  return (
    <>
      No subscriber matches. Try the start of an identity, or fewer filters.{' '}
      {whole && may(me, 'operator') && <a href={hrefOf('subscribers/add', { identity })}>Add {identity}</a>}
    </>
  );
}

export function SubscribersView() {
  const { search, area, show = '', after, open } = useAddress().query;
  const { kind } = useMe();
  const path = withQuery('subscribers', { search, area, ...FILTERS[show], after, limit: PAGE_SIZE });
  const resource = useResource<Page<ListedSubscriber>>(path, { every: 5000 });
  const [only, another] = resource.data?.items ?? [];
  useEffect(() => {
    if (open && only && !another) replace(route`subscribers/${only.subscriber}`);
  }, [open, only, another]);
  return (
    <>
      <Heading
        title="Subscribers"
        note={<Tabs label="Which subscribers" name="show" choices={SHOWN} keep={{ search, area }} />}
      >
        <ProvisioningLinks />
      </Heading>
      <Form
        class="filters"
        onSubmit={({ text }) => go('subscribers', { search: text('search'), area: text('area'), show })}
      >
        <Field label={kind === 'tetra' ? 'ITSI or SSI, or its start' : 'IMSI or its start, or a number'}>
          <input key={search} name="search" defaultValue={search} maxLength={200} />
        </Field>
        <Field label="Area">
          <input key={area} name="area" defaultValue={area} inputMode="numeric" />
        </Field>
        <button>Search</button>
      </Form>
      <List resource={resource}>
        {(items) => (
          <Table
            items={items}
            keyOf={({ subscriber }) => subscriber}
            empty={<NoOne search={search} filtered={Boolean(area ?? show)} />}
            columns={[
              ['Subscriber', ({ subscriber }) => <Party id={subscriber} known />],
              ...(kind === 'gsm' ? [NUMBER] : []),
              ...COLUMNS,
            ]}
          />
        )}
      </List>
    </>
  );
}
