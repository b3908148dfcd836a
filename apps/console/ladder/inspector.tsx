import './inspector.css';
import { route } from '../api/client.ts';
import type { ExplainedRow, LadderEvent, Rung } from '../api/shapes.ts';
import { useResource } from '../api/use-resource.ts';
import { Facts } from '../parts/layout.tsx';
import { CallLink, RowLink } from '../parts/links.tsx';
import { Members } from '../parts/members.tsx';
import { Loaded } from '../parts/states.tsx';
import { fineDateTime } from '../parts/time.ts';
import { cited, isRefusal } from '../parts/words.ts';
import { useMe } from '../shell/session.ts';
import { Pdu } from './pdu.tsx';

function Events({ title, events }: { title: string; events: LadderEvent[] }) {
  const me = useMe();
  if (events.length === 0) return null;
  return (
    <div class="scroll caused" tabIndex={0}>
      <h3>{title}</h3>
      <ul>
        {events.map(({ network, position, subscriber, type, call, text, clause }) => (
          <li key={position} data-refused={isRefusal(type) || undefined}>
            <b>{type}</b> <span class="id muted">{subscriber}</span>
            <p>{text}</p>
            <p class="muted">
              {clause && <>{cited(clause)} · </>}
              {network === me.network ? (
                <>
                  row <RowLink position={position} /> {call && '· call '}
                  <CallLink call={call} />
                </>
              ) : (
                `row ${position} of ${network}`
              )}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** Only an air message needs its row fetched. Any other rung already has all that is shown. */
function rowPath(rung: Rung, home: string): string | undefined {
  if (rung.type !== 'arrow' || rung.direction === 'isi') return undefined;
  const { network = home, position = 0 } = rung;
  return network === home ? `audit/rows/${position}` : route`lab/networks/${network}/rows/${position}`;
}

export function Inspector({ rung }: { rung: Rung }) {
  const me = useMe();
  const path = rowPath(rung, me.network);
  const resource = useResource<ExplainedRow>(path);
  const arrow = rung.type === 'arrow' ? rung : undefined;
  const way = rung.type === 'arrow' ? `${rung.from} → ${rung.to}` : rung.lane;
  // A row may have both the uplink that caused it and the downlink that it sent.
  const pdu = resource.data?.pdus.find(({ direction }) => direction === arrow?.direction);
  const sender = ({ row: { position, subscriber, event }, text, clause }: ExplainedRow): LadderEvent => ({
    network: rung.network ?? me.network,
    position,
    subscriber,
    text,
    clause,
    type: event.type,
    call: event.call,
  });
  return (
    <>
      <div class="scroll message" tabIndex={0}>
        <p class="summary">{rung.type === 'arrow' ? rung.summary : rung.text}</p>
        <Facts of={{ [arrow ? 'Way' : 'In']: <span class="id">{way}</span>, Time: fineDateTime(rung.at) }} />
        {path && <Loaded resource={resource}>{() => pdu && <Pdu key={path + pdu.direction} pdu={pdu} />}</Loaded>}
        {arrow?.message && <Members of={arrow.message} />}
      </div>
      <Events title="Events that it caused" events={rung.events} />
      {arrow?.direction === 'down' && resource.data && <Events title="Sent by" events={[sender(resource.data)]} />}
    </>
  );
}
