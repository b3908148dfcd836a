import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { replayRow, restore } from '#core/engine';
import { describeRow, networkKinds } from '#core/networks';
import { decideLogAgain, verify } from '#log/audit';
import { linesOf, opened } from '../../libs/log/audit/logs.fixture.ts';

// Made by tools/record-release.js: rows that release 0.1.0 wrote, and the state that it folded each one to.
const logs = JSON.parse(brotliDecompressSync(readFileSync(join(__dirname, 'logs-0.1.0.json.br'))).toString());
const kindOf = ({ rows }) => rows[0].event.settings.kind;
const asStored = (state) => JSON.parse(JSON.stringify(state));

describe.each(['tetra', 'gsm'])('the %s logs of release 0.1.0', (kind) => {
  const { rules } = networkKinds[kind];
  const ofKind = logs.filter((log) => kindOf(log) === kind);
  const rowsOf = ({ rows, states }) =>
    rows.map((row, index) => ({ row, state: states[index] })).filter(({ state }) => state);

  test('fold, row by row, to the states that they did then', () => {
    expect(ofKind.flatMap(rowsOf).length).toBeGreaterThan(500);
    for (const log of ofKind) {
      const aggregates = new Map();
      for (const { row, state } of rowsOf(log)) {
        const after = replayRow(rules, aggregates.get(row.subscriber) ?? restore(rules), row);
        aggregates.set(row.subscriber, after);
        expect({ after: row.event, state: asStored(after.state) }).toEqual({ after: row.event, state });
      }
    }
  });

  test('go on from any snapshot that the release took', () => {
    for (const log of ofKind) {
      const snapshots = new Map();
      for (const { row, state } of rowsOf(log)) {
        const rows = [{ position: row.position, body: JSON.stringify(row) }];
        const after = restore(rules, { snapshot: snapshots.get(row.subscriber), rows });
        expect({ after: row.event, state: asStored(after.state) }).toEqual({ after: row.event, state });
        snapshots.set(row.subscriber, { stateVersion: 1, state, length: after.length });
      }
    }
  });

  test('can be put into words', () => {
    for (const row of ofKind.flatMap(({ rows }) => rows)) {
      expect(describeRow(rules, row).text).not.toMatch(/undefined|NaN|^$/);
    }
  });

  test("verify to the same hash, and today's rules can decide from every state in them", async () => {
    for (const { rows, hash } of ofKind) {
      const log = await opened(linesOf(rows));
      expect(await verify(log)).toMatchObject({ whole: true, hash });
      const errors = [];
      await decideLogAgain(log, ({ error }) => void errors.push(error));
      // A mended rule may ask for an identifier or a channel that the old one did not.
      expect(errors.filter((error) => error && !error.startsWith('The rules now ask'))).toEqual([]);
    }
  });
});
