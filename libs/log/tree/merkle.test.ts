import { consistencySpans, includes, inclusionSpans, isConsistent, leafHash, nodeHash } from './merkle.ts';

const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64');

/** RFC 9162, 2.1.1, word for word. */
function rootOf(leaves) {
  if (leaves.length === 1) return leaves[0];
  const k = 2 ** Math.ceil(Math.log2(leaves.length) - 1);
  return nodeHash(rootOf(leaves.slice(0, k)), rootOf(leaves.slice(k)));
}

const leaves = Array.from({ length: 18 }, (_, index) => leafHash(Buffer.of(index), ''));
const hashes = (spans) => spans.map((span) => rootOf(leaves.slice(...span)));
const head = (size) => ({ size, root: rootOf(leaves.slice(0, size)) });
const pairs = leaves.flatMap((_, last) => leaves.slice(0, last + 1).map((_, index) => [index, last + 1]));
const spoiled = (path) => [
  [...path, leaves[0]],
  ...path.flatMap((_, at) => [path.with(at, leaves[17].replace(/^./, '/')), path.toSpliced(at, 1)]),
];

test("the root of Certificate Transparency's eight test leaves", () => {
  const data = ['', '00', '10', '2021', '3031', '40414243', '5051525354555657', '606162636465666768696a6b6c6d6e6f'];
  expect(rootOf(data.map((hex) => leafHash(Buffer.from(hex, 'hex'), '')))).toBe(
    base64('5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328'),
  );
});

test('the proofs of the example in RFC 9162, 2.1.5', () => {
  const names = { '0,1': 'a', '1,2': 'b', '2,3': 'c', '3,4': 'd', '4,5': 'e', '5,6': 'f' };
  Object.assign(names, { '0,2': 'g', '2,4': 'h', '4,6': 'i', '6,7': 'j', '0,4': 'k', '4,7': 'l' });
  const named = (spans) => spans.map((span) => names[span]).join('');
  expect([0, 3, 4, 6].map((index) => named(inclusionSpans(index, 7)))).toEqual(['bhl', 'cgl', 'fjk', 'ik']);
  expect([3, 4, 6].map((earlier) => named(consistencySpans(earlier, 7)))).toEqual(['cdgl', 'l', 'ijk']);
});

test('a path holds for its own leaf, and no other path does', () => {
  const wrong = pairs.filter(([index, size]) => {
    const [tree, path] = [head(size), hashes(inclusionSpans(index, size))];
    const holds = (at, some) => includes(tree, at, leaves[index], some);
    return !holds(index, path) || holds(index + 1, path) || spoiled(path).some((other) => holds(index, other));
  });
  expect(wrong).toEqual([]);
});

test('a consistency proof holds for its own two trees, and no other proof does', () => {
  const wrong = pairs.filter(([index, size]) => {
    const [then, now, path] = [head(index + 1), head(size), hashes(consistencySpans(index + 1, size))];
    const other = (tree) => ({ ...tree, root: nodeHash(tree.root, tree.root) });
    const fakes = [[other(then), now, path], [then, other(now), path], ...spoiled(path).map((p) => [then, now, p])];
    return !isConsistent(then, now, path) || fakes.some((fake) => isConsistent(...fake));
  });
  expect(wrong).toEqual([]);
});

test('a path is right beyond 32 bits', () => {
  expect(inclusionSpans(2 ** 40, 2 ** 40 + 2)).toEqual([
    [2 ** 40 + 1, 2 ** 40 + 2],
    [0, 2 ** 40],
  ]);
});
