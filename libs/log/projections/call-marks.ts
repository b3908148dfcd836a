import type { Batch, Row } from '#core/engine';
import { insert, key, type Statement } from './statement.ts';

interface Mark {
  call: string;
  row: Row;
  mark: Batch['calls'][number]['mark'] | 'cleared';
}

export function callMarkProjection(schema: string): (batch: Batch) => Statement[] {
  const write = insert<Mark>(
    `${schema}.call_marks`,
    {
      call: ['text', ({ call }) => key(call) || '\ufffd'],
      position: ['bigint', ({ row }) => row.position],
      at: ['bigint', ({ row }) => row.at],
      subscriber: ['text', ({ row }) => row.subscriber],
      mark: ['text', ({ mark }) => mark],
    },
    'on conflict do nothing',
  );

  return ({ calls, rows }) => {
    const marked = new Set(calls.map(({ row }) => row));
    const marks: Mark[] = [...calls];
    // In GSM, the row that says why a call was cleared comes before the one that ends it.
    for (const { row } of rows) {
      const { type, call } = row.event;
      if (type === 'CallCleared' && call !== undefined && !marked.has(row)) marks.push({ call, row, mark: 'cleared' });
    }
    return write(marks);
  };
}
