import type { Batch, Row } from '#core/engine';
import { insert, key, type Statement } from './statement.ts';

export interface CallMark<R = Row> {
  call: string;
  row: R;
  mark: Batch['calls'][number]['mark'] | 'cleared';
}

export type Place = Pick<Row, 'position' | 'at' | 'subscriber'>;

export function callMarkProjection(schema: string): (marks: CallMark<Place>[]) => Statement[] {
  return insert<CallMark<Place>>(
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
}

export function callMarksIn({ calls, rows }: Batch): CallMark[] {
  const marked = new Set(calls.map(({ row }) => row));
  const marks: CallMark[] = [...calls];
  // In GSM, the row that says why a call was cleared comes before the one that ends it.
  for (const { row } of rows) {
    const { type, call } = row.event;
    if (type === 'CallCleared' && call !== undefined && !marked.has(row)) marks.push({ call, row, mark: 'cleared' });
  }
  return marks;
}
