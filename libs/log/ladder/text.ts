import { printable } from '#plain-text';
import { eventCaption, type RenderOptions, timeCaption } from './captions.ts';
import type { Ladder, Rung } from './model.ts';

export interface TextOptions extends RenderOptions {
  /** Captions are wrapped to fit. Default: 100. */
  width?: number;
}

const NARROWEST_CAPTION = 40;

function wrap(text: string, width: number, indent: string): string[] {
  const lines: string[] = [];
  let rest = text;
  while (rest.length > width) {
    const space = rest.lastIndexOf(' ', width);
    const cut = space > indent.length ? space : width;
    lines.push(rest.slice(0, cut));
    rest = indent + rest.slice(cut).trimStart();
  }
  return [...lines, rest];
}

/** Labels are centred on their lanes. One that would touch its neighbour goes on another line. */
function heading(labels: string[], columnOf: (index: number) => number): string[] {
  const lines: string[] = [];
  labels.forEach((label, index) => {
    const start = Math.max(0, columnOf(index) - Math.floor(label.length / 2));
    const free = lines.findIndex((line) => line.length < start);
    const line = free < 0 ? lines.length : free;
    lines[line] = (lines[line] ?? '').padEnd(start) + label;
  });
  return lines.reverse();
}

function draw(rung: Rung, rails: string, columnOf: (lane: string) => number): string {
  const cells = [...rails];
  if (rung.type === 'note') return cells.with(columnOf(rung.lane), rung.about === 'remark' ? '○' : '●').join('');
  const [from, to] = [columnOf(rung.from), columnOf(rung.to)];
  const step = Math.sign(to - from);
  const head = to - step * (rung.lost ? 3 : 1);
  cells.fill(rung.direction === 'isi' ? '═' : '─', Math.min(from, head), Math.max(from, head));
  cells[from] = (rung.direction === 'isi' ? '╡ ╞' : '┤ ├').charAt(step + 1);
  cells[head] = rung.lost ? '×' : '◄ ►'.charAt(step + 1);
  return cells.join('');
}

/** One line a message: the time, the lanes, and to their right what it was and what it caused. */
export function renderText(ladder: Ladder, options: TextOptions = {}): string {
  const { lanes, rungs } = ladder;
  const { width = 100, events = true } = options;
  const times = rungs.map(({ at }) => timeCaption(ladder, at, options));
  const margin = times.reduce((widest, time) => Math.max(widest, time.length), 0) + 3;
  const spacing = lanes.length <= 4 ? 10 : 7;
  const rails = lanes.map(() => '│').join(' '.repeat(spacing - 1));
  const columns = new Map(lanes.map(({ id }, index) => [id, index * spacing]));
  const room = Math.max(NARROWEST_CAPTION, width - margin - rails.length - 2);

  const labels = lanes.map(({ label }) => printable(label));
  const lines = heading(labels, (index) => margin + index * spacing);
  rungs.forEach((rung, index) => {
    const caption = rung.type === 'note' ? rung.text : rung.summary + (rung.lost ? ' (lost)' : '');
    const caused = events ? rung.events.map((event) => `  · ${eventCaption(ladder, event)}`) : [];
    const [first, ...rest] = [caption, ...caused].flatMap((text) => wrap(printable(text), room, '    '));
    const time = times[index] === times[index - 1] ? '' : (times[index] ?? '');
    lines.push(`${time.padStart(margin - 3)}   ${draw(rung, rails, (lane) => columns.get(lane) ?? 0)}  ${first}`);
    for (const line of rest) lines.push(`${' '.repeat(margin)}${rails}  ${line}`);
  });
  return lines.map((line) => `${line}\n`).join('');
}
