import './now.css';
import type { Summary } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { HeldCalls } from '../calls/held-calls.tsx';
import { Heading, Panel } from '../parts/layout.tsx';
import { Loaded } from '../parts/states.tsx';
import { clock, dateTime } from '../parts/time.ts';
import { count } from '../parts/words.ts';
import { hrefOf } from '../shell/address.ts';
import { Chart } from './chart.tsx';
import { RefusalCauses, RefusalChart, Traffic } from './history.tsx';
import { Areas, PeerLinks } from './network.tsx';
import { MINUTE } from './series.ts';

const WINDOW_MS = 5 * MINUTE;
const RATE_MS = 10_000;
const LONGEST_GAP_MS = 5000;

/** The samples are kept outside the component, so the chart goes on when the user comes back to this view. */
let samples: { at: number; position: number; values: number[] }[] = [];

function sample({ at: time, position, calls }: Summary): number {
  const at = Date.parse(time);
  samples = samples.filter((each) => each.at < at && each.at >= at - WINDOW_MS && each.position <= position);
  samples.push({ at, position, values: [calls.active, calls.held] });
  return at;
}

function eventsASecond(at: number, position: number): string {
  const first = samples.find((each) => each.at >= at - RATE_MS && each.at < at) ?? samples.at(-2);
  if (!first) return '–';
  const rate = (1000 * (position - first.position)) / (at - first.at);
  return rate < 10 ? rate.toFixed(1) : count(Math.round(rate));
}

const Tile = (props: { title: string; value: string; detail: string; href: string }) => (
  <a class="panel tile" href={props.href}>
    <span>{props.title}</span>
    <b>{props.value}</b>
    <span class="muted">{props.detail}</span>
  </a>
);

function Overview({ summary }: { summary: Summary }) {
  const { calls, subscribers, position, refusals, longestHeld, areas } = summary;
  const at = sample(summary);
  const holders = areas.filter(({ held }) => held > 0).length;
  return (
    <>
      <div class="tiles">
        <Tile
          title="Active calls"
          value={count(calls.active)}
          detail={`${count(calls.setup)} being set up`}
          href={hrefOf('calls')}
        />
        <Tile
          title="Held calls"
          value={count(calls.held)}
          detail={`in ${holders} of ${areas.length} areas`}
          href={hrefOf('calls', { show: 'held' })}
        />
        <Tile
          title="Registered"
          value={count(subscribers.registered)}
          detail={`of ${count(subscribers.total)} · ${count(subscribers.away)} away`}
          href={hrefOf('subscribers')}
        />
        <Tile
          title="Events a second"
          value={eventsASecond(at, position)}
          detail={`${count(position)} in the log`}
          href={hrefOf('events')}
        />
        <Tile
          title="Refusals"
          value={count(refusals.reduce((total, each) => total + each.count, 0))}
          detail="in the last hour"
          href={hrefOf('events', { type: [...new Set(refusals.map(({ type }) => type))].join() })}
        />
      </div>
      <div class="charts">
        <Panel title="Calls" note="sampled while this view is open">
          <Chart
            shape="lines"
            series={[
              { name: 'Active', tone: 'green' },
              { name: 'Held', tone: 'gold' },
            ]}
            points={samples}
            from={Math.min(at - MINUTE / 2, samples[0]?.at ?? at)}
            to={at}
            step={LONGEST_GAP_MS}
            timeOf={clock}
          />
        </Panel>
        <Traffic summary={summary} />
        <RefusalChart summary={summary} />
      </div>
      <div class="halves">
        <div class="stack">
          <Areas areas={areas} />
          <Panel title="Longest held" note={<a href={hrefOf('calls', { show: 'held' })}>All held calls</a>}>
            <HeldCalls items={longestHeld} now={at} />
          </Panel>
        </div>
        <div class="stack">
          <PeerLinks />
          <RefusalCauses summary={summary} />
        </div>
      </div>
    </>
  );
}

export function NowView() {
  const summary = useResource<Summary>('summary', { every: 1000 });
  return (
    <>
      <Heading title="Now" note={summary.data && <span class="muted">as of {dateTime(summary.data.at)}</span>} />
      <Loaded resource={summary}>{(data) => <Overview summary={data} />}</Loaded>
    </>
  );
}
