import { markup } from './html.ts';

export const STYLE = markup`
body { max-width: 1100px; margin: 0 auto; padding: 24px; color: #1b2430; background: #fff; font: 15px/1.45 system-ui, sans-serif }
h1 { font-size: 24px; margin: 0 0 16px }
h2 { font-size: 18px; margin: 28px 0 6px }
h1, p, li, td, pre { overflow-wrap: anywhere }
p, ul { margin: 6px 0 }
pre { white-space: pre-wrap; font-size: 13px }
.verdict { padding: 12px 16px; border: 1px solid var(--tone); border-left-width: 8px; border-radius: 4px }
.verdict h2 { margin: 0; color: var(--tone) }
.signature { --tone: #17683a }
.chain, .nothing { --tone: #8a5300 }
.failed { --tone: #b3261e }
.aside, .number, th, .ladder p { color: #4c5868 }
.wide { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 13px }
th, td { padding: 4px 8px; text-align: left; vertical-align: top }
th { vertical-align: bottom }
thead th, .holds td { border-bottom: 1px solid #c9d0d9 }
tr { break-inside: avoid }
.number { white-space: nowrap; font-variant-numeric: tabular-nums }
.ladder .number { width: 1px }
.ladder td:last-child { min-width: 220px }
.ladder tbody tr:nth-child(even) { background: #f5f7fa }
.ladder p { margin: 0 }
.day { color: inherit }
.track { position: relative; padding-inline: 0 }
.lanes { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); place-items: end center; font-size: 12px }
.crowded span { writing-mode: vertical-rl; rotate: 180deg }
.network { color: #1b2430; text-decoration: underline }
svg { position: absolute; inset: 0; width: 100%; height: 100%; fill: currentColor; stroke: currentColor }
.lifelines { stroke: #aab3bf }
.sent, .lost { stroke-width: 1.5 }
.lost { stroke-dasharray: 4 3 }
.up { color: #1d5bbf }
.down { color: #17683a }
.isi { color: #7038b0 }
.unseen { position: absolute; left: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
@media print { body { padding: 0 } .wide { overflow: visible } }
`;
