import { printable } from '#plain-text';
import { eventCaption, type RenderOptions, timeCaption } from './captions.ts';
import type { Ladder } from './model.ts';

/** Mermaid reads `#59;` as a character and nothing more. It would read a leading `wrap:` as a switch. */
const escape = (text: string): string =>
  printable(text).replace(/[^\p{L}\p{N} .,:()[\]/+'=-]|(?<=wrap):/giu, (character) => `#${character.codePointAt(0)};`);

/** A Mermaid sequence diagram. A `notice` stands above it, across all the lanes. */
export function renderMermaid(ladder: Ladder, options: RenderOptions & { notice?: string } = {}): string {
  const names = new Map(ladder.lanes.map(({ id }, index) => [id, `L${index + 1}`]));
  const lines = ladder.lanes.map(({ id, label }) => `participant ${names.get(id)} as ${escape(label)}`);
  if (options.notice !== undefined && names.size > 0) {
    const across = [...new Set([1, names.size])].map((lane) => `L${lane}`).join();
    lines.push(`Note over ${across}:wrap: ${escape(options.notice)}`);
  }
  ladder.rungs.forEach((rung, index) => {
    const time = rung.at === ladder.rungs[index - 1]?.at ? '' : `[${timeCaption(ladder, rung.at, options)}] `;
    if (rung.type === 'note') {
      lines.push(`Note over ${names.get(rung.lane)}: ${time}${escape(rung.text)}`);
    } else {
      const line = rung.lost ? '-x' : rung.direction === 'isi' ? '-)' : '->>';
      lines.push(`${names.get(rung.from)}${line}${names.get(rung.to)}: ${time}${escape(rung.summary)}`);
    }
    const [first] = rung.events;
    if (!first || options.events === false) return;
    const captions = rung.events.map((event) => escape(eventCaption(ladder, event)));
    lines.push(`Note over ${names.get(first.network)}: ${captions.join('<br>')}`);
  });
  return `sequenceDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
