import { generateKeyPairSync } from 'node:crypto';
import { Readable } from 'node:stream';
import { StoredTree } from '#log/tree';
import { collect } from '../store/traffic.fixture.ts';
import { signCheckpoint } from './checkpoint.ts';
import { Positions, toHeader } from './format.ts';
import { prove } from './prove.ts';
import { verifyProof } from './verify-proof.ts';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
export { publicKey };

export async function signed(database) {
  const tree = await new StoredTree(database.sql).grow();
  const { network } = await database.log.settings();
  return { tree, checkpoint: signCheckpoint(network, tree, privateKey), key: privateKey };
}

/** The lines of a proof, parsed. */
export async function proofOf(database, question) {
  const { chunks } = await prove(database, await signed(database), question);
  const text = (await collect(Readable.from(chunks).map((chunk) => [chunk]))).join('');
  return text.trimEnd().split('\n').map(JSON.parse);
}

export const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');

/** Of parsed lines, of text, or of bytes. */
export const verdictOn = (proof, trust = {}) =>
  verifyProof(() => Readable.from([Buffer.from(Array.isArray(proof) ? textOf(proof) : proof)]), {
    key: publicKey,
    ...trust,
  });

export const rowsIn = (lines) => lines.slice(1).map(({ row }) => ({ ...JSON.parse(row), hash: undefined }));

/** What a dishonest holder of the key would hand over: any rows, under a statement that is signed for them. */
export function signedAgain([{ proof }, ...lines], changes = {}) {
  const { checkpoint: text, signature: _, ...said } = proof;
  const [origin, size, root] = text.split('\n');
  const positions = new Positions();
  for (const { row } of lines) positions.add(JSON.parse(row).position);
  const statement = { ...said, rows: lines.length, positions: positions.digest(), ...changes };
  return [JSON.parse(toHeader({ origin, size: Number(size), root, text }, statement, privateKey)), ...lines];
}
