import type { Statement } from './statement.ts';

/** As in the table's key. */
const STRETCH = 512;

/** Moves the projections' position on. The statement fails its transaction unless they stand at `from`. */
export function progressProjection(schema: string): (from: number, to: number) => Statement {
  const standing = `stretch = $1::bigint / ${STRETCH} and position = $1::bigint`;
  const check = `select refuse('The projections do not stand at position ' || $1) where not exists (select from moved)`;
  const update = `with moved as (update ${schema}.progress set position = $2::bigint where ${standing} returning 1) ${check}`;
  // An update keeps the row in its page. If that is the last of many, vacuum can never shorten the table.
  const replace = `with gone as (delete from ${schema}.progress where ${standing} returning layout),
    moved as (insert into ${schema}.progress select $2::bigint, layout from gone returning 1) ${check}`;
  return (from, to) => ({
    text: Math.floor(from / STRETCH) === Math.floor(to / STRETCH) ? update : replace,
    parameters: [String(from), String(to)],
  });
}
