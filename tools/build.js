// Builds dist/, and notes when it began, so that ready.js can tell whether a source has changed since.
import { execSync } from 'node:child_process';
import { rmSync, utimesSync, writeFileSync } from 'node:fs';

const STAMP = 'dist/.built';
const began = new Date();

rmSync(STAMP, { force: true });
execSync('tsc --noCheck', { stdio: 'inherit' });
await import('./prune.js');
await import('./event-schemas.js');
await import('./build-console.js');
writeFileSync(STAMP, '');
utimesSync(STAMP, began, began);
