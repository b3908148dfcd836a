import type { ISql } from 'postgres';
import { type Aggregate, type IdentifierChange, restore, type Rules } from '#core/engine';
import type { BaseIdentifier, BaseSource } from '#log/base';
import { baseProjections, type Statement } from '#log/projections';
import { execute } from '../connection.ts';

const changeOf = ({ subscriber, call = '', ...rest }: BaseIdentifier): IdentifierChange => ({
  ...rest,
  change: subscriber === undefined ? 'freed' : 'taken',
  subscriber: subscriber ?? '',
  call,
});

/** What brings empty projections to a base, a page at a time. `keepOpenCalls` does the rest. */
export async function* baseStatements(
  schema: string,
  rules: Rules,
  base: BaseSource,
  onStream: (subscriber: string, aggregate: Aggregate) => void,
): AsyncGenerator<Statement[]> {
  const project = baseProjections(schema);
  const before = restore(rules).view;
  yield project.start(base.position, base);
  for await (const page of base.parts('Identifier')) yield project.identifiers(page.map(changeOf));
  for await (const page of base.parts('Stream')) {
    const views = page.map((snapshot) => {
      const aggregate = restore(rules, { snapshot, rows: [] });
      onStream(snapshot.subscriber, aggregate);
      return [snapshot.subscriber, { before, after: aggregate.view }] as const;
    });
    yield project.subscribers(new Map(views));
  }
}

/** Puts in the marks of the calls that were open at the cut, and the taking of their identifiers. */
export async function keepOpenCalls(sql: ISql, schema: string, base: BaseSource): Promise<void> {
  const project = baseProjections(schema);
  for await (const page of base.parts('Call')) {
    await execute(sql, project.marks(page.flatMap(({ call, marks }) => marks.map((mark) => ({ call, ...mark })))));
  }
  for await (const page of base.parts('Identifier')) await execute(sql, project.uses(page.map(changeOf)));
}
