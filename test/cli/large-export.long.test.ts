import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { linesOf, saved } from '../../libs/log/audit/logs.fixture.ts';
import { swmi } from '../support/node.ts';

test("threads share a large export, and a fault in the last one's stretch is named", async () => {
  const lines = linesOf(Array.from({ length: 7000 }, (_, index) => ({ position: index + 1, text: 'é'.repeat(5000) })));
  const path = saved(lines);
  // The command would hide a thread that fails, by reading the rows in turn.
  const script = `import('./dist/libs/log/audit/skim.js')
    .then(({ skim }) => skim(${JSON.stringify(path)}, ${statSync(path).size}, { keep: { texts: [':7,', ':6999,'], opening: /./, most: 9 } }))
    .then((found) => console.log(JSON.stringify(found)))`;
  const { head, kept } = JSON.parse(execFileSync(process.execPath, ['-e', script]).toString());
  expect(head).toEqual({ position: 7000, hash: JSON.parse(lines.at(-1)).hash });
  expect(kept).toEqual([lines[6].trim(), lines[6998].trim()]);

  const altered = saved(lines.with(6500, lines[6500].replace('é', 'è')));
  const { status, stdout } = await swmi(['audit', 'verify', '--file', altered]);
  expect([status, stdout]).toEqual([1, 'The log is broken at position 6501: the row was altered.\n']);
});
