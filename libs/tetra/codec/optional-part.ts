import type { BitReader, Meaning } from './bit-reader.ts';
import type { Bits, BitWriter } from './bit-writer.ts';
import { announced, layout, remainder, sized } from './element.ts';
import type { Decoded, Element, Encodable, Flat, Layout, Rows, Siblings } from './element.ts';
import { DecodeError } from './decode-error.ts';
import { inWords } from './values.ts';

/** A type 3 or 4 element as bits. The contents of type 4 start with its repeat count. */
export interface OtherElement extends Bits {
  id: number;
}

export interface Others {
  otherElements?: OtherElement[];
}

/** A type 3 element that is interpreted. One that `repeats` is a list, with an entry for each occurrence. */
export interface Type3<Out, In = Out, Repeats extends boolean = boolean> {
  id: number;
  repeats: Repeats;
  element: Element<Out, In>;
  alsoAsBits?: boolean;
}

/**
 * For an element that programs already read and write as one of `otherElements`. Decoding lists it there too, and
 * there alone if its contents make no sense. Encoding takes it from there if it is there.
 */
export const alsoAsBits = <Row extends Type3<unknown, never, false>>(row: Row): Row => ({ ...row, alsoAsBits: true });

export type Type3Rows = Record<string, Type3<unknown, never>>;
type Decoded3<R extends Type3Rows> = {
  [K in keyof R]?: R[K] extends Type3<infer Out, never, infer Repeats> ? (Repeats extends true ? Out[] : Out) : never;
};
type Encodable3<R extends Type3Rows> = {
  [K in keyof R]?: R[K]['repeats'] extends true
    ? readonly Parameters<R[K]['element']['write']>[1][]
    : Parameters<R[K]['element']['write']>[1];
};

/** One of the standard's PDU tables, after the PDU type. */
export interface Table<T1 extends Rows, T2 extends Rows, T3 extends Type3Rows> {
  type1?: T1;
  type2?: T2;
  /** In ascending order of identifier. */
  type3?: T3;
}

type None = Record<never, never>;
const opaque = sized('Element', 11, remainder('Contents'));
const optionalElements: Meaning = (bit) => (bit ? 'optional elements follow' : 'no optional elements');
const moreElements: Meaning = (bit) => (bit ? 'an element follows' : 'no more elements');

/**
 * The encoding rules of EN 300 392-2 annex E, for a protocol whose type 3 and 4 identifiers have these names.
 * With `mayLackOBit`, a PDU may end just before an O-bit that would be 0.
 */
export const encodingRules = (identifier: Meaning, { mayLackOBit = false } = {}) =>
  function table<T1 extends Rows = None, T2 extends Rows = None, T3 extends Type3Rows = None>(
    rows: Table<T1, T2, T3>,
  ): Layout<
    Flat<Decoded<T1> & Partial<Decoded<T2>> & Decoded3<T3> & Others>,
    Flat<Encodable<T1> & Partial<Encodable<T2>> & Encodable3<T3> & Others>
  > {
    const type2Rows = Object.entries<Rows[string]>(rows.type2 ?? {});
    const type1 = layout<Rows>(rows.type1 ?? {});
    const type2 = layout<Rows>(
      Object.fromEntries(type2Rows.map(([key, element]) => [key, announced(`P-bit: ${inWords(key)}`, element)])),
    );
    const type3 = Object.entries<Type3Rows[string]>(rows.type3 ?? {}).map(([key, row]) => ({ key, ...row }));
    const optionalKeys = [...type3.map(({ key }) => key), ...type2Rows.map(([key]) => key), 'otherElements'];
    return {
      members: [...type1.members, ...optionalKeys],
      read(reader, into) {
        type1.read(reader, into);
        if (mayLackOBit && reader.remaining === 0) return into as never;
        if (reader.read('O-bit', 1, optionalElements)) {
          type2.read(reader, into);
          readType3(reader, into as Record<string, unknown>, type3, identifier);
        }
        return into as never;
      },
      write(writer, value) {
        const members = value as Siblings;
        type1.write(writer, members as never);
        const hasOptions = optionalKeys.some((key) => isPresent(members[key]));
        writer.write('O-bit', 1, hasOptions ? 1 : 0);
        if (!hasOptions) return;
        type2.write(writer, members as never);
        writeType3(writer, members, type3);
      },
    };
  };

type Keyed = Type3Rows[string] & { key: string };

const isPresent = (value: unknown) => value !== undefined && !(Array.isArray(value) && value.length === 0);

function readType3(reader: BitReader, into: Record<string, unknown>, rows: Keyed[], identifier: Meaning): void {
  while (reader.read('M-bit', 1, moreElements)) {
    const id = reader.read('Element identifier', 4, identifier);
    const row = rows.find((candidate) => candidate.id === id);
    const unread = row && into[row.key] === undefined;
    if (row?.repeats) ((into[row.key] ??= []) as unknown[]).push(row.element.read(reader, into));
    else if (unread && !row.alsoAsBits) into[row.key] = row.element.read(reader, into);
    else {
      const interpreted = unread && makesSense(reader.fork(), row.element);
      const bits = opaque.read(interpreted ? reader.fork() : reader, into);
      ((into as Others).otherElements ??= []).push({ id, ...bits });
      if (interpreted) into[row.key] = row.element.read(reader, into);
    }
  }
}

function makesSense(reader: BitReader, element: Element<unknown, never>): boolean {
  try {
    element.read(reader, {});
    return true;
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

function writeType3(writer: BitWriter, members: Siblings, rows: Keyed[]): void {
  const others = (members as Others).otherElements ?? [];
  let next = 0;
  const writeOthersBelow = (id: number) => {
    for (let other = others[next]; other && other.id < id; other = others[++next]) {
      writeElement(writer, other.id, opaque, other);
    }
  };
  for (const { key, id, repeats, element, alsoAsBits } of rows) {
    const value = members[key];
    if (value === undefined || (alsoAsBits && others.some((other) => other.id === id))) continue;
    writeOthersBelow(id);
    if (repeats) for (const entry of value as never[]) writeElement(writer, id, element, entry);
    else writeElement(writer, id, element, value as never);
  }
  writeOthersBelow(Infinity);
  writer.write('M-bit', 1, 0);
}

function writeElement<In>(writer: BitWriter, id: number, element: Element<unknown, In>, value: In): void {
  writer.write('M-bit', 1, 1);
  writer.write('Element identifier', 4, id);
  element.write(writer, value, {});
}
