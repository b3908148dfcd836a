// What `import ... from 'swmi'` gives. A name that is exported from this folder stays, in every later release.
// It uses the codecs, the reference terminals and the air link, and nothing that needs a database.
export * from './air-link.ts';
export * as gsm from './gsm.ts';
export * as tetra from './tetra.ts';
