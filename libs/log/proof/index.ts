// Signed checkpoints (C2SP), and proofs that disclose the rows of one subscriber or one call and no other.
// It uses the Merkle tree, and the audit's view of a log.
export { type Checkpoint, readCheckpoint, signCheckpoint } from './checkpoint.ts';
export { contradiction } from './contradiction.ts';
export { originOf, readPublicKey, verifierKey } from './keys.ts';
export { LastSigned } from './last-signed.ts';
export { isProof } from './proof-file.ts';
export { openProof } from './proof-log.ts';
export { prove, type Question, type Signed } from './prove.ts';
export { verifyAgainst } from './verify-log.ts';
export { describeProof } from './words.ts';
