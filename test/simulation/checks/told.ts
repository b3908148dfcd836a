import { isHeld } from '../radios.ts';
import { isRadio } from '../troubles.ts';
import { Violation } from '../violation.ts';
import type { RadioStep, Stored } from './sightings.ts';

/** Longer than any news takes in gentle weather. */
const ON_ITS_WAY = 3000;
/** Longer than any move takes to end. */
const A_MOVE = 60_000;

/**
 * After a lull, both radios know of each hold and retrieval. One lost message does not excuse the party who asked,
 * since a request is repeated. It does excuse the other, since nothing acknowledges a notification.
 */
export function checkHoldsAreKnown(run): void {
  for (const call of run.watch.calls.live()) {
    if (!call.everHeld || run.now - call.changedAt < ON_ITS_WAY || !run.troubles.atMost(1, call.parties)) continue;
    for (const [subscriber, side] of call.sides) {
      const own = isRadio(subscriber) && run.stateOf(run.nameOf(subscriber)).calls.find(({ ref }) => ref === side.ref);
      if (own?.phase !== 'connected') continue;
      const fail = (who: string, held: boolean) => {
        throw new Violation(
          'told',
          `${who} does not know of a ${held ? 'hold' : 'retrieval'}`,
          `${subscriber}, with ${own.party}`,
        );
      };
      if (isHeld(own) !== side.held) fail('the served user', side.held);
      const isLossless = run.troubles.lossesOf(subscriber) === 0;
      if (isLossless && own.heldByOther !== call.isHeldAgainst(subscriber)) fail('the affected user', !own.heldByOther);
    }
  }
}

/** A request about a call that goes on is answered, and INFORM 3 means that the holder has moved (4.2.3). */
export function checkIndications(run, { subscriber, indications }: RadioStep): void {
  for (const { type, call: ref, cause, code } of indications) {
    const isUnanswered = cause === 'protocol problem' && code === undefined;
    const call = (isUnanswered || type === 'INFORM 3') && run.watch.calls.knownAs(subscriber, ref);
    if (!call || !run.troubles.atMost(1, call.parties)) continue;
    if (isUnanswered && !call.ended) throw new Violation('told', `no answer comes for ${type}`, subscriber);
    const hasMoved = (party: string) =>
      party !== subscriber && (call.endedAt ?? run.now) - run.watch.movedAt.get(party) < A_MOVE;
    if (type === 'INFORM 3' && !call.parties.some(hasMoved)) {
      throw new Violation('told', 'INFORM 3, though the served user has not moved', subscriber);
    }
  }
}

/** An interrogation lists the calls on their way too. */
export function checkInterrogation(run, { row: { subscriber, event }, settings }: Stored): void {
  if (event.type !== 'HeldCallsInterrogated' || !run.troubles.atMost(0, [subscriber])) return;
  if (run.stateOf(run.nameOf(subscriber)).network !== settings.network) return;
  const held = run.watch.calls.heldBy(subscriber).filter(({ unsupported }) => !unsupported);
  if (event.count < held.length) throw new Violation('told', 'an interrogation leaves out a held call', subscriber);
}
