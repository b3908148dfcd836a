import type { StoredRow } from '#core/engine';
import { type Entry, type Filter, type Identity, lastOf, type Log, matches, type Pages } from '#log/audit';
import { type Bytes, bytesOf, readHeader, readRows } from './proof-file.ts';
import { type ProofVerdict, type Trust, verifyProof } from './verify-proof.ts';

/** A proof's rows, read as a filtered export would be. */
class ProofLog implements Log {
  constructor(
    private readonly bytes: Bytes,
    readonly filtered: object,
  ) {}

  async identity(): Promise<Identity> {
    const { network, kind } = await readHeader(this.bytes);
    return { network, kind };
  }

  async *entries(): Pages<Entry> {
    for await (const { body, hash, line } of readRows(this.bytes)) yield [{ body, hash, line }];
  }

  async *select(filter: Filter): Pages<StoredRow> {
    for await (const { row, body, hash } of readRows(this.bytes)) if (matches(row, filter)) yield [{ row, body, hash }];
  }

  latest(filter: Filter, most: number): Promise<StoredRow[]> {
    return lastOf(this.select(filter), most);
  }

  parts(filter: Filter) {
    return Promise.resolve([{ rows: this.select(filter) }]);
  }
}

/** Checks a proof's file. The log has its rows whatever the verdict, as far as they can be read. */
export async function openProof(path: string, trust?: Trust): Promise<{ verdict: ProofVerdict; log: Log }> {
  const bytes = bytesOf(path);
  const verdict = await verifyProof(bytes, trust);
  const { subscriber, call, since, until } = verdict.valid ? verdict : {};
  return { verdict, log: new ProofLog(bytes, { subscribers: subscriber && [subscriber], call, since, until }) };
}
