import './table.css';
import type { ComponentChildren } from 'preact';
import type { Page } from '../api/shapes.ts';
import type { Resource } from '../api/use-resource.ts';
import { hrefOf, useAddress } from '../shell/address.ts';
import { Empty, Loaded } from './states.tsx';
import { dateTime } from './time.ts';

export type Column<Item> = [
  title: string,
  cell: (item: Item) => ComponentChildren,
  /** `extra` is left out of a narrow window. A `plain` cell needs no title on a phone. */
  look?: 'number' | 'wide' | 'time' | 'extra' | 'plain',
];

interface Props<Item> {
  items: Item[];
  columns: Column<Item>[];
  keyOf: (item: Item) => string | number;
  empty: ComponentChildren;
}

export function Table<Item>({ items, columns, keyOf, empty }: Props<Item>) {
  if (items.length === 0) return <Empty>{empty}</Empty>;
  return (
    <div class="scroll" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(([title, , look]) => (
              <th key={title} scope="col" class={look}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={keyOf(item)}>
              {columns.map(([title, cell, look]) => (
                <td key={title} class={look} data-title={title}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const PAGE_SIZE = 50;

/** One page is kept at a time. Each has its address, so the browser's Back leads to the one before. */
function Pager({ page: { next, expiredBefore } }: { page: Page<unknown> }) {
  const { path, query } = useAddress();
  const expired = next === null && expiredBefore;
  if (next === null && !query.after && !expired) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {expired && <span class="muted">What is older than {dateTime(expired)} has expired.</span>}
      {query.after && <a href={hrefOf(path, { ...query, after: null })}>First page</a>}
      {next !== null && <a href={hrefOf(path, { ...query, after: next })}>Next page</a>}
    </nav>
  );
}

interface ListProps<Item> {
  resource: Resource<Page<Item>>;
  children: (items: Item[]) => ComponentChildren;
}

/** A page of a long list, which fills the rest of the view. */
export const List = <Item,>({ resource, children }: ListProps<Item>) => (
  <div class="panel list">
    <Loaded
      resource={resource}
      advice={resource.error?.expired ? 'Choose a later time range.' : 'Change what you asked for.'}
    >
      {(page) => (
        <>
          {children(page.items)}
          <Pager page={page} />
        </>
      )}
    </Loaded>
  </div>
);
