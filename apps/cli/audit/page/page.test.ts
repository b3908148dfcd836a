import { Times } from '../../times.ts';
import { renderPage } from './page.ts';

function pageWith(text) {
  const events = [{ network: text, position: 1, subscriber: text, type: text, text, clause: text }];
  const lanes = [
    { id: text, kind: 'terminal', label: text },
    { id: 'net', kind: 'network', label: text },
  ];
  const rungs = [
    { type: 'arrow', direction: 'up', at: 0, position: text, from: text, to: 'net', summary: text, events },
    { type: 'note', at: 0, lane: text, text, events },
  ];
  const holds = [{ call: text, holder: text, held: text, from: 0, to: 1500, outcome: 'cleared', cause: text }];
  const shown = { ladder: { lanes, rungs, truncated: false }, holds, state: [text] };
  return renderPage({ title: text, checked: 'nothing', notice: [text, text], shown }, new Times('UTC'));
}

test("users' text adds no markup anywhere, and cannot turn a line round", () => {
  const tags = (page) => page.match(/<[^>]*>/g);
  const page = pageWith(`"'></title></pre><script src=//example.org>&lt;\u202e`);
  expect(tags(page)).toEqual(tags(pageWith('plain')));
  expect(page).toContain('&#60;script src=//example.org&#62;&#38;lt;\\u{202e}');
});

test('the page loads nothing', () => {
  expect(pageWith('plain')).toContain("default-src 'none'");
  expect(pageWith('plain')).not.toMatch(/<script|<link|src=|href=|url\(|@import/);
});
