import { generateKeyPairSync, hash } from 'node:crypto';
import { verifyCheckpoint } from '@sigstore/verify/dist/tlog/checkpoint.js';
import { verifyMerkleInclusion } from '@sigstore/verify/dist/tlog/merkle.js';
import fc from 'fast-check';
import { chain, GENESIS_HASH } from '#core/engine';
import { DatabaseLog, exportLog, restoreInto } from '#log/audit';
import { expireLog, packLog, rebuildProjections, recordExpiry, restoreLog } from '#log/store';
import { noteHandedOut } from '#log/tree';
import { useDatabases } from '../../../test/support/database.ts';
import { all, linesOf, opened } from '../audit/logs.fixture.ts';
import { commitAll, recordTraffic, rules } from '../store/traffic.fixture.ts';
import { readCheckpoint } from './checkpoint.ts';
import { readPublicKey, verifierKey } from './keys.ts';
import { proofOf, publicKey, rowsIn, signed, signedAgain, textOf, verdictOn } from './proofs.fixture.ts';
import { verifyAgainst } from './verify-log.ts';
import { describeProof } from './words.ts';

const freshDatabase = useDatabases();
let database, rows, b, early, proof;
beforeAll(async () => {
  const traffic = await recordTraffic();
  ({ rows, b } = traffic);
  database = await commitAll(await freshDatabase(), traffic.batches.slice(0, 60));
  early = (await signed(database)).checkpoint;
  await commitAll(database, traffic.batches.slice(60));
  proof = await proofOf(database, { subscriber: b, earlier: [early.size] });
});

async function databaseOf(some) {
  let last = { hash: GENESIS_HASH };
  const other = await freshDatabase();
  await restoreLog(other, [some.map((row) => (last = chain(last.hash, row)))]);
  return other;
}

test("a subscriber's proof has their lines of the export, and no other", () => {
  const own = linesOf(rows).filter((_, index) => rows[index].subscriber === b);
  expect(proof.slice(1).map(({ row }) => `${row}\n`)).toEqual(own);
});

test('packing changes no proof; after expiry, and a restore of the export, earlier checkpoints still hold', async () => {
  const aged = await databaseOf(rows);
  await rebuildProjections(aged, rules);
  for (const position of [20, 100, 270]) await packLog(aged, position);
  const question = { subscriber: b, earlier: [early.size, rows.length] };
  expect(await proofOf(aged, question)).toEqual(proof);

  await noteHandedOut(aged.sql, early.size);
  const before = rows[200].at;
  await expireLog(aged, { rules, before, by: 'swmi log expire', record: (event) => recordExpiry(aged, rules, event) });
  const checkpoints = [early, readCheckpoint(proof[0].proof.checkpoint)];
  const rest = await proofOf(aged, question);
  expect(rowsIn(rest)).toEqual(rows.filter(({ subscriber, at }) => subscriber === b && at >= before));
  const verdict = await verdictOn(rest, { checkpoints });
  expect(verdict).toMatchObject({ valid: true, streams: [{ before: 'expired', unshown: [] }] });
  expect(verdict.expired).toBeGreaterThan(early.size);

  const exported = await opened(await all(exportLog(await DatabaseLog.open(aged)).chunks));
  expect(await verifyAgainst(exported, checkpoints)).toMatchObject({ whole: true });
  expect(await verifyAgainst(exported, [{ ...early, root: verdict.root }])).toMatchObject({ problem: 'rewritten' });
  await expect(verifyAgainst(exported, [{ ...early, size: 7 }])).rejects.toThrow('cannot be checked');
  const restored = await freshDatabase();
  await restoreInto(restored, exported);
  expect(await proofOf(restored, question)).toEqual(rest);
});

test('a call is found before the projections have been built, as in a database of the last release', async () => {
  const { call } = rows.find(({ event }) => event.call).event;
  const ofCall = await proofOf(await databaseOf(rows), { call });
  expect(rowsIn(ofCall)).toEqual(rows.filter(({ event }) => event.call === call));
});

test("Sigstore's verifier accepts the checkpoint and every path", () => {
  const raw = publicKey.export({ type: 'spki', format: 'der' }).subarray(-32);
  const logID = hash('sha256', Buffer.concat([Buffer.from('swmi/262-2\n\x01'), raw]), 'buffer');
  const entry = { inclusionProof: { checkpoint: { envelope: proof[0].proof.checkpoint } } };
  const checkpoint = verifyCheckpoint(entry, [{ logID, publicKey, baseURL: 'swmi/262-2' }]);
  expect(checkpoint).toMatchObject({ origin: 'swmi/262-2', logSize: BigInt(rows.length), rest: [] });
  const check = ({ row, salt, path }) => {
    const canonicalizedBody = Buffer.concat([Buffer.from(salt, 'base64'), Buffer.from(row)]);
    const hashes = path.map((node) => Buffer.from(node, 'base64'));
    const inclusionProof = { logIndex: JSON.parse(row).position - 1, hashes };
    verifyMerkleInclusion({ canonicalizedBody, inclusionProof }, checkpoint);
  };
  proof.slice(1).forEach(check);
  expect(() => check({ ...proof[1], salt: proof[2].salt })).toThrow('does not match');
});

