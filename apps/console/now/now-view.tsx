import './now.css';
import type { Summary } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { HeldCalls } from '../calls/held-calls.tsx';
import { Panel } from '../parts/layout.tsx';
import { Loaded } from '../parts/states.tsx';
import { dateTime } from '../parts/time.ts';
import { count } from '../parts/words.ts';
import { RangeHeading } from '../range/range-heading.tsx';
import { usePeriod } from '../range/range.ts';
import { hrefOf } from '../shell/address.ts';
import { Charts, RefusalCauses } from './history.tsx';
import { Areas, PeerLinks } from './network.tsx';
import { useHistory } from './use-history.ts';

const RATE_MS = 10_000;

/** Kept outside the component, so the rate is there when the user comes back to this view. */
let samples: { at: number; position: number }[] = [];

function eventsASecond(at: number, position: number): string {
  const earlier = samples.filter((each) => each.at < at && each.position <= position);
  samples = [
    ...earlier.filter((each, index) => each.at >= at - RATE_MS || index === earlier.length - 1),
    { at, position },
  ];
  const [first, second] = samples;
  if (!first || !second) return '–';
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
  const at = Date.parse(summary.at);
  const history = useHistory(summary);
  const { range } = usePeriod();
  const holders = areas.filter(({ held }) => held > 0).length;
  return (
    <>
      <div class="tiles">
        <Tile
          title="Active calls"
          value={count(calls.active)}
          detail={`${count(calls.setup)} being set up`}
          href={hrefOf('calls', { show: 'live', ...range })}
        />
        <Tile
          title="Held calls"
          value={count(calls.held)}
          detail={`in ${holders} of ${areas.length} areas`}
          href={hrefOf('calls', { show: 'held', ...range })}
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
          href={hrefOf('events', range)}
        />
        <Tile
          title="Refusals"
          value={count(refusals.reduce((total, each) => total + each.count, 0))}
          detail="in the last hour"
          href={hrefOf('events', { type: [...new Set(refusals.map(({ type }) => type))].join(), since: '1h' })}
        />
      </div>
      <div class="history">
        <Loaded resource={history} advice="Choose another time range.">
          {(data) => <Charts history={data} />}
        </Loaded>
      </div>
      <div class="halves">
        <div class="stack">
          <Areas areas={areas} />
          <Panel title="Longest held" note={<a href={hrefOf('calls', { show: 'held', ...range })}>All held calls</a>}>
            <HeldCalls items={longestHeld} now={at} />
          </Panel>
        </div>
        <div class="stack">
          <PeerLinks />
          {history.data && <RefusalCauses history={history.data} />}
        </div>
      </div>
    </>
  );
}

export function NowView() {
  const summary = useResource<Summary>('summary', { every: 1000 });
  return (
    <>
      <RangeHeading title="Now" note={summary.data && <span class="muted">as of {dateTime(summary.data.at)}</span>} />
      <Loaded resource={summary}>{(data) => <Overview summary={data} />}</Loaded>
    </>
  );
}
