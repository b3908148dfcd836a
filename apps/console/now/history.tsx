import { getAll, withQuery } from '../api/client.ts';
import type { Count, Summary } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { Panel } from '../parts/layout.tsx';
import { Loaded } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { clock } from '../parts/time.ts';
import { count, spaced } from '../parts/words.ts';
import { hrefOf } from '../shell/address.ts';
import { Chart, type Series } from './chart.tsx';
import { byMinute, MINUTE } from './series.ts';

type Cause = Summary['refusals'][number];
type Counted = Series & { takes: (count: Count) => boolean };

const TRAFFIC = [
  { name: 'Calls made', type: 'CallInitiated', tone: 'blue' },
  { name: 'Holds', type: 'CallHeld', tone: 'gold' },
  { name: 'Retrievals', type: 'CallRetrieved', tone: 'green' },
];
const CAUSE_TONES = ['red', 'violet', 'gold'];

const causeOf = ({ type, reason }: Cause) => `${spaced(type.replace(/Refused$/, ''))}: ${spaced(reason ?? 'refused')}`;

/** Charts the last hour. A younger log gets a shorter period, or its bars would be squeezed into one corner. */
function Minutes({
  summary: { at, logBegan },
  filter,
  series,
}: {
  summary: Summary;
  filter: Record<string, string>;
  series: Counted[];
}) {
  const to = (Math.floor(Date.parse(at) / MINUTE) + 1) * MINUTE;
  const age = to - Date.parse(logBegan ?? at);
  const from = to - ([10, 30].find((minutes) => minutes * MINUTE >= age) ?? 60) * MINUTE;
  const path = withQuery('counts', { ...filter, since: new Date(from).toISOString(), limit: 1000 });
  const takers = series.map(({ takes }) => takes);
  return (
    <Loaded resource={useResource(path, { every: 5000, keep: true, read: getAll<Count> })}>
      {(counts) => (
        <Chart
          shape="bars"
          {...{ series, from, to }}
          points={byMinute(counts, from, to, takers)}
          step={MINUTE}
          timeOf={(time) => clock(time).slice(0, 5)}
        />
      )}
    </Loaded>
  );
}

export const Traffic = ({ summary }: { summary: Summary }) => (
  <Panel title="Traffic" note="per minute">
    <Minutes
      summary={summary}
      filter={{ type: TRAFFIC.map(({ type }) => type).join() }}
      series={TRAFFIC.map((each) => ({ ...each, takes: ({ type }) => type === each.type }))}
    />
  </Panel>
);

export function RefusalChart({ summary }: { summary: Summary }) {
  const { refusals } = summary;
  const series = CAUSE_TONES.flatMap((tone, index): Counted[] => {
    const cause = refusals[index];
    return cause ? [{ name: causeOf(cause), tone, takes: (each) => causeOf(each) === causeOf(cause) }] : [];
  });
  if (refusals.length !== series.length) series.push({ name: 'Other causes', tone: 'grey', takes: () => true });
  if (series.length === 0) series.push({ name: 'Refusals', tone: 'red', takes: () => true });
  return (
    <Panel title="Refusals" note="per minute">
      <Minutes summary={summary} filter={{ refusals: 'true' }} series={series} />
    </Panel>
  );
}

export const RefusalCauses = ({ summary: { refusals } }: { summary: Summary }) => (
  <Panel title="Refusals by cause" note="in the last hour">
    <Table
      items={refusals}
      keyOf={causeOf}
      empty="Nothing was refused."
      columns={[
        [
          'Cause',
          (cause) => <a href={hrefOf('events', { type: cause.type, reason: cause.reason })}>{causeOf(cause)}</a>,
          'wide',
        ],
        ['Count', (cause) => count(cause.count), 'number'],
      ]}
    />
  </Panel>
);
