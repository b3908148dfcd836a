import type { StoredRow } from '#core/engine';
import { insert } from '#log/projections';

export const appendRows = insert<StoredRow>('log', {
  position: ['bigint', ({ row }) => row.position],
  at: ['bigint', ({ row }) => row.at],
  subscriber: ['text', ({ row }) => row.subscriber],
  hash: ['text', ({ hash }) => hash],
  body: ['text', ({ body }) => body],
});
