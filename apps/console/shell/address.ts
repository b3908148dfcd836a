import { Cell, useCell } from '../api/cell.ts';
import { type Query, withQuery } from '../api/client.ts';
import { signIn } from '../api/token.ts';

/** Browsers refuse a page that rewrites its address too often, as a dragged slider or a held key would. */
const SETTLE_MS = 150;
const TOKEN = /([#?&])token=([^&#]*)&?/g;

/** What follows `#/` in the address. */
const address = new Cell('');
let settling = 0;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Not with URLSearchParams, which would read a token's `+` as a space. */
function takeToken(part: string): string {
  const taken = (_: string, before: string, token: string) => {
    if (token) signIn(decoded(token));
    return before;
  };
  return part.replace(TOKEN, taken).replace(/[#?&]$/, '');
}

function read(): void {
  clearTimeout(settling);
  const [search, hash] = [takeToken(location.search), takeToken(location.hash)];
  history.replaceState(null, '', location.pathname + search + hash);
  address.set(hash.replace(/^#\/?/, ''));
}

export function followAddress(): void {
  read();
  addEventListener('hashchange', read);
}

export const hrefOf = (path: string, query?: Query): string => `#/${withQuery(path, query)}`;

export function go(path: string, query?: Query): void {
  location.hash = hrefOf(path, query);
}

/** Changes the address without adding an entry to the browser's history. */
export function replace(path: string, query?: Query): void {
  const from = location.hash;
  address.set(withQuery(path, query));
  clearTimeout(settling);
  const write = () => location.hash === from && history.replaceState(null, '', hrefOf(path, query));
  settling = window.setTimeout(write, SETTLE_MS);
}

function parse(text: string) {
  const [, path = '', search] = /^([^?]*)\??(.*)$/s.exec(text) ?? [];
  const query: Partial<Record<string, string>> = Object.fromEntries(new URLSearchParams(search));
  return { path, segments: path.split('/').map(decoded), query };
}

export const useAddress = () => parse(useCell(address));

/** Changes some keys of this view's address. */
export function amend(changes: Query): void {
  const { path, query } = parse(address.value);
  replace(path, { ...query, ...changes });
}
