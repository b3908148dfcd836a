import { crc32 } from 'node:zlib';
import type { Row } from '#core/engine';

// A block's keys say which streams and stations have rows in it. A key is the CRC-32 of the name, under the number of
// the block's era. Two names that share a key only cost a block that is read in vain.

/** Positions in an era. With it in the key, a question about one day does not meet the blocks of all the years. */
export const ERA = 2 ** 24;

const eraOf = (position: number): number => Math.floor((position - 1) / ERA);

export const digestOf = (name: string): number => crc32(name);

/** The name under which a station's downlinks and notices are found. A stream's name is its own. */
export const stationKey = (station: string): string => `station ${station}`;

export function keysOf(rows: Row[]): number[] {
  const names = new Set<string>();
  for (const { subscriber, air, notices = [] } of rows) {
    names.add(subscriber);
    for (const sent of [air, ...notices]) if (sent?.station !== undefined) names.add(stationKey(sent.station));
  }
  const era = eraOf(rows[0]?.position ?? 1) * 2 ** 32;
  return [...new Set([...names].map((name) => era + digestOf(name)))].sort((a, b) => a - b);
}
