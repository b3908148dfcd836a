// Makes `npm start` and `npm test` work on a fresh clone: installs what the lock file names, then builds if need be.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

// Folders count too: one changes when a file in it is removed.
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const inputs = [
  ...['apps', 'libs', 'test', 'tools'].flatMap(within),
  'package.json',
  'package-lock.json',
  'tsconfig.json',
];
const built = changed('dist/.built');

// `npm ci` builds too, through the `prepare` script.
if (changed('node_modules/.package-lock.json') < changed('package-lock.json'))
  run('npm ci --include=dev --no-audit --no-fund');
else if (inputs.some((path) => changed(path) >= built)) run('npm run --silent build');
