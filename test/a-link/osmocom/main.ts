// `npm run osmocom -- [--out FOLDER] [WORD...]` plays the stories, or those whose titles have one of the words.
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { isInside, prepareNetwork, runInside } from './namespace.ts';
import { CAPTURE, Rig } from './rig.ts';
import { STORIES } from './stories.ts';

const { values, positionals: words } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });
if (!isInside()) process.exit(await runInside());
prepareNetwork();

const folder = resolve(values.out ?? mkdtempSync(join(tmpdir(), 'swmi-osmocom-')));
mkdirSync(folder, { recursive: true });
// Started by root, the embedded PostgreSQL runs as another user.
chmodSync(folder, 0o755);
const rig = new Rig(fileURLToPath(new URL('../../../..', import.meta.url)), folder);
const isChosen = (title: string) => words.length === 0 || words.some((word) => title.includes(word));

try {
  await rig.start();
  for (const [title, play] of Object.entries(STORIES).filter(([title], index) => index === 0 || isChosen(title))) {
    const start = performance.now();
    await play(rig).catch((cause: unknown) => Promise.reject(new Error(`FAILED  ${title}`, { cause })));
    console.log(`passed  ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
  }
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
await rig.stop();
rmSync(join(folder, '.swmi'), { recursive: true, force: true });
console.log(`The logs are in ${folder}. To see the link: wireshark -d tcp.port==5000,gsm_ipa ${join(folder, CAPTURE)}`);
process.exit();
