// The Merkle tree of RFC 9162, 2.1.
import { hash } from 'node:crypto';

/** SHA-256, in base64. */
export type Hash = string;

/** A node, by the leaves under it: from `start`, and up to but not including `end`. A row's leaf is `position - 1`. */
export type Span = readonly [start: number, end: number];

const EMPTY_ROOT: Hash = hash('sha256', '', 'base64');

const pair = Buffer.alloc(65, 1);
let leaf = Buffer.alloc(4096);

export function nodeHash(left: Hash, right: Hash): Hash {
  pair.write(left, 1, 32, 'base64');
  pair.write(right, 33, 32, 'base64');
  return hash('sha256', pair, 'base64');
}

export function leafHash(salt: Buffer, line: string): Hash {
  const start = 1 + salt.length;
  if (leaf.length < start + 3 * line.length) leaf = Buffer.alloc(start + 3 * line.length);
  leaf.set(salt, 1);
  return hash('sha256', leaf.subarray(0, start + leaf.write(line, start)), 'base64');
}

/** The largest power of two that is not above `count`. Positions outgrow the bit operators. */
function powerIn(count: number): number {
  let power = 1;
  while (power * 2 <= count) power *= 2;
  return power;
}

/** The perfect subtrees that a node is made of, the widest first. Only these never change as the log grows. */
export function peaksOf([start, end]: Span): Span[] {
  const peaks: Span[] = [];
  while (start < end) peaks.push([start, (start += powerIn(end - start))]);
  return peaks;
}

export const joinPeaks = (peaks: Hash[]): Hash =>
  peaks.length === 0 ? EMPTY_ROOT : peaks.reduceRight((right, left) => nodeHash(left, right));

/** Goes down from the root towards a leaf, until `arrived`. Returns where it stopped, and the siblings from there up. */
function descend(index: number, size: number, arrived: (node: Span) => boolean): [Span, ...Span[]] {
  const siblings: Span[] = [];
  let node: Span = [0, size];
  while (!arrived(node)) {
    const [start, end]: Span = node;
    const middle = start + powerIn(end - start - 1);
    siblings.push(index < middle ? [middle, end] : [start, middle]);
    node = index < middle ? [start, middle] : [middle, end];
  }
  return [node, ...siblings.reverse()];
}

/** The nodes of an inclusion proof (2.1.3.1), for an index below the size. */
export const inclusionSpans = (index: number, size: number): Span[] =>
  descend(index, size, ([start, end]) => end - start === 1).slice(1);

/** The nodes of a consistency proof (2.1.4.1), for 0 < earlier <= size. */
export function consistencySpans(earlier: number, size: number): Span[] {
  const spans = descend(earlier - 1, size, ([, end]) => end === earlier);
  return spans[0][0] === 0 ? spans.slice(1) : spans;
}

/** A tree, as a checkpoint states it. */
export interface TreeHead {
  size: number;
  root: Hash;
}

export function includes({ size, root }: TreeHead, index: number, leaf: Hash, path: Hash[]): boolean {
  if (index >= size) return false;
  const onLeft = inclusionSpans(index, size).map(([start]) => start < index);
  const climb = (node: Hash, sibling: Hash, at: number) =>
    onLeft[at] ? nodeHash(sibling, node) : nodeHash(node, sibling);
  return path.length === onLeft.length && path.reduce(climb, leaf) === root;
}

/** Whether the path shows that the later tree has all the leaves of the earlier one, unchanged. */
export function isConsistent(earlier: TreeHead, later: TreeHead, path: Hash[]): boolean {
  if (earlier.size === 0 || earlier.size > later.size) return earlier.root === EMPTY_ROOT && earlier.size === 0;
  const [[start], ...siblings] = descend(earlier.size - 1, later.size, ([, end]) => end === earlier.size);
  const [first, ...rest] = start === 0 ? [earlier.root, ...path] : path;
  if (first === undefined || rest.length !== siblings.length) return false;
  let [then, now] = [first, first];
  for (const [at, sibling] of rest.entries()) {
    const onLeft = (siblings[at]?.[0] ?? start) < start;
    if (onLeft) then = nodeHash(sibling, then);
    now = onLeft ? nodeHash(sibling, now) : nodeHash(now, sibling);
  }
  return then === earlier.root && now === later.root;
}
