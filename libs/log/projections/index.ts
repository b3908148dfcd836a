export { identifiersFromHistory } from './identifiers.ts';
export { DOWNLINK_BLOCK } from './links.ts';
export { type Projector, projector } from './projector.ts';
export * from './queries/index.ts';
export { recoverProjections } from './recovery.ts';
export { insert, key, type Statement } from './statement.ts';
