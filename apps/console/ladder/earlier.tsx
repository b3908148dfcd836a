import type { Story } from '../api/shapes.ts';
import { hrefOf, useAddress } from '../shell/address.ts';

/** The link to the earlier rows of a ladder that is drawn from one log. It puts `upTo` in the address. */
export function Earlier({ story }: { story?: Story }) {
  const { path, query } = useAddress();
  const first = story?.rungs[0]?.position ?? 1;
  return (
    <>
      {story?.truncated && <a href={hrefOf(path, { ...query, rung: null, upTo: first - 1 })}>Earlier</a>}
      {query.upTo && <a href={hrefOf(path, { ...query, rung: null, upTo: null })}>Latest</a>}
    </>
  );
}
