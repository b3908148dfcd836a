import { Cell } from './cell.ts';
import type { Page } from './shapes.ts';
import { credentials, signOut } from './token.ts';

/** The `Date` header is in whole seconds, so a smaller difference says nothing about the clocks. */
const SKEW_MS = 3000;

export class ApiError extends Error {
  /** `status` is 0 if there was no answer. */
  constructor(
    readonly status: number,
    detail: string,
    /** What else the problem says. */
    readonly members: Record<string, unknown> = {},
  ) {
    super(detail);
  }

  /** Whether what was asked for is no longer in the log. */
  get expired(): boolean {
    return this.status === 410;
  }

  /** Whether the error is temporary: the same request may succeed later. */
  get passing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/** When the server stopped answering. */
export const lostAt = new Cell<number | undefined>(undefined);

/** How far back the log goes, once the server has refused a question about an earlier time. */
export const keptSince = new Cell<number | undefined>(undefined);

let skew = 0;
export const serverNow = (): number => Date.now() + skew;
export const isToCome = (at: number): boolean => at > serverNow() + SKEW_MS;

export type Query = Record<string, string | number | boolean | null | undefined>;

/** Keys without a value are left out. */
export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  const text = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

/** A path with its values escaped. */
export const route = (parts: TemplateStringsArray, ...values: (string | number)[]): string =>
  String.raw(parts, ...values.map(encodeURIComponent));

/** The path is relative to the page, so that the console also works under a proxy's prefix. */
export async function request(path: string, init: RequestInit, type = 'application/json'): Promise<Response> {
  const { token } = credentials.value;
  const headers = { Authorization: `Bearer ${token}`, 'Content-Type': type };
  const response = await fetch(`v1/${path}`, { ...init, headers, cache: 'no-store' }).catch((error: Error) => {
    if (error.name === 'AbortError') throw error;
    lostAt.set(lostAt.value ?? serverNow());
    throw new ApiError(0, 'The server does not answer');
  });
  lostAt.set(undefined);
  const difference = Date.parse(response.headers.get('Date') ?? '') - Date.now();
  skew = Math.abs(difference) > SKEW_MS ? difference : 0;
  if (response.ok) return response;

  const { detail = `The server answered ${response.status}`, ...members } = (await response
    .json()
    .catch(() => ({}))) as {
    detail?: string;
    since?: string;
  };
  if (response.status === 401 && token === credentials.value.token) signOut(detail);
  const error = new ApiError(response.status, detail, members);
  if (error.expired && members.since) keptSince.set(Date.parse(members.since));
  throw error;
}

export async function get<Answer>(path: string, signal: AbortSignal): Promise<Answer> {
  return (await (await request(path, { signal })).json()) as Answer;
}

/** Fetches every page of a list. Use it only where the query keeps the list short. */
export async function getAll<Item>(path: string, signal: AbortSignal): Promise<Item[]> {
  let page = await get<Page<Item>>(path, signal);
  const { items } = page;
  while (page.next !== null) {
    page = await get<Page<Item>>(`${path}&after=${encodeURIComponent(page.next)}`, signal);
    items.push(...page.items);
  }
  return items;
}

export async function send(method: 'PUT' | 'POST' | 'DELETE', path: string, body: object = {}): Promise<void> {
  await request(path, { method, body: JSON.stringify(body) });
}

/** An error that is not the API's own can only come from a connection that broke while the answer was read. */
export const apiErrorOf = (error: unknown): ApiError =>
  error instanceof ApiError ? error : new ApiError(0, 'The answer was broken off');
