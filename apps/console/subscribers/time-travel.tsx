import { useEffect, useState } from 'preact/hooks';
import type { View } from '../api/shapes.ts';
import { Form, TimeInput } from '../parts/form.tsx';
import { dateTime, fineDateTime, readTime } from '../parts/time.ts';
import { amend } from '../shell/address.ts';

/** A slider that is being dragged asks the server only when it rests. */
const REST_MS = 60;

const travel = (to: { at?: string; position?: number }) =>
  amend({ at: null, position: null, after: null, upTo: null, rung: null, ...to });

export const toPosition = (position: number): void => travel({ position });

/** `moment` is unset while the view is live. */
export function TimeTravel({ view: { events }, moment }: { view: View; moment?: string }) {
  const [dragged, setDragged] = useState<number>();
  const { first, previous, next, last } = events;
  const [min, lastAt] = [Date.parse(first?.at ?? ''), Date.parse(last?.at ?? '')];
  // The end of the slider is the present, a little past the last event.
  const max = lastAt + Math.ceil((lastAt - min + 1) / 50);
  useEffect(() => {
    if (dragged === undefined) return undefined;
    const timer = setTimeout(() => {
      travel(dragged >= max ? {} : { at: new Date(dragged).toISOString() });
      setDragged(undefined);
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [dragged]);
  if (!first || !last) return null;

  const canGoBack = previous !== null && previous.position > first.position;
  const back = () => canGoBack && toPosition(previous.position - 1);
  const forth = () => (next ? toPosition(next.position) : travel({}));
  const keys: Partial<Record<string, () => unknown>> = {
    ArrowLeft: back,
    ArrowDown: back,
    ArrowRight: forth,
    ArrowUp: forth,
  };
  return (
    <section class="panel travel" aria-label="Time travel" data-past={moment && true}>
      <b>{moment ? 'As it stood at' : 'Live. Go back to'}</b>
      <Form onSubmit={({ text }) => travel({ at: readTime(text('at')) })}>
        <TimeInput name="at" label="Moment" past value={moment && fineDateTime(moment)} />
      </Form>
      <div class="slider">
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={moment ? dateTime(moment) : 'Now'}
          {...{ min, max }}
          value={dragged ?? (moment ? Date.parse(moment) : max)}
          onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
          onKeyDown={(event) => {
            if (!keys[event.key] || event.altKey) return;
            event.preventDefault();
            keys[event.key]?.();
          }}
        />
        <span>{dateTime(first.at)}</span>
        <span>now</span>
      </div>
      <div class="row">
        <button aria-disabled={!canGoBack} onClick={back}>
          Previous event
        </button>
        <button aria-disabled={!moment} onClick={forth}>
          Next event
        </button>
        <button aria-disabled={!moment} onClick={() => travel({})}>
          Now
        </button>
      </div>
    </section>
  );
}
