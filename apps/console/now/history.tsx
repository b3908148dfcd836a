import type { Count } from '../api/shapes.ts';
import { Panel } from '../parts/layout.tsx';
import { Table } from '../parts/table.tsx';
import { iso } from '../parts/time.ts';
import { count, spaced } from '../parts/words.ts';
import { isChosen, usePeriod } from '../range/range.ts';
import { hrefOf } from '../shell/address.ts';
import { Chart } from './chart.tsx';
import { pointsOf, sum } from './series.ts';
import { type History, TRAFFIC } from './use-history.ts';

const LOAD = [
  { name: 'Active', peak: 'peakActive', tone: 'green' },
  { name: 'Held', peak: 'peakHeld', tone: 'gold' },
] as const;
const CAUSE_TONES = ['red', 'violet', 'gold'];

const causeOf = ({ type, reason }: Count) => `${spaced(type.replace(/Refused$/, ''))}: ${spaced(reason ?? 'refused')}`;
const countIf = (takes: (item: Count) => boolean) => (item: Count) => (takes(item) ? item.count : 0);

/** The totals of the whole range, the commonest first. */
function causesOf(refusals: Count[]): Count[] {
  const totals = new Map<string, Count>();
  for (const each of refusals) {
    totals.set(causeOf(each), { ...each, count: each.count + (totals.get(causeOf(each))?.count ?? 0) });
  }
  return [...totals.values()].sort((a, b) => b.count - a.count);
}

function refusalSeries(causes: Count[]) {
  const named = causes.slice(0, CAUSE_TONES.length).map(causeOf);
  const rest = { name: 'Other causes', tone: 'grey', value: countIf((each) => !named.includes(causeOf(each))) };
  if (causes.length === 0) return [{ ...rest, name: 'Refusals', tone: 'red' }];
  const series = named.map((name, index) => ({
    name,
    tone: CAUSE_TONES[index] ?? 'grey',
    value: countIf((each) => causeOf(each) === name),
  }));
  return causes.length > named.length ? [...series, rest] : series;
}

export function Charts({ history: { frame, load, traffic, refusals } }: { history: History }) {
  const per = `per ${frame.step.name}`;
  const causes = causesOf(refusals);
  const refused = refusalSeries(causes);
  const peaks = pointsOf(
    frame,
    load,
    LOAD.map(
      ({ peak }) =>
        (step) =>
          step[peak],
    ),
    Math.max,
  );
  const made = pointsOf(
    frame,
    traffic,
    TRAFFIC.map(({ type }) => countIf((each) => each.type === type)),
    sum,
  );
  const type = [...new Set(causes.map((cause) => cause.type))].join();
  return (
    <>
      <div class="charts">
        <Panel title="Calls" note={`the most at once, ${per}`}>
          <Chart shape="levels" series={[...LOAD]} frame={frame} points={peaks} leadsTo={['calls', { show: 'all' }]} />
        </Panel>
        <Panel title="Traffic" note={per}>
          <Chart shape="bars" series={TRAFFIC} frame={frame} points={made} leadsTo={['calls', { show: 'all' }]} />
        </Panel>
        <Panel title="Refusals" note={per}>
          <Chart
            shape="bars"
            series={refused}
            frame={frame}
            points={pointsOf(
              frame,
              refusals,
              refused.map(({ value }) => value),
              sum,
            )}
            leadsTo={['events', { type }]}
          />
        </Panel>
      </div>
      <p class="note hint">
        <span>Click a chart for the calls or refusals of that time.</span>
        <span class="with-mouse">Drag across one to zoom in.</span>
      </p>
    </>
  );
}

export function RefusalCauses({ history: { frame, refusals } }: { history: History }) {
  const { range } = usePeriod();
  const within = range.since ? range : { ...range, since: iso(frame.from) };
  return (
    <Panel title="Refusals by cause" note={isChosen(range) ? 'in the time range' : 'in the time of the charts'}>
      <Table
        items={causesOf(refusals)}
        keyOf={causeOf}
        empty="Nothing was refused."
        columns={[
          [
            'Cause',
            (cause) => (
              <a href={hrefOf('events', { type: cause.type, reason: cause.reason, ...within })}>{causeOf(cause)}</a>
            ),
            'wide',
          ],
          ['Count', (cause) => count(cause.count), 'number'],
        ]}
      />
    </Panel>
  );
}
