import { type Evolution, unchanged } from '#core/half-call';
import { changeCall, told } from '../call/change-calls.ts';
import { revise, reviseHalf } from '../copy-state.ts';
import { registered, withoutIdentifiers } from '../registration/evolve.ts';
import { type HalfCall, isHeld, type Subscriber } from '../state.ts';
import type { RoamingEvent } from './events.ts';

const identified = (state: Subscriber, { call, identifier }: { call: string; identifier: number }) =>
  changeCall(state, call, () => ({ identifier }));

export const roamingEvolution: Evolution<Subscriber, RoamingEvent> = {
  SubscriberRoamed(state, { area, restoreBy }, at) {
    const calls = withoutIdentifiers(state).map((half) => (isHeld(half) ? half : reviseHalf(half, { restoreBy })));
    return revise(registered(state, area, at), { calls });
  },
  CallIdentifierKept: identified,
  HeldCallRenumbered: identified,
  CallRenumbered: identified,
  CallRestored(state, { call, queued, knownAs }) {
    // The radio has shown which of the call's identifiers it knows.
    const stillKnown = (half: HalfCall) => half.formerIds.filter((id) => knownAs === undefined || id === knownAs);
    const restored = changeCall(state, call, (half) => ({
      restoreBy: undefined,
      migrated: undefined,
      queued,
      formerIds: stillKnown(half),
    }));
    return told(restored, call);
  },
  RestorationRefused: unchanged,

  LocationChangeStarted: (state, { due }) =>
    revise(state, { locationChange: { lost: [], ...state.locationChange, due } }),
  LocationChangeEnded: (state) => revise(state, { locationChange: undefined }),
  LocationChangeReported: (state, { changed }) =>
    state.calls
      .filter((half) => changed.some(({ newCallId }) => newCallId === half.identifier))
      .reduce((next, half) => told(next, half.call), revise(state, { locationChange: undefined })),
  LocationChangeRepeated: unchanged,
  LocationRepeatScheduled: (state, { due, migratedAt, everyCall, lost, second }) =>
    revise(state, { locationRepeat: { due, migratedAt, everyCall, lost, second } }),
  LocationRepeatEnded: (state) => revise(state, { locationRepeat: { ...state.locationRepeat, due: undefined } }),
  // All held calls are told again together.
  CallIdentifierDisowned: (state, { call }, at) =>
    revise(state, {
      calls: state.calls.map((half) =>
        half.call === call || isHeld(half) ? reviseHalf(half, { disownedAt: at }) : half,
      ),
    }),
};