test("the verifier key of Go's documentation is read and written", () => {
  const text = 'PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW';
  expect(verifierKey('PeterNeumann', readPublicKey(`${text}\r\n`))).toBe(text);
  expect(() => readPublicKey(text.replace('ARpc', 'ARpd'))).toThrow('its ID does not fit');
});

test("a witness's signature is passed over, and a last newline may be lost", () => {
  const cosigned = `${early.text}— witness.example/w1 ${'A'.repeat(100)}AA==`;
  expect(readCheckpoint(cosigned, publicKey)).toMatchObject({ size: early.size, root: early.root });
});

test('salts come from the chain of secrets that the manual gives, and the proof has none of those', () => {
  const salts = proof.slice(1).map(({ salt }) => salt);
  const text = textOf(proof);
  let secret = '0'.repeat(32);
  const expected = linesOf(rows).map((line) => {
    const mixed = hash('sha256', secret + JSON.parse(line).hash);
    secret = mixed.slice(0, 32);
    if (text.includes(secret) || text.includes(btoa(Buffer.from(secret, 'hex').toString('latin1')))) return 'disclosed';
    return Buffer.from(mixed.slice(32), 'hex').toString('base64');
  });
  expect(expected).not.toContain('disclosed');
  expect(salts).toEqual(expected.filter((_, index) => rows[index].subscriber === b));
});

const withLine = (at, change) => () => proof.with(at, { ...proof[at], ...change(proof[at]) });
const withHeader = (change) => withLine(0, ({ proof }) => ({ proof: { ...proof, ...change(proof) } }));
const withNote = (pattern, change) =>
  withHeader(({ checkpoint }) => ({ checkpoint: checkpoint.replace(pattern, change) }));
const flipped = (text) => (text.startsWith('A') ? 'B' : 'A') + text.slice(1);

test.each([
  ['a changed row', withLine(9, ({ row }) => ({ row: row.replace('"at":', '"at":1') })), 'altered', 10],
  ['a changed salt', withLine(9, ({ salt }) => ({ salt: flipped(salt) })), 'altered', 10],
  ['a changed path', withLine(9, ({ path }) => ({ path: path.with(3, flipped(path[3])) })), 'altered', 10],
  ['a short path', withLine(9, ({ path }) => ({ path: path.slice(1) })), 'altered', 10],
  ['a changed size', withNote(/\n\d+\n/, '\n999\n'), 'signature', 1],
  ['a changed root', withNote(/(?<=\d\n).{44}\n/, flipped), 'signature', 1],
  ['a changed signature', withNote(/.{20}\n$/, flipped), 'signature', 1],
  ['no signature', withNote(/—.*\n/, ''), 'unreadable', 1],
  ['another period', withHeader(() => ({ since: '2020-01-01T00:00:00.000Z' })), 'signature', 1],
  ['a changed link', withHeader(({ earlier: [link] }) => ({ earlier: [{ ...link, size: 3 }] })), 'signature', 1],
  ['a false row before the true one', () => textOf(proof).replace('{"row":', '{"row":"","row":'), 'unreadable', 2],
  ['a false subject', () => textOf(proof).replace('"version":', '"subscriber":"x","version":'), 'unreadable', 1],
  ['a row twice', () => proof.toSpliced(5, 0, proof[4]), 'stray', 6],
  ['a file that is cut within a line', () => textOf(proof.slice(0, 4)).slice(0, -30), 'cut', 4],
  ['a file that is cut between lines', () => proof.slice(0, -1), 'cut', undefined],
  ["a row that the key's holder left out", () => signedAgain(proof.toSpliced(9, 1)), 'left out', 10],
  ["a first row that the key's holder left out", () => signedAgain(proof.toSpliced(1, 1)), 'left out', 2],
  ["another's rows", () => signedAgain(proof, { subscriber: '262-2-99' }), 'stray', 2],
])('%s is found', async (_, make, problem, line) => {
  expect(await verdictOn(make())).toMatchObject({ valid: false, problem, line });
});

test('a wrong key is named as the cause, and no key is said to show nothing', async () => {
  const { message } = await verdictOn(proof, { key: generateKeyPairSync('ed25519').publicKey });
  expect(message).toMatch('no signature by this key');
  expect(describeProof(await verdictOn(proof, { key: undefined }))[0]).toMatch('anyone may have made it');
});

