// Refuses import circles, also those of types alone. ESLint checks the layers.
export default {
  forbidden: [{ name: 'import-circle', severity: 'error', from: {}, to: { circular: true } }],
  options: { tsPreCompilationDeps: true, includeOnly: '^(apps|libs|test)/', tsConfig: { fileName: 'tsconfig.json' } },
};
