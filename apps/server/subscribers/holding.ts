import { z } from 'zod';
import { heldCalls, type Settings, type SubscriberView } from '#core/engine';
import { Problem } from '../http/problem.ts';

export const holding = z
  .object({
    count: z.int().describe('Calls that the subscriber has on hold'),
    max: z.int().describe('The most that may be on hold'),
    peak: z.int().describe('The most that have been on hold at once'),
    calls: z.array(
      z.object({
        callId: z.int().describe("The terminal's name for the call"),
        otherParty: z.string(),
        since: z.iso.datetime(),
        call: z.string().describe("The call's name in the log"),
      }),
    ),
  })
  .meta({ id: 'Holding' });
export type Holding = z.infer<typeof holding>;

export function holdingOf(view: SubscriberView, { hold }: Settings): Holding {
  const calls = heldCalls(view).map(({ callId, otherParty, heldSince = 0, call }) => ({
    callId,
    otherParty,
    since: new Date(heldSince).toISOString(),
    call,
  }));
  return { count: calls.length, max: view.maxHeld ?? hold.maxHeld, peak: view.peak, calls };
}

export const unknownSubscriber = (subscriber: string, { network }: Settings): Problem =>
  new Problem(404, `${network} has no subscriber ${subscriber}`);
