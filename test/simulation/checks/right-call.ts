import { isRadio } from '../troubles.ts';
import { Violation } from '../violation.ts';
import type { Calls } from './calls.ts';
import type { RadioStep, Stored } from './sightings.ts';

const wishOf = ({ hold }) => (hold === 'SS_HOLD_invoked' ? 'hold' : hold.includes('retriev') ? 'retrieval' : undefined);

/** No trouble between networks excuses taking one call for another. Only trouble on the air may. */
const cannotMistake = ({ troubles }, subscriber: string) =>
  troubles.atMost(1, [subscriber]) || troubles.hadClearAir(subscriber);

/** Asking again, while the first request is unanswered, is the same wish. */
export function noteWishes(calls: Calls, { subscriber, before, state }: RadioStep): void {
  for (const own of state.calls) {
    const wish = wishOf(own);
    if (!wish || before.calls.some((earlier) => earlier.ref === own.ref && wishOf(earlier) === wish)) continue;
    const call = calls.knownAs(subscriber, own.ref);
    if (call) call.side(subscriber).wishes[wish]++;
  }
}

/** A call is held, retrieved or hung up only because its user asked that for this very call, and once for each time. */
export function checkEffect(run, { row, changed, view, settings }: Stored): void {
  const { subscriber, event } = row;
  const { calls } = run.watch;
  const fail = (how: string) => {
    if (!cannotMistake(run, subscriber)) return;
    throw new Violation('right call', how, `${subscriber}, row ${row.position} of ${settings.network}`);
  };
  if (event.type === 'CallCleared' && event.by === 'user') {
    const call = calls.named(event.call);
    // In a call to oneself both sides are one radio's, which refuses the second.
    const own =
      !call.ended &&
      isRadio(subscriber) &&
      run.stateOf(run.nameOf(subscriber)).calls.find(({ ref }) => ref === call.side(subscriber).ref);
    if (own && own.party !== subscriber && (call.isConnected || !call.mayBeGivenUp))
      fail('a call was hung up that its user is still in');
  }
  if (!changed) return;
  const { held, wishes } = changed.side(subscriber);
  const wish = held ? 'hold' : 'retrieval';
  if (wishes[wish] > 0) wishes[wish]--;
  else fail(`a ${wish} that nobody asked for`);

  // 5.4.2.2.1: the limit counts every call that is "not retrieved or cleared", wherever it is just now.
  const count = held && run.troubles.gentle && calls.heldBy(subscriber).filter((call) => !call.unsupported).length;
  if (count > (view.maxHeld ?? settings.hold.maxHeld))
    throw new Violation('limit', 'calls on their way do not count', subscriber);
}

/** The call that a radio is given is with the party that it has dialled, or that it shows. */
export function checkNaming(run, subscriber: string, own, half): void {
  if (!own.party || own.externalNumber || own.party === half.otherParty || !cannotMistake(run, subscriber)) return;
  const details = `${subscriber} takes ${half.otherParty} for ${own.party}`;
  throw new Violation('right call', 'a set-up is answered with another call', details);
}

/** A radio is never given an identifier by which it knows another call that goes on. */
export function checkIdentifiers(run, { subscriber, before, state, heard }: RadioStep): void {
  // A withdrawal ends every call, before the SwMI that has them hears of it.
  if (!heard || !run.troubles.atMost(1, [subscriber]) || run.wasWithdrawn(run.nameOf(subscriber))) return;
  const latest = (earlier) => state.calls.find(({ ref }) => ref === earlier.ref) ?? earlier;
  for (const own of state.calls) {
    if (own.callId === 0 || before.calls.some(({ ref, callId }) => ref === own.ref && callId === own.callId)) continue;
    for (const other of before.calls.map(latest)) {
      if (other === own || other.callId !== own.callId) continue;
      const call = run.watch.calls.knownAs(subscriber, other.ref);
      if (!call || call.ended || call.unsupported) continue;
      const details = `${subscriber} has #${own.callId} for ${other.party} and ${own.party}`;
      throw new Violation('one identifier', `${heard.row.event.type} gives one that names another call`, details);
    }
  }
}
