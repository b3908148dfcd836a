import type { KeyObject } from 'node:crypto';
import { matches, UnfitInput } from '#log/audit';
import { includes, isConsistent, leafHash } from '#log/tree';
import { BadSignature, type Checkpoint, isSigned, readCheckpoint } from './checkpoint.ts';
import { Completeness, type Stream } from './completeness.ts';
import { BrokenProof, type Problem } from './fault.ts';
import { type Header, Positions, signedText, type Statement } from './format.ts';
import { type Bytes, readHeader, readRows } from './proof-file.ts';

export interface Trust {
  /** Without it, a proof can only be shown to agree with itself. */
  key?: KeyObject;
  /** Earlier ones, which the proof's own must extend. */
  checkpoints?: Checkpoint[];
}

export interface ValidProof extends Omit<Statement, 'version' | 'positions' | 'earlier'>, Omit<Checkpoint, 'text'> {
  valid: true;
  /** Whether its signatures were checked. */
  signed: boolean;
  /** The sizes of the checkpoints that it was held against. */
  extends: number[];
  streams: Stream[];
}

export type ProofVerdict = ValidProof | { valid: false; problem: Problem; line?: number; message: string };

function checkpointOf(said: Header, key?: KeyObject): Checkpoint {
  let checkpoint: Checkpoint;
  try {
    checkpoint = readCheckpoint(said.checkpoint, key);
  } catch (error) {
    const { message } = error as Error;
    const detail = message.charAt(0).toLowerCase() + message.slice(1);
    throw new BrokenProof(error instanceof BadSignature ? 'signature' : 'unreadable', detail, 1);
  }
  if (!key || isSigned(signedText(checkpoint, said), said.signature, key)) return checkpoint;
  throw new BrokenProof('signature', "the proof's own signature is wrong: it, or what the line says, was altered", 1);
}

function requireExtends(later: Checkpoint, earlier: Checkpoint, said: Header): void {
  const { origin, size } = earlier;
  if (origin !== later.origin) throw new UnfitInput(`The checkpoint is of ${origin}, and the proof of ${later.origin}`);
  if (size > later.size) {
    throw new BrokenProof(
      'cut',
      `its log has ${later.size} rows, and the checkpoint ${size}: the proof is the older, or the log was cut`,
    );
  }
  const path = size === later.size || size === 0 ? [] : said.earlier.find((link) => link.size === size)?.path;
  if (!path) {
    throw new UnfitInput(
      `The proof has no link to a checkpoint of ${size} rows. Ask for one that is made with "prove --checkpoint"`,
    );
  }
  if (isConsistent(earlier, later, path)) return;
  throw new BrokenProof('rewritten', `its log does not extend the checkpoint: one of its ${size} rows was rewritten`);
}

async function checkRows(bytes: Bytes, said: Header, checkpoint: Checkpoint): Promise<Stream[]> {
  const [since, until] = [said.since, said.until].map((time) => (time === undefined ? undefined : Date.parse(time)));
  const asked = { subscribers: said.subscriber === undefined ? undefined : [said.subscriber], call: said.call };
  const completeness = new Completeness(said);
  const positions = new Positions();
  let [count, last] = [0, 0];
  for await (const { row, text, salt, path, line } of readRows(bytes)) {
    const { position } = row;
    if (!includes(checkpoint, position - 1, leafHash(salt, text), path)) {
      const detail = `row ${position} does not lead to the checkpoint's root: the row, its salt or its path was altered`;
      throw new BrokenProof('altered', detail, line);
    }
    if (position <= last) throw new BrokenProof('stray', `row ${position} stands after row ${last}`, line);
    if (!matches(row, { ...asked, since, until })) {
      throw new BrokenProof('stray', `row ${position} is not among those that the proof says it has`, line);
    }
    completeness.follow(row, line);
    positions.add((last = position));
    count++;
  }
  if (count < said.rows) {
    throw new BrokenProof(
      'cut',
      `it has ${count} of its ${said.rows} rows: the file is cut off, or rows were left out`,
    );
  }
  if (count > said.rows || positions.digest() !== said.positions) {
    throw new BrokenProof('stray', 'its rows are not those that were signed for');
  }
  return [...completeness.streams.values()];
}

/** Throws `UnfitInput` for an empty file, and for a checkpoint that the proof says nothing about. */
export async function verifyProof(bytes: Bytes, { key, checkpoints = [] }: Trust = {}): Promise<ProofVerdict> {
  try {
    const said = await readHeader(bytes);
    const checkpoint = checkpointOf(said, key);
    const streams = await checkRows(bytes, said, checkpoint);
    for (const earlier of checkpoints) requireExtends(checkpoint, earlier, said);
    const { network, kind, subscriber, call, since, until, expired, rows } = said;
    const { origin, size, root } = checkpoint;
    return {
      ...{ valid: true, signed: key !== undefined, network, kind, subscriber, call, since, until, rows },
      ...{ origin, size, root, expired, extends: checkpoints.map(({ size }) => size), streams },
    };
  } catch (error) {
    if (!(error instanceof BrokenProof)) throw error;
    return { valid: false, problem: error.problem, line: error.line, message: error.message };
  }
}
