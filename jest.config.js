import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';

// Named: a bare `#` would also catch the `#` imports of dependencies.
const groups = readdirSync(new URL('libs', import.meta.url)).join('|');

// `npm test` and `npm run test:long` share the suites between them. Plain `jest` finds both kinds.
const sets = { test: ['**/*.test.ts', '!**/*.long.test.ts'], 'test:long': ['**/*.long.test.ts'] };

// Large, and in no need of compiling.
const commonJs = ['iconv-lite', 'kafkajs', 'luxon', 'playwright-core', 'typescript', 'ws', 'yaml', 'zod'];

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: sets[process.env.npm_lifecycle_event] ?? ['**/*.test.ts'],
  globalSetup: '<rootDir>/test/support/run/set-up.js',
  globalTeardown: '<rootDir>/test/support/run/tear-down.js',
  testTimeout: 120_000,
  // Many suites wait on other processes, so there is room for one more than the cores.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  // Node takes longer than jest's 500 ms to free the heap of a worker that has run many suites. A leak still warns.
  workerGracefulExitTimeout: 10_000,
  moduleNameMapper: { [`^#((?:${groups})(?:/.+)?)$`]: '<rootDir>/libs/$1/index.ts' },
  // Nest and others ship ES modules only, and jest's own ES-module mode fails on Node 20.
  transformIgnorePatterns: [`/node_modules/(${commonJs.join('|')})/`, '/test/support/run/'],
  transform: {
    '\\.m?[jt]sx?$': [
      '@swc/jest',
      {
        module: { type: 'commonjs' },
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
};
