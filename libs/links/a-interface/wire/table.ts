import { Cursor, hexOf, withLength } from './octets.ts';

export interface Element<T> {
  name: string;
  /** In octets. Left out, an octet of length comes first. */
  size?: number;
  read(contents: Cursor): T;
  write(value: T): string;
}

/** A row of a message's table (TS 48.008 3.2.1). */
export interface Row<T = unknown, Mandatory extends boolean = boolean> {
  element: Element<T>;
  mandatory: Mandatory;
  iei: number;
}

export const mandatory = <T>(element: Element<T>, iei: number): Row<T, true> => ({ element, iei, mandatory: true });
export const optional = <T>(element: Element<T>, iei: number): Row<T, false> => ({ element, iei, mandatory: false });

/** `rows` has only the elements that the MSC uses. */
type Tables = Record<string, { type: string; rows: Record<string, Row> }>;

type ValueOf<R> = R extends Row<infer T> ? T : never;
type Contents<R> = { [K in keyof R as R[K] extends { mandatory: true } ? K : never]: ValueOf<R[K]> } & {
  [K in keyof R as R[K] extends { mandatory: true } ? never : K]?: ValueOf<R[K]>;
};
export type MessageOf<T extends Tables> = { [Name in keyof T]: { message: Name } & Contents<T[Name]['rows']> }[keyof T];

function readElement(cursor: Cursor, element: Element<unknown>): unknown {
  const { name, size } = element;
  const contents = size === undefined ? cursor.counted(name) : cursor.take(name, size);
  return element.read(new Cursor(contents, `${cursor.subject}: ${name}`));
}

/** The elements that the MSC uses stand first in every message, so it stops at the last of them. */
function readRows(cursor: Cursor, rows: Record<string, Row>, into: Record<string, unknown>): void {
  const awaited = new Map(Object.entries(rows).map(([key, row]) => [row.iei, [key, row] as const]));
  while (awaited.size > 0 && cursor.remaining > 0) {
    const iei = cursor.number('an identifier');
    const [key, row] = awaited.get(iei) ?? [];
    if (key && row) into[key] = readElement(cursor, row.element);
    else cursor.counted(`element 0x${hexOf(iei)}`);
    awaited.delete(iei);
  }
  for (const [, row] of awaited.values()) if (row.mandatory) throw cursor.error(`${row.element.name} is missing`);
}

/** Reads what follows a message's type. Undefined if no table has that type. */
export function readMessage<T extends Tables>(tables: T, type: string, cursor: Cursor): MessageOf<T> | undefined {
  const [name, table] = Object.entries(tables).find(([, candidate]) => candidate.type === type) ?? [];
  if (!name || !table) return undefined;
  cursor.subject = name;
  const message = { message: name };
  readRows(cursor, table.rows, message);
  return message as MessageOf<T>;
}

export function writeMessage<T extends Tables>(tables: T, message: MessageOf<T>): string {
  const values: Record<string, unknown> = message;
  const { type, rows } = tables[message.message] as Tables[string];
  const elements = Object.entries(rows).map(([key, { element, iei }]) => {
    if (values[key] === undefined) return '';
    const contents = element.write(values[key]);
    return hexOf(iei) + (element.size === undefined ? withLength(contents) : contents);
  });
  return type + elements.join('');
}
