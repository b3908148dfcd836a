import type { IdentifierChange } from '#core/engine';
import { type Columns, insert, key, type Statement } from './statement.ts';

const which: Columns<IdentifierChange> = {
  area: ['integer', ({ area }) => area],
  identifier: ['integer', ({ identifier }) => identifier],
  position: ['bigint', ({ position }) => position],
  at: ['bigint', ({ at }) => at],
};

/** An SQL statement may change a row only once. So changes go in rounds: round n has each identifier's nth change. */
function inRounds(changes: IdentifierChange[]): IdentifierChange[][] {
  const rounds: IdentifierChange[][] = [];
  const counts = new Map<string, number>();
  for (const change of changes) {
    const name = `${change.area}/${change.identifier}`;
    const round = counts.get(name) ?? 0;
    counts.set(name, round + 1);
    (rounds[round] ??= []).push(change);
  }
  return rounds;
}

/** Who has each identifier. The statements fail their transaction if one is given out while it is taken. */
export function identifierProjection(schema: string): (changes: IdentifierChange[]) => Statement[] {
  const write = insert<IdentifierChange>(
    `${schema}.identifiers`,
    {
      ...which,
      subscriber: ['text', ({ change, subscriber }) => (change === 'taken' ? subscriber : undefined)],
      call: ['text', ({ change, call }) => (change === 'taken' ? key(call) : undefined)],
    },
    `on conflict (area, identifier) do update set position = excluded.position, at = excluded.at, call = excluded.call, subscriber =
       case when old.subscriber is null or excluded.subscriber is null then excluded.subscriber
       else refuse(format('Identifier %s of area %s is taken', old.identifier, old.area)) end`,
  );
  return (changes) => inRounds(changes).flatMap((round) => write(round));
}

export const identifierHistoryProjection = (schema: string): ((changes: IdentifierChange[]) => Statement[]) =>
  insert<IdentifierChange>(`${schema}.identifier_history`, {
    ...which,
    taken: ['boolean', ({ change }) => change === 'taken'],
    subscriber: ['text', ({ subscriber }) => subscriber],
    call: ['text', ({ call }) => key(call)],
  });
