import type { Settings } from '#core/engine';
import { BadCell, clean } from './cells.ts';
import { TERMS, type Term } from './columns.ts';

type Draft = Record<string, unknown>;

export const valueOf = (subscription: object, { path }: Term): unknown =>
  path.reduce<unknown>((within, key) => (within as Draft | undefined)?.[key], subscription);

function withKey(draft: object, key: string, value: unknown): Draft {
  const changed: Draft = { ...draft, [key]: value };
  if (value === undefined) delete changed[key];
  return changed;
}

/** The subscription with one term changed. Undefined takes it away. */
export function withTerm(subscription: object, { path: [key, inner] }: Term, value: unknown): object {
  if (inner === undefined) return withKey(subscription, key, value);
  const group = withKey((subscription as Draft)[key] ?? {}, inner, value);
  return withKey(subscription, key, Object.keys(group).length > 0 ? group : undefined);
}

/** The same, with the term typed as in the file's column of that name; `none` takes it away. Throws `BadCell`. */
export function amend(kind: Settings['kind'], subscription: object, column: string, typed: string): object {
  const term = TERMS[kind].find(({ name }) => name === column);
  if (!term) throw new BadCell(`a ${kind.toUpperCase()} subscription has no such term`);
  const text = clean(typed);
  return withTerm(subscription, term, !term.required && /^(none)?$/i.test(text) ? term.preset : term.read(text));
}

/** A subscription as the cells of a row, by column. The empty ones are left out. */
export function cellsOf(kind: Settings['kind'], subscription: object): Record<string, string> {
  const cells = TERMS[kind].map((term): [string, string] => {
    const value = valueOf(subscription, term);
    const parts = ([value ?? []].flat() as (string | number | boolean)[]).map((part) =>
      part === true ? 'yes' : part === false ? 'no' : part,
    );
    return [term.name, parts.join(' ')];
  });
  return Object.fromEntries(cells.filter(([, text]) => text !== ''));
}
