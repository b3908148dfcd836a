import { createRequire } from 'node:module';
import { decompress as unzstd } from 'fzstd';
import kafkajs from 'kafkajs';

// A topic's `compression.type` has the broker compress what it was sent plain, and kafkajs reads only gzip.

type Inflate = (bytes: Buffer) => Uint8Array;

const lz4 = createRequire(import.meta.url)('lz4js') as { decompress: Inflate };
const snappy = createRequire(import.meta.url)('snappyjs') as { uncompress: Inflate };

/** Begins the framing of Java's Snappy library, which Kafka's brokers use. Two version numbers follow it. */
const XERIAL = Buffer.from('\x82SNAPPY\0', 'latin1');

function unsnappy(bytes: Buffer): Uint8Array {
  if (!bytes.subarray(0, XERIAL.length).equals(XERIAL)) return snappy.uncompress(bytes);
  const blocks = [];
  for (let at = XERIAL.length + 8; at < bytes.length; at += 4 + bytes.readUInt32BE(at)) {
    blocks.push(snappy.uncompress(bytes.subarray(at + 4, at + 4 + bytes.readUInt32BE(at))));
  }
  return Buffer.concat(blocks);
}

const codec = (inflate: Inflate) => () => ({ decompress: (bytes: Buffer) => Buffer.from(inflate(bytes)) });
const { CompressionCodecs, CompressionTypes } = kafkajs;
CompressionCodecs[CompressionTypes.Snappy] = codec(unsnappy);
CompressionCodecs[CompressionTypes.LZ4] = codec(lz4.decompress);
CompressionCodecs[CompressionTypes.ZSTD] = codec(unzstd);
