export interface Statement {
  text: string;
  parameters: string[];
}

type Cell = string | number | boolean | undefined;

/** For each column, its SQL type and how to read it from an item. Undefined and '' become null. */
export type Columns<T> = Record<string, readonly [type: string, cell: (item: T) => Cell]>;

const LONGEST_KEY = 200;

/** Makes text from outside safe for an index and for `bulk`. A value that PostgreSQL refused would fail the batch. */
export const key = (text: string): string => text.slice(0, LONGEST_KEY).replace(/[\p{Cc}\p{Cs}]/gu, '\ufffd');

/**
 * Each column is sent as one parameter. Text goes as one value a line, which needs no escaping; other types as an
 * array.
 */
function column<T>([type, cell]: Columns<T>[string], at: number) {
  return type === 'text' || type === 'json'
    ? {
        values: `unnest(string_to_array($${at + 1}::text collate "C", E'\\n', ''))::${type}`,
        parameter: (items: readonly T[]) => items.map(cell).join('\n'),
      }
    : {
        values: `unnest($${at + 1}::text::${type}[])`,
        parameter: (items: readonly T[]) => `{${items.map((item) => cell(item) ?? 'null').join()}}`,
      };
}

/** Makes a statement about many items out of `sql`, which is given the column names and a query for their values. */
export function bulk<T>(
  columns: Columns<T>,
  sql: (names: string, values: string) => string,
): (items: readonly T[]) => Statement[] {
  const all = Object.values(columns).map(column);
  const text = sql(Object.keys(columns).join(', '), `select ${all.map(({ values }) => values).join(', ')}`);
  return (items) => (items.length === 0 ? [] : [{ text, parameters: all.map(({ parameter }) => parameter(items)) }]);
}

/** Inserts items, and overwrites the rows that have their `primary` key. */
export function upsert<T>(table: string, primary: string[], columns: Columns<T>): (items: readonly T[]) => Statement[] {
  const changes = Object.keys(columns).flatMap((name) => (primary.includes(name) ? [] : `${name} = excluded.${name}`));
  return insert(table, columns, `on conflict (${primary.join(', ')}) do update set ${changes.join(', ')}`);
}

export const insert = <T>(
  table: string,
  columns: Columns<T>,
  onConflict = '',
): ((items: readonly T[]) => Statement[]) =>
  bulk(columns, (names, values) => `insert into ${table} as old (${names}) ${values} ${onConflict}`);
