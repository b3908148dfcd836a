import type { Settings } from '#core/engine';
import { BadCell, clean } from './cells.ts';
import { TERMS, type Term } from './columns.ts';

type Draft = Record<string, unknown>;

/** The subscription with one term changed. */
export function withTerm(subscription: object, { path: [key, inner] }: Term, value: unknown): object {
  const draft: Draft = { ...subscription };
  draft[key] = inner === undefined ? value : { ...(draft[key] as Draft | undefined), [inner]: value };
  return draft;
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
  const cells = TERMS[kind].map(({ name, path }): [string, string] => {
    const value = path.reduce<unknown>((within, key) => (within as Draft | undefined)?.[key], subscription);
    const parts = ([value ?? []].flat() as (string | number | boolean)[]).map((part) =>
      part === true ? 'yes' : part === false ? 'no' : part,
    );
    return [name, parts.join(' ')];
  });
  return Object.fromEntries(cells.filter(([, text]) => text !== ''));
}
