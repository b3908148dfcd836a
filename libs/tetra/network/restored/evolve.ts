import { type Evolution, restoredEvolution, unchanged } from '#core/half-call';
import { changeCall } from '../call/change-calls.ts';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { RecoveryEvent } from './events.ts';

export const recoveryEvolution: Evolution<Subscriber, RecoveryEvent> = {
  ...restoredEvolution,
  // A radio that now disowns the identifier has lost the call, and has not merely missed a change.
  CallEnquired: (state, { call }) => changeCall(state, call, () => ({ formerIds: [], reusedAt: undefined })),
  TerminalRecalled: (state, { heardAt = state.registeredAt, callIds }, at) =>
    revise(state, { registeredAt: heardAt, recalled: { at, callIds } }),
  WhereaboutsChecked: unchanged,
  RadioSought: (state, _, at) => revise(state, { soughtAt: at }),
};
