import type { Assurance, Story, ToldHold } from '#log/audit';
import type { Times } from '../../times.ts';
import { type Html, markup } from './html.ts';
import { ladderTable } from './ladder.ts';
import { STYLE } from './style.ts';

const HEADINGS = {
  signature: 'Verified against a signature',
  chain: 'The hash chain holds, but no signature covers all of it',
  nothing: 'Not verified',
  failed: 'Verification failed',
};

export interface Page extends Pick<Assurance, 'notice'> {
  title: string;
  checked: keyof typeof HEADINGS;
  /** Left out if the rows failed their check. */
  shown?: { ladder: Story; holds: ToldHold[]; state: string[] };
}

function holdsTable(holds: ToldHold[], times: Times): Html {
  const time = (at: number | undefined, otherwise: string) =>
    at === undefined ? otherwise : times.show(at, 'yyyy-MM-dd HH:mm:ss.SSS');
  const rows = holds.map(
    ({ holder = 'the other party', held = 'the other party', call, from, to, outcome, cause }) => markup`
<tr><td>${holder}</td><td>${held}</td><td>${call}</td><td class="number">${time(from, 'before these rows')}</td>
<td class="number">${time(to, '')}</td><td class="number">${from !== undefined && to !== undefined && (to - from) / 1000}</td>
<td>${outcome === 'held' ? 'not within these rows' : outcome}${cause !== undefined && ` (${cause})`}</td></tr>`,
  );
  const heads = ['Who held', 'Whom', 'Call', 'From', 'To', 'Seconds', 'How it ended'];
  return markup`<div class="wide"><table class="holds"><thead><tr>${heads.map((head) => markup`<th>${head}</th>`)}</tr></thead>
<tbody>${rows}</tbody></table></div>`;
}

const findings = ({ ladder, holds, state }: NonNullable<Page['shown']>, times: Times) => markup`
<p class="aside">Times are in ${times.zone}, by the clock of the network that logged them.
${ladder.truncated && markup`<b>There are earlier rows than those on this page.</b>`}</p>
<h2>Holds</h2>
<p class="aside">The holds that begin, or are retrieved, in the rows on this page.</p>
${holds.length > 0 ? holdsTable(holds, times) : markup`<p>There is none.</p>`}
${state.length > 0 && markup`<h2>State</h2><pre>${state.map((line) => markup`${line}\n`)}</pre>`}
<h2>Ladder</h2>
<p class="aside">Each upright line is a terminal or, where its name is underlined, a network. An arrow is a message, and a
dot something that the network did unasked or for an operator. Numbers in brackets are clauses of the standard.</p>
${ladder.rungs.length > 0 ? markup`<div class="wide">${ladderTable(ladder, times)}</div>` : markup`<p>There is no row.</p>`}`;

/** One file that loads nothing and runs nothing. */
export function renderPage({ title, checked, notice: [first, ...details], shown }: Page, times: Times): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${STYLE}</style></head>
<body><main><h1>${title}</h1>
<section class="verdict ${checked}"><h2>${HEADINGS[checked]}</h2><p>${first}</p>
${details.length > 0 && markup`<ul>${details.map((detail) => markup`<li>${detail}</li>`)}</ul>`}</section>
<p class="aside">This page is a report by swmi, and is not itself signed. To rely on it, have <code>swmi audit verify</code>
run on the file or the database that it was made from.</p>
${shown && findings(shown, times)}
</main></body></html>
`.markup;
}
