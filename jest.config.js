import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';

// Named: a bare `#` would also catch the `#` imports of dependencies.
const groups = readdirSync(new URL('libs', import.meta.url)).join('|');

// `npm test` and `npm run test:long` share the suites between them. Plain `jest` finds both kinds.
const sets = { test: ['**/*.test.ts', '!**/*.long.test.ts'], 'test:long': ['**/*.long.test.ts'] };

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: sets[process.env.npm_lifecycle_event] ?? ['**/*.test.ts'],
  testTimeout: 120_000,
  // Many suites wait on other processes, so two cores have room for two.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  moduleNameMapper: { [`^#((?:${groups})(?:/.+)?)$`]: '<rootDir>/libs/$1/index.ts' },
  // Nest and others ship ES modules only, and jest's own ES-module mode fails on Node 20.
  transformIgnorePatterns: ['/node_modules/playwright-core/'],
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
