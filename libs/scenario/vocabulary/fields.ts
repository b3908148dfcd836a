import { z } from 'zod';
import type { PartyNumber } from '#gsm/codec';
import { type Address, subscriberAt } from '#tetra/codec';

/** The schemas of the names that one story has. */
export interface Words {
  /** A subscriber by name, or an identity or a number. */
  party: z.ZodType<string>;
  /** The same, as it is dialled: a plus sign stays. */
  dialled: z.ZodType<string>;
  /** A call, by its other party or by its number among the terminal's calls. */
  call: z.ZodType<string>;
  /** Gives the network's `MCC-MNC`. */
  network: z.ZodType<string>;
  /** The same, of the networks that one kind of terminal can be in. */
  networkOf(kind: 'tetra' | 'gsm'): z.ZodType<string>;
}

/** What it takes to put a value that was seen in a story's words. */
export interface Setting {
  /** Where it was seen. */
  network: string;
  nameOf(identityOrNumber: string): string;
  /** Every word that names the call with this reference. */
  callNames(ref: number): Set<string>;
}

/** A field that an expectation may name: how it is written, and how a value is made comparable with that. */
export interface Field {
  schema(words: Words, written?: unknown): z.ZodType;
  read(value: unknown, setting: Setting): unknown;
}

export type Fields = Record<string, Field>;
/** By the name of a message, an indication or an event. */
export type Vocabulary = Record<string, Fields>;

const plain = (schema: z.ZodType): Field => ({ schema: () => schema, read: (value) => value });

const parts = z.record(z.string(), z.unknown());
const values = [z.int(), z.boolean(), parts, z.array(z.unknown())] as const;

/** Any element, as its codec gives it. One with sub-elements is a map, and one that repeats is a list. */
export const element = plain(z.union(values, 'expected a whole number, true, false, a map or a list'));
export const elementOrText = plain(z.union([...values, z.string()]));
export const integer = plain(z.int());
export const flag = plain(z.boolean());
export const text = plain(z.string());
export const oneOf = (...words: string[]): Field => plain(z.enum(words));

/** A value of one of the standards' tables, by its number or by its name. */
export function coded(codes: Readonly<Record<string, number>>): Field {
  const named = (value: unknown) => Object.keys(codes).find((name) => codes[name] === value) ?? value;
  return { schema: () => z.union([z.int(), z.enum(Object.keys(codes))]).transform(named), read: named };
}

export const network: Field = { schema: (words) => words.network, read: (value) => value };
export const call: Field = { schema: (words) => words.call, read: (ref, setting) => setting.callNames(Number(ref)) };

export const party: Field = {
  schema: (words) => words.party,
  read(value, setting) {
    const seen = value as string | Address | PartyNumber;
    if (typeof seen === 'string') return setting.nameOf(seen);
    if ('digits' in seen) return setting.nameOf(seen.digits);
    return 'ssi' in seen ? setting.nameOf(subscriberAt(seen, setting.network)) : seen;
  },
};

export const shapeOf = (
  fields: Fields,
  words: Words,
  written: Record<string, unknown> = {},
): Record<string, z.ZodType> =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, field.schema(words, written[name]).optional()]),
  );

export function readFields(fields: Fields, value: object, setting: Setting): Record<string, unknown> {
  const members = Object.entries(value).filter(([name, member]) => member !== undefined && name in fields);
  return Object.fromEntries(members.map(([name, member]) => [name, fields[name]?.read(member, setting)]));
}

export const record = (fields: Fields): Field => ({
  schema: (words) => z.strictObject(shapeOf(fields, words)),
  read: (value, setting) => readFields(fields, value as object, setting),
});

/** Sub-elements, of which those in `fields` have words for their values. */
export const subElements = (fields: Fields): Field => ({
  schema: (words) => z.looseObject(shapeOf(fields, words)),
  read: (value, setting) => ({ ...(value as object), ...readFields(fields, value as object, setting) }),
});

/** An element that a story may give in one word, or by its sub-elements. */
class Abridged {
  constructor(
    readonly word: unknown,
    readonly whole: unknown,
  ) {}
}

export function inFormOf(expected: unknown, seen: unknown): unknown {
  if (!(seen instanceof Abridged)) return seen;
  return typeof expected === 'object' ? seen.whole : seen.word;
}

export const abridged = (word: Field, whole: Field): Field => ({
  // Chosen by its form, so that a complaint is about what the writer meant.
  schema: (words, written) => (typeof written === 'object' ? whole : word).schema(words),
  read: (value, setting) => new Abridged(word.read(value, setting), whole.read(value, setting)),
});

export const list = (entry: Field): Field => ({
  schema: (words) => z.array(entry.schema(words)),
  read: (values, setting) => (values as unknown[]).map((value) => entry.read(value, setting)),
});

/** An expectation names the fields that it cares about. A list must be whole and in order. */
export function matches(expected: unknown, seen: unknown): boolean {
  if (seen instanceof Set) return seen.has(expected);
  if (seen instanceof Abridged) return matches(expected, inFormOf(expected, seen));
  if (Array.isArray(expected)) {
    return Array.isArray(seen) && seen.length === expected.length && expected.every((e, i) => matches(e, seen[i]));
  }
  // YAML takes digits for a number.
  if (typeof expected === 'number' && typeof seen === 'string') return String(expected) === seen;
  if (typeof expected !== 'object' || expected === null) return expected === seen;
  if (typeof seen !== 'object') return false;
  const members = { ...(seen as object) } as Record<string, unknown>;
  return Object.entries(expected).every(([name, value]) => matches(value, members[name]));
}

/** The vocabulary of a codec's own tables. `fieldOf` leaves out a member by returning nothing. */
export const derive = (
  members: Record<string, string[]>,
  fieldOf: (member: string, name: string) => Field | undefined,
  common: Fields,
): Vocabulary =>
  Object.fromEntries(
    Object.entries(members).map(([name, keys]) => {
      const own = keys.flatMap((key) => [fieldOf(key, name) ?? []].flat().map((field) => [key, field] as const));
      return [name, { ...common, ...Object.fromEntries(own) }];
    }),
  );

/** Something that was seen, under one of the names that it goes by. */
export interface Reading {
  name: string;
  members: object;
}
