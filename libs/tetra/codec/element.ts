import type { BitReader, Meaning } from './bit-reader.ts';
import type { Bits, BitWriter } from './bit-writer.ts';

/** The members of the PDU that an element stands in, for elements that depend on an earlier one. */
export type Siblings = Readonly<Record<string, unknown>>;

/** An information element. `Out` is what decoding gives and `In` what encoding takes; undefined is "left out". */
export interface Element<Out, In = Out> {
  read(reader: BitReader, siblings: Siblings): Out;
  write(writer: BitWriter, value: In, siblings: Siblings): void;
}

/** The rows of one of the standard's tables, in order. */
export type Rows = Record<string, Element<unknown, never>>;

export type Flat<T> = { [K in keyof T]: T[K] } & {};
type Members<T> = Flat<
  { [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
    [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
  }
>;
export type Decoded<R extends Rows> = Members<{ [K in keyof R]: ReturnType<R[K]['read']> }>;
export type Encodable<R extends Rows> = Members<{ [K in keyof R]: Parameters<R[K]['write']>[1] }>;

/** Several elements in a row, whose values are members of one object. */
export interface Layout<Out, In = Out> {
  members: string[];
  read(reader: BitReader, into: object): Out;
  write(writer: BitWriter, value: In): void;
}

export function layout<R extends Rows>(rows: R): Layout<Decoded<R>, Encodable<R>> {
  const elements = Object.entries(rows).map(([key, element]) => ({ key, element }));
  return {
    members: Object.keys(rows),
    read(reader, into) {
      const members = into as Record<string, unknown>;
      for (const { key, element } of elements) {
        const value = element.read(reader, members);
        if (value !== undefined) members[key] = value;
      }
      return members as Decoded<R>;
    },
    write(writer, value) {
      const members = value as Siblings;
      for (const { key, element } of elements) element.write(writer, members[key] as never, members);
    },
  };
}

/** An element with sub-elements. */
export function record<R extends Rows>(rows: R): Element<Decoded<R>, Encodable<R>> {
  const parts = layout(rows);
  return { read: (reader) => parts.read(reader, {}), write: (writer, value) => parts.write(writer, value) };
}

export const uint = (name: string, width: number, meaning?: Meaning): Element<number> => ({
  read: (reader) => reader.read(name, width, meaning),
  write: (writer, value) => writer.write(name, width, value),
});

/** One bit, false unless given. */
export function flag(name: string, zero = 'no', one = 'yes'): Element<boolean, boolean | undefined> {
  const meaning = (bit: number) => (bit ? one : zero);
  return {
    read: (reader) => reader.read(name, 1, meaning) === 1,
    write: (writer, value) => writer.write(name, 1, value ? 1 : 0),
  };
}

/** Bits with a prescribed value. They show in the PDU only if they have another. */
export const reserved = (prescribed: number, width = 1): Element<number | undefined> => ({
  read(reader) {
    const value = reader.read('Reserved', width);
    return value === prescribed ? undefined : value;
  },
  write: (writer, value = prescribed) => writer.write('Reserved', width, value),
});

export const withDefault = <Out, In>(element: Element<Out, In>, value: NoInfer<In>): Element<Out, In | undefined> => ({
  read: (reader, siblings) => element.read(reader, siblings),
  write: (writer, given = value, siblings) => element.write(writer, given, siblings),
});

/** A conditional element: it is there if, and only if, the earlier elements say so. */
export const when = <Out, In>(
  holds: (siblings: Siblings) => boolean,
  element: Element<Out, In>,
): Element<Out | undefined, In | undefined> => ({
  read: (reader, siblings) => (holds(siblings) ? element.read(reader, siblings) : undefined),
  write(writer, value, siblings) {
    if (holds(siblings)) element.write(writer, value as In, siblings);
  },
});

const presence: Meaning = (bit) => (bit ? 'present' : 'absent');

/** An element behind a bit that says whether it is there. */
export const announced = <Out, In>(
  bitName: string,
  element: Element<Out, In>,
  meaning = presence,
): Element<Out | undefined, In | undefined> => ({
  read: (reader, siblings) => (reader.read(bitName, 1, meaning) ? element.read(reader, siblings) : undefined),
  write(writer, value, siblings) {
    writer.write(bitName, 1, value === undefined ? 0 : 1);
    if (value !== undefined) element.write(writer, value, siblings);
  },
});

/** A count, and then the element that many times. */
export const repeated = <Out, In>(
  countName: string,
  width: number,
  element: Element<Out, In>,
): Element<Out[], readonly In[]> => ({
  read(reader, siblings) {
    const values: Out[] = [];
    const count = reader.read(countName, width);
    while (values.length < count) values.push(element.read(reader, siblings));
    return values;
  },
  write(writer, values, siblings) {
    writer.write(countName, width, values.length);
    for (const value of values) element.write(writer, value, siblings);
  },
});

/** Whatever is left, kept as it is. */
export const remainder = (name: string): Element<Bits> => ({
  read: (reader) => reader.readBits(name, reader.remaining),
  write: (writer, value) => writer.writeBits(name, value),
});

/** A length in bits, and then an element that fills it. */
export function sized<Out, In>(name: string, width: number, element: Element<Out, In>): Element<Out, In> {
  const lengthName = `${name} length`;
  const read = (reader: BitReader) => element.read(reader, {});
  const write = (writer: BitWriter, value: In) => element.write(writer, value, {});
  return {
    read: (reader) => reader.within(name, reader.read(lengthName, width), read),
    write: (writer, value) => writer.withLength(lengthName, width, write, value),
  };
}
