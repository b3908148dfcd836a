import type { Row } from '#core/engine';
import * as gsm from '#gsm/codec';
import { describeRow, networkKinds } from '#core/networks';
import * as tetra from '#tetra/codec';
import { airOf } from './capture.ts';
import type { Log } from './log.ts';

export interface ExplainedRow {
  row: Row;
  hash: string;
  text: string;
  clause?: string;
  /** The uplink that caused it and the downlink that it sent, as `swmi decode --json` gives them. */
  pdus: ({ direction: 'up' | 'down'; hex: string; bits?: number } & tetra.Explanation)[];
}

export async function explainRow(log: Log, position: number): Promise<ExplainedRow | undefined> {
  const [stored] = await log.latest({ fromPosition: position, toPosition: position }, 1);
  if (!stored) return undefined;
  const { row, hash } = stored;
  const { kind } = await log.identity();
  const pdus = airOf(row).map((air) => ({ ...air, ...{ tetra, gsm }[kind].explain(air.direction, air) }));
  return { row, hash, ...describeRow(networkKinds[kind].rules, row), pdus };
}
