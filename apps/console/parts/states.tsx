import type { ComponentChildren } from 'preact';
import type { ApiError } from '../api/client.ts';
import type { Resource } from '../api/use-resource.ts';

export const Empty = ({ children }: { children: ComponentChildren }) => <p class="empty">{children}</p>;

export const Failure = ({ error, advice }: { error?: ApiError; advice?: ComponentChildren }) =>
  error && (
    <p class={error.expired ? 'caution' : 'problem'} role="alert">
      {error.message.replace(/(?<![.?])$/, '.')} {error.status === 403 ? 'Sign out, and use such a token.' : advice}
    </p>
  );

interface Props<Data> {
  resource: Resource<Data>;
  /** What to do if the request is refused. */
  advice?: ComponentChildren;
  children: (data: Data) => ComponentChildren;
}

/** The data, or why there is none. A server that does not answer at all is reported by the page's banner instead. */
export function Loaded<Data>({ resource: { data, error }, advice, children }: Props<Data>) {
  const told = data !== undefined && error?.status === 0;
  return (
    <>
      {!told && <Failure error={error} advice={error?.passing ? 'The page keeps trying.' : advice} />}
      {data !== undefined ? children(data) : !error && <p class="empty loading">Loading…</p>}
    </>
  );
}
