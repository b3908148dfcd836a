// Bundles the console into dist/, from where the server sends it.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.tsx', 'index.html', 'icon.svg'].map((file) => `apps/console/${file}`),
  outdir: 'dist/apps/console',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  banner: {
    js: '/*! Includes Preact: MIT License, Copyright (c) 2015-present Jason Miller. Luxon: MIT License, Copyright 2019 JS Foundation and other contributors */',
  },
  logLevel: 'warning',
});
