import { networkEvent, type Row } from '#core/engine';
import { bulk, insert, type Statement } from './statement.ts';

/** The peers' messages that wait for an operator. */
export function parkedProjection(schema: string): (rows: Row[]) => Statement[] {
  const add = insert<Row>(`${schema}.parked`, {
    position: ['bigint', ({ position }) => position],
    at: ['bigint', ({ at }) => at],
  });
  const remove = bulk<number>(
    { position: ['bigint', (position) => position] },
    (_names, values) => `delete from ${schema}.parked where position in (${values})`,
  );

  return (rows) => {
    const parked: Row[] = [];
    const settled: number[] = [];
    for (const row of rows) {
      const event = networkEvent(row);
      if (event?.type === 'MessageParked') parked.push(row);
      else if (event?.type === 'MessageDiscarded') settled.push(event.parked);
      else if (row.input?.kind === 'mail' && row.input.parked !== undefined) settled.push(row.input.parked);
    }
    return [...add(parked), ...remove(settled)];
  };
}
