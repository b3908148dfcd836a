// The Merkle tree over the log (RFC 9162): its salts, its paths, and how a database keeps it.
// It uses the engine's rows and the log's entries, and knows no key.
export { cutTree, keepTreeBase } from './cut.ts';
export { Frontier } from './frontier.ts';
export { includes, isConsistent, leafHash, type TreeHead } from './merkle.ts';
export { baseExtends, hashText, keptIn, NO_BASE, NodesExpired, type TreeBase, TreeMismatch } from './nodes.ts';
export { StoredTree } from './stored-tree.ts';
export { handedOut, noteHandedOut } from './tables.ts';
export type { Tree } from './tree.ts';
