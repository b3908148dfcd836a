import { DecodeError } from './decode-error.ts';
import { type Element, presence } from './elements.ts';
import { fit, octet } from './octets.ts';
import type { Reader } from './reader.ts';

/** A row of a message's table: an element, its presence and its format (TS 24.007 11.2.1.1). */
export interface Row<T = unknown, Mandatory extends boolean = boolean> {
  element: Element<T>;
  mandatory: Mandatory;
  /** Left out for the formats V and LV, which are known by their place. */
  iei?: number;
  /** False for the formats T, V and TV. Here a TV has one octet of contents. */
  hasLength: boolean;
}

export const V = <T>(element: Element<T>): Row<T, true> => ({ element, mandatory: true, hasLength: false });
export const LV = <T>(element: Element<T>): Row<T, true> => ({ element, mandatory: true, hasLength: true });
export const TLV = <T>(iei: number, element: Element<T>): Row<T, true> => ({ ...LV(element), iei });
export const TV = <T>(iei: number, element: Element<T>): Row<T, true> => ({ ...V(element), iei });
export const T = (iei: number, name: string): Row<true, true> => TV(iei, presence(name));
export const optional = <T>(row: Row<T>): Row<T, false> => ({ ...row, mandatory: false });

export type Rows = Record<string, Row>;
type ValueOf<R> = R extends Row<infer T> ? T : never;

/** The members that a table gives its message. */
export type Contents<R> = { [K in keyof R as R[K] extends { mandatory: true } ? K : never]: ValueOf<R[K]> } & {
  [K in keyof R as R[K] extends { mandatory: true } ? never : K]?: ValueOf<R[K]>;
};

export interface Table<R extends Rows = Rows> {
  protocol: number;
  type: number;
  clause: string;
  rows: R;
}

/** Makes the tables of one protocol's messages. */
export const tableOf =
  (protocol: number, standard: string) =>
  <R extends Rows>(type: number, clause: string, rows: R): Table<R> => ({
    protocol,
    type,
    clause: `${standard} ${clause}`,
    rows,
  });

export type Layout = (Row & { key: string })[];
type Members = Record<string, unknown>;

/** Elements that real equipment sends and call control here has no use for, named for the explanation. */
const SKIPPED: Record<number, string> = {
  0x04: 'Bearer capability',
  0x15: 'Call control capabilities',
  0x19: 'Alerting pattern',
  0x1e: 'Progress indicator',
  0x20: 'Mobile station classmark 3',
  0x2d: 'Stream identifier',
  0x2e: 'Emergency category',
  0x2f: 'Network call control capabilities',
  0x40: 'Supported codecs',
  0x5d: 'Calling party subaddress',
  0x6d: 'Called party subaddress',
  0x7c: 'Low layer compatibility',
  0x7d: 'High layer compatibility',
  0x7e: 'User-user',
};

function readRow(reader: Reader, { element, iei, hasLength }: Row): unknown {
  if (iei !== undefined) reader.bits(`${element.name}: identifier`, 8);
  // TS 24.007 11.2.4: an identifier with bit 8 set is the whole element.
  if (iei !== undefined && iei & 0x80) return element.read(reader);
  if (reader.remaining === 0) throw reader.error('cut', element.name, 'is missing');
  if (!hasLength) return element.read(reader);
  return reader.within(element.name, reader.bits(`${element.name}: length`, 8), element.read);
}

function skip(reader: Reader, name: string, why: string, row?: Row): void {
  const size = reader.peek() & 0x80 ? 1 : row?.hasLength === false ? 2 : 2 + reader.peek(1);
  reader.octets(name, Math.min(size, reader.remaining), why);
}

/** TS 24.008 8.7.1: an optional element with an error is taken to be absent. */
function readOptional(reader: Reader, row: Layout[number], into: Members): void {
  const { position, trace } = reader;
  const traced = trace?.length ?? 0;
  try {
    into[row.key] = readRow(reader, row);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    reader.position = position;
    trace?.splice(traced);
    skip(reader, row.element.name, `ignored: ${error.detail}`, row);
  }
}

function readTagged(reader: Reader, layout: Layout, into: Members): void {
  const iei = reader.peek();
  const free = layout.find((row) => row.iei === iei && !(row.key in into));
  if (free?.mandatory) into[free.key] = readRow(reader, free);
  else if (free) readOptional(reader, free, into);
  else {
    const repeated = layout.find((row) => row.iei === iei);
    const name = repeated?.element.name ?? SKIPPED[iei] ?? `Element 0x${octet(iei)}`;
    // TS 24.008 8.5: an identifier whose high half is zero means "comprehension required".
    if (!repeated && iei < 0x10) throw reader.error('invalid', name, 'must be understood, and has no place here');
    skip(reader, name, repeated ? 'repeated, skipped' : 'skipped', repeated);
  }
}

export function readElements(reader: Reader, layout: Layout, into: Members): void {
  for (const row of layout) if (row.iei === undefined) into[row.key] = readRow(reader, row);
  while (reader.remaining > 0) readTagged(reader, layout, into);
  for (const { mandatory, key, element } of layout) {
    if (mandatory && !(key in into)) throw reader.error('invalid', element.name, 'is missing');
  }
}

export function writeElements(layout: Layout, from: Members): string {
  let hex = '';
  for (const { key, element, mandatory, iei, hasLength } of layout) {
    if (from[key] === undefined) {
      if (mandatory) throw new RangeError(`${element.name} is missing`);
      continue;
    }
    const contents = element.write(from[key]);
    if (iei !== undefined) hex += octet(iei);
    if (hasLength) hex += octet(fit(element.name, contents.length / 2, 8));
    hex += contents;
  }
  return hex;
}
