import type { GsmDecision } from '../decision.ts';
import type { Subscriber } from '../state.ts';

/** What is known of the indicator. TS 24.080 3.7.1: a handset that has sent none is of phase 1. */
export const knownScreening = ({ location, registering }: Subscriber): number =>
  (location ?? registering)?.ssScreening ?? 0;

/** The indicator is in classmark 2, which comes when a connection is set up and not with a location update. */
export function onClassmark(d: GsmDecision, ssScreening: number): void {
  if (d.state.location ?? d.state.registering) d.record({ type: 'ClassmarkReceived', ssScreening });
  else d.ignore('the subscriber is not registered here');
}