describe('completeness', () => {
  test('is shown from the first row to the last, and never after it', async () => {
    const [first, last] = [rowsIn(proof)[0].position, rowsIn(proof).at(-1).position];
    expect(describeProof(await verdictOn(proof)).slice(1, 3)).toEqual([
      `Complete: ${b} from position ${first}, which is the subscriber's first, to position ${last}.`,
      `Not shown to be complete: ${b}, what follows position ${last}. Only a later row could name it.`,
    ]);
  });

  test('of a period is shown between its rows', async () => {
    const [since, until] = [rows[50].at, rows[90].at];
    const some = await proofOf(database, { subscriber: b, since, until });
    expect(rowsIn(some)).toEqual(rows.filter(({ subscriber, at }) => subscriber === b && at >= since && at <= until));
    expect((await verdictOn(some)).streams).toMatchObject([{ before: 'earlier', unshown: [] }]);
  });

  test("of a call is shown across other calls' rows, which it does not have", async () => {
    const calls = new Set(rows.flatMap(({ event }) => event.call ?? []));
    const [, call] = calls;
    const ofCall = await proofOf(database, { call });
    expect(rowsIn(ofCall)).toEqual(rows.filter(({ event }) => event.call === call));
    const { streams } = await verdictOn(ofCall);
    expect(streams.find(({ subscriber }) => subscriber === b)).toMatchObject({ before: 'nothing', unshown: [] });
    const { previousOfCall } = rowsIn(ofCall).find((row) => row.previousOfCall > 0);
    const without = ofCall.filter(({ row }) => !row?.startsWith(`{"position":${previousOfCall},`));
    expect(await verdictOn(signedAgain(without))).toMatchObject({ problem: 'left out' });
  });

  test('is not shown among rows with no links, but from the last of them on', async () => {
    const old = rows.map((row) =>
      row.position > 100 ? row : { ...row, previous: undefined, previousOfCall: undefined },
    );
    const other = await databaseOf(old);
    const own = old.filter(({ subscriber, position }) => subscriber === b && position <= 100);
    const unshown = [{ from: own[0].position, to: own.at(-1).position, reason: 'unlinked' }];
    const verdict = await verdictOn(await proofOf(other, { subscriber: b }));
    expect(verdict.streams).toMatchObject([{ before: 'unknown', unshown }]);
    expect(describeProof(verdict)[1]).toMatch(`Complete: ${b} from position ${own.at(-1).position} to`);
  });
});

describe('an earlier checkpoint', () => {
  const rewritten = () => rows.with(20, { ...rows[20], took: [1] });

  test('is extended by the proof, the database and the export', async () => {
    expect(await verdictOn(proof, { checkpoints: [early] })).toMatchObject({ valid: true, extends: [early.size] });
    const now = readCheckpoint(proof[0].proof.checkpoint);
    for (const log of [await DatabaseLog.open(database), await opened(linesOf(rows))]) {
      expect(await verifyAgainst(log, [now, early])).toMatchObject({ whole: true });
    }
  });

  test("shows what the key's holder has rewritten or cut", async () => {
    const forged = await proofOf(await databaseOf(rewritten()), { subscriber: b, earlier: [early.size] });
    expect(await verdictOn(forged)).toMatchObject({ valid: true });
    expect(await verdictOn(forged, { checkpoints: [early] })).toMatchObject({ problem: 'rewritten' });
    const held = async (some) => verifyAgainst(await opened(linesOf(some)), [early]);
    expect(await held(rewritten())).toMatchObject({ problem: 'rewritten', position: early.size });
    expect(await held(rows.slice(0, 30))).toMatchObject({ problem: 'cut', position: 31 });
  });

  test('that the proof has no link to is refused', async () => {
    await expect(verdictOn(proof, { checkpoints: [{ ...early, size: 7 }] })).rejects.toThrow('has no link');
  });
});

test('fuzz: a damaged proof gets a verdict, and holds only if it still says the same', async () => {
  const small = signedAgain(proof.slice(0, 4));
  const [bytes, honest] = [Buffer.from(textOf(small)), await verdictOn(small)];
  expect(honest.valid).toBe(true);
  const place = fc.nat(bytes.length - 1);
  const insertion = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom('\n', '"', '\\ud800', '{}', '9'));
  const spliced = fc
    .tuple(place, fc.oneof(fc.nat(2), place), insertion)
    .map(([at, cut, put]) => Buffer.concat([bytes.subarray(0, at), Buffer.from(put), bytes.subarray(at + cut)]));
  const members = small.flatMap((line, at) => Object.keys(line.proof ?? line).map((name) => [at, name]));
  const retyped = fc.tuple(fc.constantFrom(...members), fc.jsonValue({ maxDepth: 2 })).map(([[at, name], value]) => {
    const line = { ...(small[at].proof ?? small[at]), [name]: value };
    return Buffer.from(textOf(small.with(at, at === 0 ? { proof: line } : line)));
  });
  const property = fc.asyncProperty(fc.oneof(spliced, retyped, fc.uint8Array()), async (damaged) => {
    const refused = (error) => ({ valid: false, message: error.code === 'invalid' && error.message });
    const verdict = await verdictOn(damaged).catch(refused);
    if (verdict.valid) expect(verdict).toEqual(honest);
    else expect(verdict.message).toMatch(/^The (proof does not hold|file is empty)/);
    // With no key, more of the parser is reached.
    expect((await verdictOn(damaged, { key: undefined }).catch(refused)).message).not.toBe(false);
  });
  await fc.assert(property, { seed: 6, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 100) });
});
