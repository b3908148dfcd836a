import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { Problem } from './problem.ts';

/** Fastify has a reader of its own, but its limit cannot be changed while it runs. */
export function readBody({ headers }: FastifyRequest, stream: Readable, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = () => reject(new Problem(413, `A body has at most ${limit} bytes`));
    if (Number(headers['content-length']) > limit) return refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    stream.on('data', (chunk: Buffer) => ((size += chunk.length) > limit ? refuse() : chunks.push(chunk)));
    stream.on('end', () => resolve(Buffer.concat(chunks)));
    stream.on('error', () => reject(new Problem(400, 'The body was cut short')));
  });
}
