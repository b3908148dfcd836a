import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageMembers } from '#core/half-call';

test('the manual names every message', () => {
  const manual = readFileSync(join(__dirname, '../../docs/links.md'), 'utf8');
  expect(Object.keys(messageMembers).filter((pdu) => !manual.includes(`\`${pdu}\``))).toEqual([]);
});
