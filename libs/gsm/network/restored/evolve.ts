import { type Evolution, restoredEvolution, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { RecoveryEvent } from './events.ts';

export const recoveryEvolution: Evolution<Subscriber, RecoveryEvent> = {
  ...restoredEvolution,
  TerminalRecalled: (state, { heardAt }) => (heardAt === undefined ? state : revise(state, { registeredAt: heardAt })),
  WhereaboutsChecked: unchanged,
  // The time goes too, so that a station's later word of the same visit is not refused as older.
  VisitEnded: (state) => revise(state, { vlr: undefined, registeredAt: undefined }),
};
