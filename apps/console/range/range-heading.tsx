import './range.css';
import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Query, serverNow } from '../api/client.ts';
import { Field, type Filled, Form, TimeInput } from '../parts/form.tsx';
import { Heading } from '../parts/layout.tsx';
import { dateTime, fineDateTime, iso, momentOf, readTime, zoneName } from '../parts/time.ts';
import { go, hrefOf, useAddress } from '../shell/address.ts';
import { isChosen, lastRange, type Period, type Range, usePeriod } from './range.ts';

const PRESETS = { '': 'Latest', '1h': '1 h', '24h': '24 h', '7d': '7 d', '30d': '30 d' };

function basisOf(text: string) {
  const moment = momentOf(text);
  return moment instanceof Error ? undefined : moment.basis;
}

/** `7d` stays as it is, and so moves on with the clock. `monday` is fixed, so a link shows everyone the same. */
const kept = (typed: string, side?: 'end') => (basisOf(typed) === 'now' ? typed : readTime(typed, side));
const shown = (text = '') =>
  basisOf(text) === 'own zone' ? fineDateTime(readTime(text) ?? 0).replace('.000', '') : text;

function Ends({ period: { range, from, to }, choose }: { period: Period; choose: (range: Range) => void }) {
  const [problem, setProblem] = useState<string>();
  const apply = ({ text }: Filled) => {
    const [first, last] = [readTime(text('since')), readTime(text('until'), 'end')];
    const backwards = first !== undefined && last !== undefined && first > last;
    setProblem(backwards ? 'The range ends before it begins.' : undefined);
    if (!backwards) choose({ since: kept(text('since')), until: kept(text('until'), 'end') });
  };
  const [start, end] = [from ?? 0, to ?? serverNow()];
  const shift = (by: number) => choose({ since: iso(start + by), until: iso(end + by) });
  return (
    <Form class="filters ends" onSubmit={apply}>
      <Field label={`From (${zoneName()})`}>
        <TimeInput name="since" value={shown(range.since)} placeholder="such as monday 14:00" past />
      </Field>
      <Field label="To">
        <TimeInput name="until" value={shown(range.until)} placeholder="now" />
      </Field>
      <button class="primary">Apply</button>
      {from !== undefined && (
        <>
          <button type="button" onClick={() => shift(start - end - 1)}>
            Earlier
          </button>
          <button type="button" disabled={(to ?? Infinity) >= serverNow()} onClick={() => shift(end + 1 - start)}>
            Later
          </button>
        </>
      )}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </Form>
  );
}

interface Props {
  title: string;
  note?: ComponentChildren;
  children?: ComponentChildren;
  /** What else changes in the address with the range. */
  along?: Query;
}

/** The heading of a view that has the time range. */
export function RangeHeading({ along, children, ...heading }: Props) {
  const { path, query } = useAddress();
  const period = usePeriod();
  const { range, cutAt } = period;
  const [opened, setOpened] = useState(false);
  useEffect(() => lastRange.set(range), [range.since, range.until]);
  const custom = isChosen(range) && (range.until !== undefined || !Object.hasOwn(PRESETS, range.since ?? ''));
  const queryFor = ({ since, until }: Range) => ({ ...query, ...along, after: null, since, until });
  return (
    <>
      <Heading {...heading}>
        {children}
        <nav class="tabs" aria-label="Time range">
          {Object.entries(PRESETS).map(([since, title]) => (
            <a
              key={since}
              href={hrefOf(path, queryFor({ since }))}
              aria-current={!custom && since === (range.since ?? '')}
              onClick={() => setOpened(false)}
            >
              {title}
            </a>
          ))}
          <button aria-current={custom} aria-expanded={custom || opened} onClick={() => setOpened(!opened)}>
            From–to
          </button>
        </nav>
      </Heading>
      {(custom || opened) && <Ends period={period} choose={(chosen) => go(path, queryFor(chosen))} />}
      {cutAt !== undefined && (
        <p class="caution" role="status">
          The log goes back to <b>{dateTime(cutAt)}</b>. What is older has expired, so this view begins there.
        </p>
      )}
    </>
  );
}
