// tsc leaves behind what it made of a source that has since been deleted or renamed. Such a file must not run, or ship.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

function prune(folder) {
  for (const entry of readdirSync(join('dist', folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const source = entry.isDirectory() ? path : path.replace(/\.(js|d\.ts)$/, '.ts');
    // event-schemas.js keeps its own output up to date.
    if (entry.name === 'event-schemas.json') continue;
    if (!existsSync(source)) rmSync(join('dist', path), { recursive: true, force: true });
    // The console is a bundle: its files are not named after sources.
    else if (entry.isDirectory() && path !== join('apps', 'console')) prune(path);
  }
}

prune('apps');
prune('libs');
