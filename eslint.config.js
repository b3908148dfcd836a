import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const protocols = ['core/half-call', 'tetra/network', 'tetra/radio', 'gsm/network', 'gsm/handset'];

// Imports point down this list, or sideways. Apps stand above it.
const layers = {
  adapters: [
    ...['log/entries', 'log/store', 'log/projections', 'log/audit', 'log/capture', 'log/ladder'],
    ...['log/base', 'log/tree', 'log/proof', 'log/records'],
    ...['links/air', 'links/isi', 'links/a-interface'],
    ...['gsm/conformance', 'config', 'fleet', 'scenario', 'sdk'],
  ],
  rules: ['core/engine', 'core/networks', 'core/terminal', ...protocols],
  codecs: ['tetra/codec', 'gsm/codec', 'plain-text', 'typed'],
};

// A sibling is `../codec/`, and a library of another group `../../gsm/codec/`.
const folders = new Set(
  Object.values(layers)
    .flat()
    .flatMap((name) => [name, name.split('/').at(-1)]),
);

const tests = ['**/*.test.ts', '**/*.fixture.ts', 'test/**'];
const named = (libraries) => `^#(${libraries.join('|')})$`;
const throughIndex = {
  regex: `^(\\.\\./)+(libs/|(${[...folders].join('|')})/)`,
  message: 'Use a library through its index: #name.',
};
const noApps = { regex: '(^|/)apps/', message: 'A library does not import an app.' };
const noNest = { regex: '^@nestjs/', message: 'Nest is the shell: it stays in apps/server.' };
const noIo = {
  regex: '^(node:(fs|net|http|https|child_process|os)|postgres|kafkajs|ws)(/|$)',
  message: 'Rules and codecs do no I/O.',
};
const upward = (libraries) => ({
  regex: named(libraries),
  message: 'Imports point one way: apps, adapters, rules, codecs.',
});

const restrict = (libraries, ...patterns) => ({
  files: libraries.map((name) => `libs/${name}/**`),
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns: [throughIndex, noApps, noNest, ...patterns] }] },
});

export default defineConfig(
  { ignores: ['dist', '.swmi', '**/node_modules'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.{js,cjs}'], rules: { 'no-undef': 'off' } },
  {
    files: ['apps/**/*.ts', 'apps/**/*.tsx', 'libs/**/*.ts'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-imports': ['error', { patterns: [throughIndex] }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // An app's own folders may have the names of libraries, which it can reach only by way of libs/.
    files: ['apps/**/*.ts', 'apps/**/*.tsx'],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ ...throughIndex, regex: '^(\\.\\./)+libs/' }] }] },
  },
  restrict(layers.adapters),
  restrict(layers.rules, noIo, upward(layers.adapters)),
  restrict(layers.codecs, noIo, upward([...layers.adapters, ...layers.rules])),
  restrict(['core/engine'], noIo, { regex: '^#', message: 'The engine knows no protocol and no store.' }),
  {
    files: protocols.map((name) => `libs/${name}/**`),
    ignores: tests,
    rules: {
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'performance', 'process'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'The time comes with the input.' },
        { object: 'Math', property: 'random', message: 'The rules are pure.' },
      ],
    },
  },
);
