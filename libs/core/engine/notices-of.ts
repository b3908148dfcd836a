import type { Transition } from './batch.ts';
import type { Input } from './input.ts';
import type { Notice, Speech } from './notice.ts';
import type { Context, Rules } from './rules.ts';

const same = (a?: Speech, b?: Speech) => a?.call === b?.call && a?.with === b?.with && a?.talker === b?.talker;

/** The rules never send a notice: it follows from a row and the states around it, so none can be forgotten. */
export function noticesOf(
  rules: Rules,
  input: Input,
  context: Context,
  { row, before, after }: Transition,
): Notice[] | undefined {
  const { station } = after;
  // That station has heard what the lost rows said of speech.
  const stale = row.input?.kind === 'forgotten' ? row.input.station : undefined;
  let notices: Notice[] | undefined = stale && stale !== station ? [{ station: stale, speech: null }] : undefined;
  if (station === undefined) return notices;
  const registration = rules.registration?.(row.event, input, before.state, context);
  if (registration) (notices ??= []).push({ station, registration });

  let told = rules.speech?.(before.state);
  if (told && before.station !== undefined && before.station !== station) {
    (notices ??= []).push({ station: before.station, speech: null });
    told = undefined;
  }
  const speech = rules.speech?.(after.state);
  if (!same(told, speech) || stale === station) (notices ??= []).push({ station, speech: speech ?? null });
  return notices;
}
