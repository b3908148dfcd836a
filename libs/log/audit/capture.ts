import { type AirRecord, pcapHeader, pcapRecord } from '#log/capture';
import type { Row } from '#core/engine';
import type { Output } from './export.ts';
import type { Filter, Log } from './log.ts';
import { storyRows } from './story-rows.ts';

/** The air messages that a row has: the uplink that caused it, then its downlink. */
export function airOf({ input, air }: Row): Pick<AirRecord, 'direction' | 'hex' | 'bits'>[] {
  return [
    ...(input?.kind === 'air' && 'hex' in input
      ? [{ direction: 'up' as const, hex: input.hex, bits: input.bits }]
      : []),
    ...(air ? [{ direction: 'down' as const, hex: air.hex, bits: air.bits }] : []),
  ];
}

/** A pcap file. `count` is of messages. */
export function capture(log: Log, filter: Filter): Output {
  const output = { count: 0, chunks: chunks() };
  async function* chunks() {
    const { kind } = await log.identity();
    yield pcapHeader();
    for await (const page of storyRows(log, filter)) {
      const records = page.flatMap(({ row }) =>
        airOf(row).map((message) => pcapRecord({ ...message, kind, at: row.at, subscriber: row.subscriber })),
      );
      output.count += records.length;
      if (records.length > 0) yield Buffer.concat(records);
    }
  }
  return output;
}
