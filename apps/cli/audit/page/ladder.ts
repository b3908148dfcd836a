import { eventCaption, type Ladder, type Rung } from '#log/ladder';
import type { Times } from '../../times.ts';
import { type Html, markup } from './html.ts';

/** In pixels. Where the lanes are many they stand close, and their names upright. */
const LANE = { roomy: 116, crowded: 26 };
const ROOMY_LANES = 4;
const Y = 14;

function drawing(rung: Rung, x: (lane: string) => number): Html {
  if (rung.type === 'note') return markup`<circle cx="${x(rung.lane)}" cy="${Y}" r="4"/>`;
  const [from, to] = [x(rung.from), x(rung.to)];
  const back = 9 * Math.sign(from - to);
  return markup`<path d="M${from} ${Y}H${to + back}" class="${rung.lost ? 'lost' : 'sent'}"/><path d="M${to} ${Y}l${back} -4v8z"/>`;
}

/** A table with a small drawing in each row, so that it can be searched, and breaks well between printed pages. */
export function ladderTable(ladder: Ladder, times: Times): Html {
  const { lanes, rungs } = ladder;
  const layout = lanes.length > ROOMY_LANES ? 'crowded' : 'roomy';
  const width = lanes.length * LANE[layout];
  const x = (lane: string) => (lanes.findIndex(({ id }) => id === lane) + 0.5) * LANE[layout];
  const lifelines = markup`<path class="lifelines" d="${lanes.map(({ id }) => `M${x(id)} 0v2000`)}"/>`;
  const day = (rung?: Rung) => rung && times.show(rung.at, 'yyyy-MM-dd');

  const rows = rungs.map((rung, index) => {
    const caption =
      rung.type === 'note'
        ? rung.text
        : markup`<b>${rung.summary}</b>${rung.lost && ' (not delivered)'}<span class="unseen">, from ${rung.from} to ${rung.to}</span>`;
    return markup`${day(rung) !== day(rungs[index - 1]) && markup`<tr><th colspan="4" class="day">${day(rung)}</th></tr>`}
<tr><td class="number">${times.show(rung.at, 'HH:mm:ss.SSS')}</td><td class="number">${rung.position}</td>
<td class="track"><svg aria-hidden="true" class="${rung.type === 'note' ? 'note' : rung.direction}">${lifelines}${drawing(rung, x)}</svg></td>
<td>${caption}${rung.events.map((event) => markup`<p>${eventCaption(ladder, event)}</p>`)}</td></tr>`;
  });
  const names = lanes.map(({ kind, label }) => markup`<span class="${kind}">${label}</span>`);
  return markup`<table class="ladder"><thead><tr><th>Time</th><th>Row</th>
<th class="track" style="width:${width}px"><div class="lanes ${layout}" style="width:${width}px">${names}</div></th>
<th>Message, and what the network did</th></tr></thead><tbody>${rows}</tbody></table>`;
}
