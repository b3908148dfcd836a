import type { ComponentChildren } from 'preact';
import type { Rung, Story } from '../api/shapes.ts';
import type { Resource } from '../api/use-resource.ts';
import { Panel } from '../parts/layout.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import { amend, useAddress } from '../shell/address.ts';
import { Inspector } from './inspector.tsx';
import { Ladder } from './ladder.tsx';

/** A key for each rung that stays the same as the ladder grows: its row, and its place among that row's rungs. */
function keysOf(rungs: Rung[]): string[] {
  const seen = new Map<string, number>();
  return rungs.map(({ network, position }) => {
    const row = `${network}.${position}`;
    const earlier = seen.get(row) ?? 0;
    seen.set(row, earlier + 1);
    return `${row}.${earlier}`;
  });
}

interface Props {
  story: Resource<Story>;
  title?: string;
  /** Until the user chooses a rung, the newest is selected rather than the first. */
  follow: boolean;
  empty: ComponentChildren;
  tools?: ComponentChildren;
}

/** A ladder, and the inspector of its selected rung. The selection is in the address. */
export function Trace({ story, title = 'Ladder', follow, empty, tools }: Props) {
  const { lanes = [], rungs = [], truncated = false } = story.data ?? {};
  const keys = keysOf(rungs);
  const chosen = keys.indexOf(useAddress().query.rung ?? '');
  const newest = rungs.findLastIndex((rung) => rung.type === 'arrow' && rung.direction !== 'isi');
  const selected = chosen >= 0 ? chosen : follow ? (newest < 0 ? rungs.length - 1 : newest) : 0;
  const rung = rungs[selected];
  const note = (
    <>
      {follow && chosen >= 0 && <button onClick={() => amend({ rung: null })}>Follow the newest</button>}
      {tools}
    </>
  );
  return (
    <div class="trace">
      <Panel title={title} note={note}>
        {truncated && <p class="aside">Only the latest part is drawn.</p>}
        <Loaded resource={story}>
          {() =>
            rung ? (
              <Ladder {...{ lanes, rungs, keys, selected }} onSelect={(index) => amend({ rung: keys[index] })} />
            ) : (
              <Empty>{empty}</Empty>
            )
          }
        </Loaded>
        <footer class="legend">
          <span class="up">uplink</span>
          <span class="down">downlink</span>
          <span class="isi">between networks</span>
          <span class="refused">refused</span>
          <small title="These rows are as the database has them. The Audit view checks the log.">Not verified</small>
          <span class="keys">
            <kbd>↑</kbd> <kbd>↓</kbd> select
          </span>
        </footer>
      </Panel>
      <Panel title="Message" class="inspector">
        {rung ? <Inspector rung={rung} /> : <Empty>Click an arrow to see its PDU field by field.</Empty>}
      </Panel>
    </div>
  );
}
