import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';

// Named one by one: a pattern would also catch the `#` imports of dependencies.
const libraries = Object.fromEntries(
  readdirSync(new URL('libs', import.meta.url)).map((name) => [`^#${name}$`, `<rootDir>/libs/${name}/index.ts`]),
);

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  // Many suites wait on other processes, so two cores have room for two.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  moduleNameMapper: libraries,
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
